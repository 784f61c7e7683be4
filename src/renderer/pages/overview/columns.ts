import { modelLabel } from '../../../engine/labels';
import { unitLabel, unitScale, type VolatilityUnit } from '../../../format';
import type { TermId } from '../../../format/glossary';
import type { InstrumentRow, Status } from '../../../workspace/types';
import { headlineRisk, percentChange } from '../../figures';
import { marksOf } from '../../marks';

export interface Column {
  id: string;
  title: string;
  /** The second line of the heading. */
  unit: string;
  term?: TermId;
  /** In pixels; the name takes what is left. */
  width?: number;
  numeric?: boolean;
  sortValue?: (row: InstrumentRow) => number | string | null;
}

const URGENCY: Status[] = ['fresh', 'warning', 'stale', 'failed'];

/** Roughly, in pixels: no mark may be cut off. */
const marksWidth = (row: InstrumentRow): number =>
  marksOf(row).reduce((sum, { label, icon }) => sum + 6.6 * label.length + (icon ? 32 : 18), 0);

export function overviewColumns(unit: VolatilityUnit, rows: InstrumentRow[]): Column[] {
  const withPositions = rows.some((row) => row.position);
  const scaled = (row: InstrumentRow, value: number): number => value * unitScale(unit, row.daysPerYear);
  const columns: Column[] = [
    { id: 'name', title: 'Instrument', unit: '', sortValue: (row) => row.name },
    { id: 'date', title: 'Last date', unit: '', width: 90, numeric: true, sortValue: (row) => row.lastDate },
    {
      id: 'volatility',
      title: 'Next day',
      unit: unitLabel(unit),
      term: 'volatility',
      width: 76,
      numeric: true,
      sortValue: (row) => scaled(row, row.volatility.mean),
    },
    {
      id: 'change',
      title: 'Change',
      unit: 'relative',
      term: 'change',
      width: 68,
      numeric: true,
      sortValue: (row) => percentChange(row.volatility.mean, row.previousVolatility),
    },
    {
      id: 'band',
      title: '90% band',
      unit: unitLabel(unit),
      term: 'band',
      width: 120,
      numeric: true,
      sortValue: (row) => scaled(row, row.volatility.q95),
    },
    { id: 'trend', title: 'Trend', unit: 'recent', width: 76 },
    ...(['var', 'es'] as const).map((measure) => ({
      id: measure,
      title: measure === 'var' ? '99% VaR' : '99% ES',
      unit: '1 day, long',
      term: measure,
      width: 96,
      numeric: true,
      sortValue: (row: InstrumentRow) => headlineRisk(row.risk)?.[measure] ?? null,
    })),
    {
      id: 'money',
      title: 'Position VaR',
      unit: '99%, 1 day',
      term: 'var',
      width: 136,
      numeric: true,
      sortValue: (row) => row.positionRisk?.var ?? null,
    },
    { id: 'model', title: 'Model', unit: '', width: 152, sortValue: (row) => modelLabel(row.model) },
    {
      id: 'status',
      title: 'Status',
      unit: 'data and fit',
      term: 'status',
      width: Math.max(0, ...rows.map(marksWidth)) + 16,
      sortValue: (row) => -(URGENCY.indexOf(row.status) + (row.converged ? 0 : 0.5)),
    },
  ];
  return columns.filter((column) => withPositions || column.id !== 'money');
}

const NAME_WIDTH = 130;
const FIRST_TO_GO = ['model', 'es', 'money'];

/** Leaves out columns until the rest fit, and shares out spare room. The rows keep `model` and `money` on a second line. */
export function fitColumns(columns: Column[], width: number): Column[] {
  const needed = (kept: Column[]): number =>
    kept.reduce((sum, column) => sum + (column.width ?? NAME_WIDTH), 0);
  const kept = FIRST_TO_GO.reduce(
    (left, id) => (needed(left) > width ? left.filter((column) => column.id !== id) : left),
    columns,
  );
  const stretch = Math.max(1, (width - NAME_WIDTH) / needed(kept));
  return kept.map((column) => ({ ...column, width: column.width && column.width * stretch }));
}

/** Rows that lack the value come last in either direction. */
export function sortRows(
  rows: InstrumentRow[],
  column: Column,
  descending: boolean,
  locale: string,
): InstrumentRow[] {
  const collator = new Intl.Collator(locale, { numeric: true });
  return rows
    .map((row) => ({ row, value: column.sortValue?.(row) ?? null }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const order = typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b));
      return descending ? -order : order;
    })
    .map(({ row }) => row);
}
