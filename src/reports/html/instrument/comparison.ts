import { overlayChart } from '../../../charts/models';
import type { ForecastRecord, RecordScore } from '../../../engine/comparison/types';
import { modelLabel } from '../../../engine/labels';
import { MISSING } from '../../../format';
import type { RankedModel, Ranking } from '../../types';
import { valueOf } from '../../contents';
import { chart } from '../chart';
import { format, mark, note, section, table, whenAvailable } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import type { View } from './view';

export function comparisonSections(view: View): Content {
  if (!view.comparison) return null;
  const record = valueOf(view.comparison)?.record;
  const ranked = whenAvailable(view.comparison, (ranking) => [
    markup`<p>${ranking.verdict}</p>`,
    rankingTable(ranking, view),
    overlay(ranking, view),
  ]);
  return [
    section('Model comparison', view, ranked),
    record && section('Record out of sample', view, recordTable(record, view)),
  ];
}

function rankingTable({ models }: Ranking, { fit, figures }: View): Markup {
  const inUse = ({ model }: RankedModel): boolean => modelLabel(model) === modelLabel(fit.model);
  const hasEvidence = models.some((row) => row.probability !== undefined);
  const name = (row: RankedModel): Content => [
    modelLabel(row.model),
    inUse(row) && ' (in use)',
    !row.converged && mark('Not converged'),
  ];
  return table(
    models,
    [
      { heading: 'Model', kind: 'text', cell: name },
      { heading: 'Log-likelihood', cell: (row) => format.number(row.logLikelihood, 1) },
      { heading: 'AIC', cell: (row) => format.number(row.aic, 1) },
      { heading: 'BIC', cell: (row) => format.number(row.bic, 1) },
      hasEvidence && { heading: 'Log evidence', cell: (row) => format.number(row.logEvidence, 1) },
      hasEvidence && { heading: 'Probability', cell: (row) => probability(row.probability) },
      { heading: `Next ${figures.period.noun}, annual`, cell: (row) => figures.annual(row.volatilities[0]) },
    ],
    (row) => (inUse(row) ? 'chosen' : ''),
  );
}

function probability(value: number | undefined): string {
  if (value === undefined) return MISSING;
  if (value > 0.999) return '> 99.9%';
  return value < 0.001 ? '< 0.1%' : format.percent(100 * value, 1);
}

function overlay({ models }: Ranking, { row, fit }: View): Markup {
  // The candidates share one law and one mean, so the legend leaves them out.
  const curves = models.map(({ model, volatilities }) => ({
    label: modelLabel(model).split(', ')[0],
    model,
    forecast: {
      ...fit.forecast,
      days: volatilities.slice(0, row.daysPerYear).map((mean, i) => ({
        ...fit.forecast.days[i],
        volatility: { ...row.volatility, mean },
      })),
    },
  }));
  return chart(
    {
      description: "Each model's volatility forecast",
      height: 165,
      kind: row,
    },
    (style) => overlayChart({ models: curves, unit: 'annual' }, style),
  );
}

function recordTable(
  { forecasts, firstDate, lastDate, horizons, rows, verdict }: ForecastRecord,
  { figures }: View,
): Content {
  const score = ({ ratio, standing }: RecordScore): Markup =>
    markup`${format.number(ratio)} <span class="standing ${standing}">${standing}</span>`;
  const dates = firstDate ? ` from ${format.date(firstDate)} to ${format.date(lastDate)}` : '';
  return [
    markup`<p>${verdict}</p>`,
    table(rows, [
      { heading: 'Forecaster', kind: 'text', cell: (row) => row.label },
      ...horizons.map((horizon, i) => ({
        heading: figures.horizon(horizon),
        kind: 'label' as const,
        cell: (row: (typeof rows)[number]) => score(row.scores[i]),
      })),
    ]),
    note(
      `The loss (QLIKE) of ${format.count(forecasts, 'forecast')}${dates}, each from earlier ${figures.period.noun}s alone, over the baseline's: lower is better. Noise means that a test cannot tell it from the best.`,
    ),
  ];
}
