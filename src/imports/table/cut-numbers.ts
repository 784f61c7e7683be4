// A file whose writer stopped inside its last number still looks like a table.
import { note } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { isMissing, isNumber, roughNumber } from '../cells/numbers';
import { openEnds, place } from '../source/grid';
import type { Column } from './columns';
import type { InstrumentRows } from './instruments';
import type { LocatedTable } from './locate';

const CELLS_COMPARED = 60;
const FEWEST_FOR_A_HABIT = 5;

const decimalCount = (text: string): number => /[.,](\d*)\D*$/.exec(text)?.[1].length ?? 0;

/** Whether a whole number follows numbers with decimals, and falls short of them by more than they ever moved. */
function hasLostDecimals(cell: string, earlier: string[]): boolean {
  if (earlier.length < FEWEST_FOR_A_HABIT || !earlier.slice(-3).every((each) => decimalCount(each) > 0))
    return false;
  const sizes = earlier.map((each) => Math.abs(roughNumber(each)));
  const largestStep = Math.max(...sizes.slice(1).map((size, index) => Math.abs(size - sizes[index])));
  const shortfall = sizes[sizes.length - 1] - Math.abs(roughNumber(cell));
  return shortfall > 2 * largestStep && shortfall < 1 + largestStep;
}

/** Whether a cell is the start of a longer number, to judge by the earlier cells of its own series. */
function isCutNumber(cell: string, before: string[]): boolean {
  const earlier = before.filter(isNumber);
  if (earlier.length === 0) return false;
  if (cell === '') return !before.includes('');
  if (isMissing(cell)) return false;
  if (!isNumber(cell) || /[.,]$/.test(cell)) return true;
  const [decimals, ...others] = new Set(earlier.map(decimalCount));
  // Only a writer that keeps trailing zeros always writes the same number of decimals.
  const isPadded = others.length === 0 && earlier.some((each) => /0\D*$/.test(each));
  if (earlier.length >= FEWEST_FOR_A_HABIT && isPadded && decimalCount(cell) < decimals) return true;
  if (decimalCount(cell) > 0) return false;
  const isShrunk = earlier
    .slice(-3)
    .every((each) => Math.abs(roughNumber(each)) > 5 * Math.abs(roughNumber(cell)));
  return (isShrunk && cell.length < earlier[earlier.length - 1].length) || hasLostDecimals(cell, earlier);
}

/** The rows that end in part of a number. A run of files may have one for each file. */
export function findCutNumbers(
  { grid }: LocatedTable,
  valueColumns: Column[],
  instruments: InstrumentRows[],
): number[] {
  const isValue = (column: number): boolean => valueColumns.some(({ index }) => index === column);
  const ends = new Map(
    openEnds(grid).flatMap(({ row, column }) => (isValue(column) ? [[row, column] as const] : [])),
  );
  if (ends.size === 0) return [];
  const cut = instruments.flatMap(({ rows }) =>
    rows.filter((row, at) => {
      const column = ends.get(row);
      if (column === undefined) return false;
      const textOf = (each: number): string => String(grid.cell(each, column));
      // In a wide table an empty last cell is more often a missing value, and the other cells are whole.
      if (valueColumns.length > 1 && textOf(row) === '') return false;
      return isCutNumber(textOf(row), rows.slice(Math.max(0, at - CELLS_COMPARED), at).map(textOf));
    }),
  );
  return [...new Set(cut)];
}

/** An earlier file of a run will not be finished any more, so it holds nothing up. */
export function earlierCutsNote({ grid, label }: LocatedTable, rows: number[]): Warning[] {
  if (rows.length === 0) return [];
  const places = listSome(rows, (row) => place(grid, row));
  return [
    note('rows-left-out', `${label}: left out ${places}, cut off inside a number. Have the file sent again.`),
  ];
}
