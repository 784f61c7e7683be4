import { backtestChart, newsImpactChart, overlayChart, qqChart } from '../../charts';
import type { Backtest } from '../../engine/backtest/types';
import type { Diagnostics } from '../../engine/diagnostics/types';
import { modelLabel } from '../../engine/labels';
import type { Comparison } from '../../engine/comparison/types';
import type { Fit } from '../../engine/summary/types';
import { contenders } from '../contents';
import type { Dossier } from '../types';
import { markup, type Content, type Markup } from './markup';
import {
  annualPercent,
  chart,
  format,
  labelWithoutMean,
  mark,
  note,
  pValue,
  section,
  table,
  twoLines,
  whenAvailable,
  zone,
} from './parts';
import { PAGE_WIDTH } from './stylesheet';

const HALF_WIDTH = PAGE_WIDTH / 2 - 8;

export function comparisonSection(dossier: Dossier): Markup {
  return section(
    'Model comparison',
    dossier,
    whenAvailable(dossier.comparison, (comparison) => {
      // The candidates share one mean, and naming it in each would push the legend into the plot.
      const models = comparison.models.map((fit) => ({ ...fit, label: labelWithoutMean(fit.model) }));
      return [
        markup`<p>${comparison.verdict}</p>`,
        rankingTable(comparison, dossier.fit),
        chart(
          "Each model's volatility forecast",
          (style) => overlayChart({ models, unit: 'annual' }, style),
          235,
        ),
      ];
    }),
  );
}

function rankingTable({ models }: Comparison, own: Fit): Markup {
  const inUse = ({ model }: Fit): boolean => modelLabel(model) === modelLabel(own.model);
  const name = (fit: Fit): Content => [
    modelLabel(fit.model),
    inUse(fit) && ' (in use)',
    !fit.converged && mark('Not converged'),
  ];
  return table(
    models,
    [
      { heading: 'Model', kind: 'text', cell: name },
      { heading: 'Log-likelihood', cell: (fit) => format.number(fit.logLikelihood, 1) },
      { heading: 'AIC', cell: (fit) => format.number(fit.aic, 1) },
      { heading: 'BIC', cell: (fit) => format.number(fit.bic, 1) },
      { heading: 'Log evidence', cell: (fit) => format.number(fit.logEvidence, 1) },
      { heading: 'Probability', cell: (fit) => probability(fit.probability) },
      {
        heading: 'Next day, annual',
        cell: (fit) => annualPercent(fit.forecast.days[0].volatility.mean, fit),
      },
    ],
    (fit) => (inUse(fit) ? 'chosen' : ''),
  );
}

function probability(value: number): string {
  if (value > 0.999) return '> 99.9%';
  return value < 0.001 ? '< 0.1%' : format.percent(100 * value, 1);
}

export function backtestSection(dossier: Dossier): Markup {
  return section(
    'Backtest',
    dossier,
    whenAvailable(dossier.backtest, (backtest) => [
      markup`<p>${backtest.verdict}</p>`,
      chart(
        'Daily returns against the 99% VaR, with exceptions marked',
        (style) => backtestChart({ backtest }, style),
        225,
      ),
      coverageTable(backtest),
      note(
        `One-day forecasts for a long position from ${format.date(backtest.period.firstDate)} to ${format.date(backtest.period.lastDate)}, each made from earlier days alone, by the ${backtest.method} method. A p-value in bold is under 0.05, and counts against the forecasts.`,
      ),
      scoreTable(backtest),
    ]),
  );
}

function coverageTable(backtest: Backtest): Markup {
  const rows = backtest.levels
    .flatMap((_, position) =>
      contenders(backtest).map(({ label, levels }, rank) => ({
        ...levels[position],
        label,
        isModel: rank === 0,
      })),
    )
    .sort((a, b) => b.level - a.level);
  return table(
    rows,
    [
      { heading: 'Level', kind: 'label', cell: (row) => row.isModel && format.level(row.level) },
      { heading: 'Forecaster', kind: 'text', cell: (row) => row.label },
      {
        heading: twoLines('Exceptions', 'seen / expected'),
        cell: (row) =>
          markup`${row.exceptions} <span class="muted">/ ${format.number(row.expected, 1)}</span>`,
      },
      { heading: twoLines('Kupiec', 'p-value'), cell: (row) => pValue(row.kupiec.p) },
      { heading: twoLines('Independence', 'p-value'), cell: (row) => pValue(row.independence.p) },
      { heading: twoLines('Cond. coverage', 'p-value'), cell: (row) => pValue(row.conditionalCoverage.p) },
      { heading: twoLines('ES test', 'p-value'), cell: (row) => pValue(row.expectedShortfall.p) },
      { heading: twoLines('Basel', 'zone'), kind: 'label', cell: (row) => zone(row.zone) },
    ],
    (row) => (row.isModel ? 'chosen' : ''),
  );
}

function scoreTable(backtest: Backtest): Markup {
  const { recent } = backtest.levels[0];
  const rows = contenders(backtest).map(({ label, scores, levels }) => ({
    label,
    ...scores,
    ...levels[levels.length - 1].recent,
  }));
  return table(
    rows,
    [
      { heading: 'Forecaster', kind: 'text', cell: (row) => row.label },
      { heading: twoLines('QLIKE', 'lower is better'), cell: (row) => format.number(row.qlike, 4) },
      { heading: twoLines('Log score', 'higher is better'), cell: (row) => format.number(row.logScore, 4) },
      { heading: twoLines('Exceptions at 99%', `last ${recent.days} days`), cell: (row) => row.exceptions },
      {
        heading: twoLines('Basel zone', `last ${recent.days} days`),
        kind: 'label',
        cell: (row) => zone(row.zone),
      },
    ],
    (row) => (row === rows[0] ? 'chosen' : ''),
  );
}

export function diagnosticsSection(dossier: Dossier): Markup {
  return section(
    'Residual diagnostics',
    dossier,
    whenAvailable(dossier.diagnostics, (diagnostics) => [
      table(diagnostics.tests, [
        { heading: 'Test', kind: 'label', cell: (check) => check.label },
        { heading: 'Statistic', cell: (check) => format.number(check.statistic) },
        { heading: 'p-value', cell: (check) => pValue(check.p) },
        { heading: 'Reading', kind: 'text', cell: (check) => check.reading },
      ]),
      diagnosticCharts(diagnostics),
    ]),
  );
}

function diagnosticCharts({ qq, newsImpact }: Diagnostics): Markup {
  const figure = (title: string, reading: string, draw: Parameters<typeof chart>[1]): Markup =>
    markup`<figure>${chart(title, draw, 215, HALF_WIDTH)}<figcaption><b>${title}.</b> ${reading}</figcaption></figure>`;
  return markup`<div class="side-by-side">${[
    figure('Q–Q plot', qq.reading, (style) => qqChart(qq, style)),
    figure('News impact', newsImpact.reading, (style) => newsImpactChart(newsImpact, style)),
  ]}</div>`;
}
