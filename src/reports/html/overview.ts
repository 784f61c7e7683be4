import { sparklineOf } from '../../charts/sparkline';
import { modelLabel } from '../../engine/labels';
import { figuresOf, MISSING, unitScale } from '../../format';
import { periodsOf, volatilityChange, instrumentTable, heldSide } from '../../tables/instruments';
import { findingsOfDossier, headlineRisk, ISO_DATES, isOutOfDate, valueOf } from '../contents';
import { CAP_NOTE } from '../notes';
import type { Dossier, Headline } from '../types';
import {
  bullets,
  format,
  link,
  marks,
  note,
  tiles,
  twoLines,
  warningCount,
  zone,
  type Tile,
} from './elements';
import { lossOf } from './instrument/view';
import { markup, type Content, type Markup } from './markup';
import { pageTable } from './table';

const MOST_NAMED = 5;

export function headlineOf(dossier: Dossier): Headline {
  const backtest = valueOf(dossier.backtest);
  return {
    row: dossier.row,
    risk: headlineRisk(dossier),
    backtest: backtest && { headline: backtest.headline, grade: backtest.grade },
    warnings: findingsOfDossier(dossier, ISO_DATES).warnings.length,
  };
}

const annualLevel = ({ row }: Headline): number => row.volatility.mean * unitScale('annual', row.daysPerYear);
const annualText = ({ row }: Headline, value = row.volatility.mean): string =>
  figuresOf(format, row).annual(value);

/** Being out of date counts as one warning. */
const isInDoubt = ({ row, warnings }: Headline): boolean => warnings > Number(isOutOfDate(row));

/** Calmest first. A level's volatility is in its own unit, and cannot be ranked among them. */
const rankedPrices = (lines: Headline[]): Headline[] =>
  lines.filter(({ row }) => !row.levelUnit).sort((a, b) => annualLevel(a) - annualLevel(b));

/** For several instruments: what needs attention, then one line for each. */
export function overview(lines: Headline[], scope: Content): Markup {
  const { noun: period } = periodsOf(lines.map(({ row }) => row));
  const isCapped = lines.some(({ risk }) => risk?.share?.capped);
  return markup`<article class="overview"><h2>Instruments</h2>${counts(lines)}${bullets([...findings(lines), scope])}
${overviewTable(lines)}
${note([`Volatility is the forecast for the next ${period}, and its change is a share of the forecast a ${period} earlier. VaR and ES are one-${period} losses at 99%, as a share of the position or in a level’s unit, long unless marked, each instrument on its own. The backtest gives the Basel zone and the exceptions of the last year. `, isCapped && CAP_NOTE])}</article>\n`;
}

function counts(lines: Headline[]): Markup {
  const count = (test: (line: Headline) => boolean): string => format.integer(lines.filter(test).length);
  const inZone = (name: string): string => count(({ backtest }) => backtest?.headline.zone === name);
  return tiles([
    {
      label: 'Out of date',
      value: `${count(({ row }) => isOutOfDate(row))} of ${format.integer(lines.length)}`,
      detail: `${count(({ row }) => row.status === 'stale')} stale, ${count(({ row }) => row.status === 'failed')} failed to update`,
    },
    medianTile(rankedPrices(lines)),
    {
      label: 'Backtests in the green zone',
      value: `${inZone('green')} of ${count(({ backtest }) => backtest !== null)}`,
      detail: `${inZone('yellow')} yellow, ${inZone('red')} red`,
    },
    {
      label: 'With other warnings',
      value: count(isInDoubt),
      detail: `${count(({ row }) => !row.converged)} not converged`,
    },
  ]);
}

