import { periodName } from '../engine/calendar/periods';
import type { Band } from '../engine/forecast/types';
import { modelLabel } from '../engine/labels';
import type { ModelSpec } from '../engine/types';
import { type SeriesKind, measureOf, type VolatilityUnit, unitScale } from '../format';
import { CREDIBLE_INTERVAL } from '../format/glossary';
import { sideName } from '../format/losses';
import { MEASURES } from './book';
import type { Table, Column } from './table';

// A line for each instrument: the Overview, `list`, `fit --all` and the summary of a report.
export interface InstrumentLine extends SeriesKind {
  name: string;
  lastDate: string | null;
  model: ModelSpec;
  converged: boolean;
  volatility: Band;
  previousVolatility?: number | null;
  position?: { side: 'long' | 'short'; currency: string; dv01?: number } | null;
  positionRisk?: { var: number; es: number } | null;
}

export const volatilityChange = ({ volatility, previousVolatility }: InstrumentLine): number | null =>
  previousVolatility ? volatility.mean / previousVolatility - 1 : null;

/** The side that a line's VaR and ES are for. */
export const heldSide = ({ position, levelUnit }: InstrumentLine): string =>
  sideName(position?.side ?? 'long', Boolean(levelUnit));

/** The period that some series share, or a word for all of theirs. */
export function periodsOf(series: SeriesKind[]): { noun: string; adjective: string } {
  const [first = { daysPerYear: 252 }] = series;
  const { period } = measureOf(first);
  const shared = series.every(({ daysPerYear }) => periodName(daysPerYear) === period.noun);
  return shared ? period : { noun: 'period', adjective: 'per period' };
}

/** `lossOf` gives a row's VaR and ES, as a share of its position or in a level's unit. The window states volatility `by` a unit. */
export function instrumentTable<Row extends InstrumentLine>(
  rows: Row[],
  lossOf: (row: Row) => { var: number; es: number } | null | undefined,
  by: VolatilityUnit = 'annual',
  level = 0.99,
): Table<Row> {
  const { noun, adjective } = periodsOf(rows);
  const mean = ({ volatility }: Row): number => volatility.mean;
  const ends = ({ volatility }: Row, scale = 1): [number, number] => [
    scale * volatility.q05,
    scale * volatility.q95,
  ];
  const scale = ({ daysPerYear }: Row): number => unitScale(by, daysPerYear);
  return {
    rows,
    scale: (row) => ({ ...row, currency: row.position?.currency, compact: true }),
    columns: [
      { id: 'name', label: 'Instrument', unit: 'text', value: ({ name }) => name, isWhole: true },
      { id: 'date', label: 'Last date', unit: 'date', value: ({ lastDate }) => lastDate },
      {
        label: 'Period',
        unit: 'text',
        value: ({ daysPerYear }) => (periodName(daysPerYear) === 'day' ? null : periodName(daysPerYear)),
        optional: true,
        only: ['terminal'],
      },
      { label: 'Volatility', unit: 'volatility', value: mean, only: ['terminal'] },
      { label: CREDIBLE_INTERVAL, unit: 'volatility', value: (row) => ends(row), only: ['terminal'] },
      { label: 'Annual', unit: 'annual', value: mean, only: ['terminal'] },
      {
        label: 'Volatility, annual',
        detail: CREDIBLE_INTERVAL,
        unit: 'annual',
        value: mean,
        note: (row, write) => write.interval('annual', ends(row)),
        only: ['page'],
      },
      {
        id: 'volatility',
        label: `Next ${noun}`,
        detail: by === 'annual' ? 'annualised' : adjective,
        unit: 'size',
        value: (row) => mean(row) * scale(row),
        term: 'volatility',
        only: ['window'],
      },
      {
        id: 'change',
        label: 'Change',
        detail: 'relative',
        unit: 'change',
        value: volatilityChange,
        term: 'change',
        only: ['window', 'page'],
      },
      {
        id: 'band',
        label: 'Credible interval',
        detail: '90%',
        unit: 'size',
        value: (row) => ends(row, scale(row)),
        term: 'band',
        only: ['window'],
      },
      {
        id: 'trend',
        label: 'Trend',
        detail: 'recent',
        unit: 'text',
        value: () => null,
        only: ['window', 'page'],
      },
      ...MEASURES.map(([measure, name]): Column<Row> => ({
        id: measure,
        label: `${Number((100 * level).toPrecision(10))}% ${name}`,
        detail: `1 ${noun}`,
        unit: 'size',
        value: (row) => lossOf(row)?.[measure],
        term: measure,
      })),
      {
        id: 'money',
        label: 'Position VaR',
        detail: `99%, 1 ${noun}`,
        unit: 'money',
        value: ({ positionRisk }) => positionRisk?.var,
        term: 'var',
        optional: true,
        only: ['window', 'terminal'],
      },
      {
        label: 'Held',
        unit: 'text',
        value: ({ position }) => position?.currency,
        text: ({ position: held }, write) =>
          held &&
          `${held.dv01 === undefined ? held.side : `DV01 ${write.money(held.dv01)}`}, ${held.currency}`,
        optional: true,
        only: ['terminal'],
      },
      {
        id: 'model',
        label: 'Model',
        unit: 'text',
        value: ({ model }) => modelLabel(model),
        only: ['window', 'terminal'],
      },
    ],
  };
}
