import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { isMissing, parseNumber } from '../cells/numbers';
import { COLUMN_NAMES, columnsOf, type ColumnName, type Frame } from '../frame';
import type { Column } from '../table/columns';
import type { Companions } from '../table/companions';
import { isSizeable, RECENT_ROWS } from '../table/damage';
import type { DecimalMark, ImportedSeries } from '../types';
import { describeUnreadable, type SeriesSource } from './observations';

/** Bars belong to prices. */
export const companionNames = (companions: Companions, kind: ImportedSeries['kind']): ColumnName[] =>
  COLUMN_NAMES.filter((name) => companions[name] && (kind === 'price' || name === 'realised'));

/** The companions' cells on the series' rows. One that cannot be read is left out, and costs the series nothing. */
export function readCompanions(
  { name, table, companions }: SeriesSource,
  kind: ImportedSeries['kind'],
  rows: number[],
  mark: DecimalMark,
): Pick<Frame, 'columns'> & { warnings: Warning[] } {
  const { grid } = table;
  const warnings: Warning[] = [];
  const read = (column: Column): (number | null)[] => {
    const unreadable: number[] = [];
    const cells = rows.map((row) => {
      const quick = grid.number?.(row, column.index, mark) ?? NaN;
      const value = Number.isNaN(quick) ? parseNumber(grid.cell(row, column.index), mark) : quick;
      if (!Number.isNaN(value)) return value;
      if (!isMissing(grid.cell(row, column.index))) unreadable.push(row);
      return null;
    });
    if (unreadable.length === 0) return cells;
    const matters =
      rows.slice(-RECENT_ROWS).includes(unreadable[unreadable.length - 1]) ||
      isSizeable(unreadable.length, rows.length);
    const text = `The column ${column.heading} of ${name} has ${describeUnreadable(table, column, unreadable)}. Those days are read without it.`;
    warnings.push((matters ? warning : note)('cells-left-out', text));
    return cells;
  };
  const { columns } = columnsOf(companionNames(companions, kind), (each) => read(companions[each] as Column));
  return { ...(columns && { columns }), warnings };
}