function medianTile(prices: Headline[]): Tile {
  const label = 'Median volatility, annual';
  if (prices.length === 0) return { label, value: MISSING, detail: 'levels share no unit' };
  const middle = (prices.length - 1) / 2;
  const median = (annualLevel(prices[Math.floor(middle)]) + annualLevel(prices[Math.ceil(middle)])) / 2;
  return {
    label,
    value: format.percent(median, median >= 1 ? 1 : undefined),
    detail:
      prices.length > 1
        ? `from ${annualText(prices[0])} to ${annualText(prices[prices.length - 1])}`
        : 'levels are not counted',
  };
}

function findings(lines: Headline[]): Content[] {
  const highest = rankedPrices(lines).slice(1).at(-1);
  const [risen] = lines
    .filter((line) => !isOutOfDate(line.row) && (volatilityChange(line.row) ?? 0) > 0)
    .sort((a, b) => (volatilityChange(b.row) ?? 0) - (volatilityChange(a.row) ?? 0));
  const naming = (lead: string, test: (line: Headline) => boolean): Content => {
    const found = lines.filter(test);
    const names = found.slice(0, MOST_NAMED).map(({ row }, i) => [i > 0 && '; ', link(row)]);
    const others = found.length > MOST_NAMED && `; and ${format.integer(found.length - MOST_NAMED)} more`;
    return found.length > 0 && markup`${lead}: ${names}${others}.`;
  };
  return [
    highest &&
      markup`Volatility is highest in ${link(highest.row)}${marks(highest.row)}, at ${annualText(highest)} a year.`,
    risen &&
      markup`It rose most in ${link(risen.row)}${marks(risen.row)}, from ${annualText(risen, risen.row.previousVolatility ?? 0)} to ${annualText(risen)}.`,
    naming('The figures rest on old prices for', ({ row }) => isOutOfDate(row)),
    naming('A warning puts the figures in doubt for', isInDoubt),
    naming('The fit did not converge, so the figures may be wrong, for', ({ row }) => !row.converged),
    naming(
      'In the backtest the 99% VaR understated the risk of',
      ({ backtest }) => backtest?.grade === 'poor',
    ),
    naming('No backtest could be run for', ({ backtest }) => backtest === null),
  ];
}

function overviewTable(lines: Headline[]): Markup {
  const table = instrumentTable(
    lines.map((line) => ({ ...line.row, line })),
    () => null,
  );
  table.columns.push({
    id: 'backtest',
    label: 'Backtest',
    detail: 'exceptions',
    unit: 'text',
    value: () => null,
  });
  return pageTable(table, {
    name: ({ line }) => identity(line),
    trend: (row) => sparkline(row.sparkline),
    var: ({ line }) => loss(line, 'var'),
    es: ({ line }) => loss(line, 'es'),
    backtest: ({ line }) => record(line),
  });
}

function identity({ row, warnings }: Headline): Markup {
  const { period } = figuresOf(format, row);
  return twoLines(
    [link(row), marks(row)],
    [
      modelLabel(row.model),
      period.noun !== 'day' && ` · ${period.adjective}`,
      warnings > 0 && ' · ',
      warningCount(warnings),
    ],
  );
}

function loss({ row, risk }: Headline, measure: 'var' | 'es'): Content {
  const { position } = row;
  const size = [
    measure === 'var' && position?.side === 'short' && markup`<span class="muted">${heldSide(row)}</span> `,
    lossOf(figuresOf(format, row), risk, measure),
  ];
  return position && risk?.money
    ? twoLines(size, format.money(risk.money[measure], position.currency, true))
    : size;
}

function record({ backtest }: Headline): Content {
  if (!backtest) return MISSING;
  const { exceptions, days } = backtest.headline;
  return twoLines(zone(backtest.headline.zone), `${exceptions} in ${format.integer(days)}`);
}

function sparkline(values: number[]): Content {
  if (values.length < 2) return MISSING;
  const { viewBox, points } = sparklineOf(values);
  return markup`<svg class="sparkline" role="img" aria-label="Recent volatility" width="56" height="20" viewBox="${viewBox}" preserveAspectRatio="none"><polyline points="${points}" vector-effect="non-scaling-stroke"/></svg>`;
}
