import type { LevelResult } from '../../engine/backtest/types';
import { modelLabel } from '../../engine/labels';
import { MISSING } from '../../format';
import { annualised, headlineRisk, valueOf, warningsOf } from '../contents';
import type { Dossier } from '../types';
import { anchorOf } from './instrument';
import { markup, type Content, type Markup } from './markup';
import {
  annualFigure,
  annualPercent,
  band,
  bullets,
  format,
  marks,
  nameOf,
  note,
  table,
  tiles,
  twoLines,
  zone,
} from './parts';

const MOST_NAMED = 5;
const SPARKLINE = { width: 56, height: 20 };

const nextDay = ({ fit }: Dossier): number => fit.forecast.days[0].volatility.mean;
const annualLevel = (dossier: Dossier): number => annualised(nextDay(dossier), dossier.fit);
const resultOf = (dossier: Dossier): LevelResult | undefined => valueOf(dossier.backtest)?.levels.at(-1);
const isOutOfDate = ({ row }: Dossier): boolean => row.status === 'stale' || row.status === 'failed';

/** The first page of a report on several instruments: what needs attention, then one line for each. */
export function overview(dossiers: Dossier[], scope: Content): Markup {
  return markup`<article class="overview"><h2>Summary</h2>${counts(dossiers)}${bullets([...findings(dossiers), scope])}
${overviewTable(dossiers)}
${note('Volatility is the forecast for the next day, and its change is a share of the forecast a day earlier. VaR and ES are one-day losses at 99%, long unless marked short, each instrument on its own. The backtest gives the Basel zone of the long 99% VaR, and its exceptions over the days tested.')}</article>\n`;
}

function counts(dossiers: Dossier[]): Markup {
  const count = (test: (dossier: Dossier) => boolean): string => format.integer(dossiers.filter(test).length);
  const inZone = (name: string): string => count((dossier) => resultOf(dossier)?.zone === name);
  const levels = dossiers.map(annualLevel).sort((a, b) => a - b);
  const middle = (levels.length - 1) / 2;
  return tiles([
    {
      label: 'Out of date',
      value: `${count(isOutOfDate)} of ${format.integer(dossiers.length)}`,
      detail: `${count(({ row }) => row.status === 'stale')} stale, ${count(({ row }) => row.status === 'failed')} failed to update`,
    },
    {
      label: 'Median volatility, annual',
      value: annualFigure((levels[Math.floor(middle)] + levels[Math.ceil(middle)]) / 2),
      detail: `from ${annualFigure(levels[0])} to ${annualFigure(levels[levels.length - 1])}`,
    },
    {
      label: 'Backtests in the green zone',
      value: `${inZone('green')} of ${count((dossier) => resultOf(dossier) !== undefined)}`,
      detail: `${inZone('yellow')} yellow, ${inZone('red')} red`,
    },
    {
      label: 'With warnings',
      value: count((dossier) => warningsOf(dossier).length > 0),
      detail: `${count(({ fit }) => !fit.converged)} not converged`,
    },
  ]);
}

function findings(dossiers: Dossier[]): Content[] {
  const [highest] = dossiers.toSorted((a, b) => annualLevel(b) - annualLevel(a));
  const [risen] = dossiers
    .filter((dossier) => !isOutOfDate(dossier) && (change(dossier) ?? 0) > 0)
    .sort((a, b) => (change(b) ?? 0) - (change(a) ?? 0));
  const naming = (lead: string, test: (dossier: Dossier) => boolean): Content => {
    const found = dossiers.filter(test);
    const names = found.slice(0, MOST_NAMED).map((dossier, i) => [i > 0 && '; ', link(dossier)]);
    const others = found.length > MOST_NAMED && `; and ${format.integer(found.length - MOST_NAMED)} more`;
    return found.length > 0 && markup`${lead}: ${names}${others}.`;
  };
  return [
    markup`Volatility is highest in ${link(highest)}${marks(highest)}, at ${annualPercent(nextDay(highest), highest.fit)} a year.`,
    risen &&
      markup`It rose most in ${link(risen)}${marks(risen)}, from ${annualPercent(risen.row.previousVolatility ?? 0, risen.fit)} to ${annualPercent(nextDay(risen), risen.fit)} in a day.`,
    naming('The figures rest on old prices for', isOutOfDate),
    naming('The fit did not converge, so the figures may be wrong, for', ({ fit }) => !fit.converged),
    naming(
      'In the backtest the 99% VaR understated the risk of',
      ({ backtest }) => valueOf(backtest)?.grade === 'poor',
    ),
    naming('No backtest could be run for', (dossier) => resultOf(dossier) === undefined),
  ];
}

function overviewTable(dossiers: Dossier[]): Markup {
  return table(dossiers, [
    { heading: twoLines('Instrument', 'model'), kind: 'text', cell: identity },
    { heading: 'As of', cell: ({ fit }) => format.date(fit.forecast.asOf) },
    {
      heading: twoLines('Volatility, annual', '90% band'),
      cell: ({ fit }) => {
        const [{ volatility }] = fit.forecast.days;
        const annual = (value: number): string => annualPercent(value, fit);
        return twoLines(markup`<b>${annual(volatility.mean)}</b>`, band(volatility, annual));
      },
    },
    { heading: 'Change', cell: (dossier) => format.signedPercent(change(dossier), 1) },
    { heading: 'Recent days', cell: ({ row }) => sparkline(row.sparkline) },
    { heading: twoLines('VaR', '1-day 99%'), cell: (dossier) => loss(dossier, 'var') },
    { heading: twoLines('ES', '1-day 99%'), cell: (dossier) => loss(dossier, 'es') },
    { heading: twoLines('Backtest', 'exceptions'), kind: 'label', cell: record },
  ]);
}

function link(dossier: Dossier): Markup {
  return markup`<a href="#${anchorOf(dossier)}">${nameOf(dossier)}</a>`;
}

function identity(dossier: Dossier): Markup {
  const warnings = warningsOf(dossier).length;
  const caution =
    warnings > 0 && markup` · <span class="against">${format.count(warnings, 'warning')}</span>`;
  return twoLines([link(dossier), marks(dossier)], [modelLabel(dossier.fit.model), caution]);
}

/** In percent of the forecast made a day earlier. */
function change(dossier: Dossier): number | null {
  const before = dossier.row.previousVolatility;
  return before ? 100 * (nextDay(dossier) / before - 1) : null;
}

function loss(dossier: Dossier, measure: 'var' | 'es'): Content {
  const { position, positionRisk } = dossier.row;
  const risk = headlineRisk(dossier);
  const percent = [
    risk.side === 'short' && markup`<span class="muted">short</span> `,
    format.percent(risk[measure]),
  ];
  return position && positionRisk
    ? twoLines(percent, format.money(positionRisk[measure], position.currency))
    : percent;
}

function record(dossier: Dossier): Content {
  const result = resultOf(dossier);
  const days = valueOf(dossier.backtest)?.period.count;
  return result ? twoLines(zone(result.zone), `${result.exceptions} in ${format.integer(days)}`) : MISSING;
}

function sparkline(values: number[]): Content {
  if (values.length < 2) return MISSING;
  const { width, height } = SPARKLINE;
  // From zero, so that a steady series is drawn flat.
  const top = Math.max(...values);
  const points = values.map(
    (value, i) =>
      `${((i * width) / (values.length - 1)).toFixed(1)},${(1 + (height - 1) * (1 - value / top)).toFixed(1)}`,
  );
  return markup`<svg class="sparkline" role="img" aria-label="Recent volatility" width="${width}" height="${height}"><polyline points="${points.join(' ')}"/></svg>`;
}
