import { modelLabel } from '../../../engine/labels';
import { figuresOf, measureOf, MISSING, unitScale, type Format, type VolatilityUnit } from '../../../format';
import type { TermId } from '../../../format/glossary';
import { heldLoss, percentChange, sideName } from '../../../format/losses';
import type { InstrumentRow, Status } from '../../../workspace/types';
import { marksOf } from '../../marks';

export interface Column {
  id: string;
  title: string;
  /** The second line of the heading. */
  unit?: string;
  term?: TermId;
  numeric?: boolean;
  /** Its figures are in percent for a price, and in basis points or points for a level. */
  isInOwnUnit?: boolean;
  /** What it sorts by: a figure in the unit that it is shown in. */
  value?: (row: InstrumentRow) => number | string | null;
  text?: (row: InstrumentRow) => string;
  /** Greater for a row that needs more room, where the size of `value` does not tell. */
  size?: (row: InstrumentRow) => number;
}

const URGENCY: Status[] = ['fresh', 'warning', 'stale', 'failed'];

/** One of the engine's volatilities in the unit that people read. */
export const shownVolatility = (row: InstrumentRow, value: number, unit: VolatilityUnit): number =>
  value * measureOf(row).scale * unitScale(unit, row.daysPerYear);

/** The side that a row's VaR and ES are for. */
export const shownSide = ({ position, levelUnit }: InstrumentRow): string =>
  sideName(position?.side ?? 'long', Boolean(levelUnit));

export function shownLoss(row: InstrumentRow, measure: 'var' | 'es'): number | null {
  const loss = heldLoss(row);
  return loss && loss[measure] * measureOf(row).scale;
}

function describePosition({ position, positionRisk }: InstrumentRow, format: Format): string {
  if (!position) return MISSING;
  return format.money(positionRisk?.var, position.currency, true);
}

/** `period` is the one that the rows share, or a word for all of theirs. */
export function overviewColumns(
  format: Format,
  unit: VolatilityUnit,
  period: { noun: string; adjective: string },
): Column[] {
  const unitName = unit === 'annual' ? 'annualised' : period.adjective;
  const change = (row: InstrumentRow): number | null =>
    percentChange(row.volatility.mean, row.previousVolatility);
  return [
    { id: 'name', title: 'Instrument', value: (row) => row.name, text: (row) => row.name },
    {
      id: 'date',
      title: 'Last date',
      numeric: true,
      value: (row) => row.lastDate,
      text: (row) => format.date(row.lastDate),
    },
    {
      id: 'volatility',
      title: `Next ${period.noun}`,
      unit: unitName,
      term: 'volatility',
      isInOwnUnit: true,
      numeric: true,
      value: (row) => shownVolatility(row, row.volatility.mean, unit),
      text: (row) => figuresOf(format, row).volatility(row.volatility.mean, unit),
    },
    {
      id: 'change',
      title: 'Change',
      unit: 'relative',
      term: 'change',
      numeric: true,
      value: change,
      text: (row) => format.signedPercent(change(row), 1),
    },
    {
      id: 'band',
      title: 'Credible interval',
      unit: '90%',
      term: 'band',
      isInOwnUnit: true,
      numeric: true,
      value: (row) => shownVolatility(row, row.volatility.q95, unit),
      text: (row) => figuresOf(format, row).volatilityRange(row.volatility, unit),
    },
    { id: 'trend', title: 'Trend', unit: 'recent' },
    ...(['var', 'es'] as const).map((measure): Column => ({
      id: measure,
      title: measure === 'var' ? '99% VaR' : '99% ES',
      unit: `1 ${period.noun}`,
      term: measure,
      isInOwnUnit: true,
      numeric: true,
      value: (row) => shownLoss(row, measure),
      text: (row) => figuresOf(format, row).amount(heldLoss(row)?.[measure]),
    })),
    {
      id: 'money',
      title: 'Position VaR',
      unit: `99%, 1 ${period.noun}`,
      term: 'var',
      numeric: true,
      value: (row) => row.positionRisk?.var ?? null,
      text: (row) => describePosition(row, format),
      size: (row) => (row.position ? describePosition(row, format).length : 0),
    },
    {
      id: 'model',
      title: 'Model',
      value: (row) => modelLabel(row.model),
      text: (row) => modelLabel(row.model),
    },
    {
      id: 'status',
      title: 'Status',
      unit: 'data and fit',
      term: 'status',
      value: (row) => -(URGENCY.indexOf(row.status) + (row.converged ? 0 : 0.5)),
      size: (row) => marksOf(row).reduce((sum, { label }) => sum + label.length + 4, 0),
    },
  ];
}

/** The row that needs most room in a column. It sets the width, which then holds still while the list scrolls. */
export function widestRow(rows: InstrumentRow[], { size, value }: Column): InstrumentRow {
  const sizes = rows.map((row) => {
    if (size) return size(row);
    const shown = value?.(row) ?? 0;
    // A level's unit takes more room than any percentage.
    return typeof shown === 'string' ? shown.length : Math.abs(shown) + (row.levelUnit ? 1e9 : 0);
  });
  return rows[sizes.reduce((widest, each, index) => (each > sizes[widest] ? index : widest), 0)];
}

/** Left out in this order while the table is too wide. The rows keep `model` and `money` on a second line. */
export const FIRST_TO_GO = ['model', 'band', 'es', 'money', 'trend'];
