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
const SLIGHT_CHANCE = 0.001;

const decimalCount = (text: string): number => /[.,](\d*)\D*$/.exec(text)?.[1].length ?? 0;

/** Whether a number follows some with more decimals, and falls short of them by more than they ever moved. */
function hasLostDecimals(cell: string, earlier: string[]): boolean {
  const kept = decimalCount(cell);
  if (earlier.length < FEWEST_FOR_A_HABIT || !earlier.slice(-3).every((each) => decimalCount(each) > kept))
    return false;
  const sizes = earlier.map((each) => Math.abs(roughNumber(each)));
  const largestStep = Math.max(...sizes.slice(1).map((size, index) => Math.abs(size - sizes[index])));
  const shortfall = sizes[sizes.length - 1] - Math.abs(roughNumber(cell));
  return shortfall > 2 * largestStep && shortfall < 10 ** -kept + largestStep;
}

/** Whether a number has fewer decimals than its series always has, and chance does not explain that. */
function breaksHabit(cell: string, earlier: string[]): boolean {
  const [decimals, ...others] = new Set(earlier.map(decimalCount));
  const lost = decimals - decimalCount(cell);
  if (earlier.length < FEWEST_FOR_A_HABIT || others.length > 0 || lost <= 0) return false;
  const isPadded = earlier.some((each) => /0\D*$/.test(each));
  // A writer that drops trailing zeros shortens one number in ten by a digit, and one in a hundred by two.
  return isPadded || 0.9 ** earlier.length * 0.1 ** lost < SLIGHT_CHANCE;
}

/** Whether a cell is the start of a longer number, to judge by the earlier cells of its own series. */
function isCutNumber(cell: string, before: string[]): boolean {
  const earlier = before.filter(isNumber);
  if (earlier.length === 0) return false;
  if (cell === '') return !before.includes('');
  if (isMissing(cell)) return false;
  if (!isNumber(cell) || /[.,]$/.test(cell)) return true;
  if (breaksHabit(cell, earlier) || hasLostDecimals(cell, earlier)) return true;
  if (decimalCount(cell) > 0) return false;
  const isShrunk = earlier
    .slice(-3)
    .every((each) => Math.abs(roughNumber(each)) > 5 * Math.abs(roughNumber(cell)));
  return isShrunk && cell.length < earlier[earlier.length - 1].length;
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

/** A last number that was taken in, though it lacks two decimals that most of its series has. It may be whole. */
export function shortNumberNote(
  name: string,
  { grid }: LocatedTable,
  { index }: Column,
  rows: number[],
): Warning[] {
  const last = grid.rowCount - 1;
  if (rows.at(-1) !== last || !openEnds(grid).some(({ row, column }) => row === last && column === index))
    return [];
  const [cell, ...earlier] = rows
    .slice(-CELLS_COMPARED)
    .map((row) => String(grid.cell(row, index)))
    .reverse();
  const longer = earlier.filter((each) => decimalCount(each) >= decimalCount(cell) + 2);
  if (longer.length < Math.max(FEWEST_FOR_A_HABIT, 0.75 * earlier.length)) return [];
  return [
    note(
      'short-number',
      `The last value of ${name}, ${cell}, has fewer decimals than usual, and the file ends there with no line break. If it was cut off, have the file sent again.`,
    ),
  ];
}

/** An earlier file of a run will not be finished any more, so it holds nothing up. */
export function earlierCutsNote({ grid, label }: LocatedTable, rows: number[]): Warning[] {
  if (rows.length === 0) return [];
  const places = listSome(rows, (row) => place(grid, row));
  return [
    note('rows-left-out', `${label}: left out ${places}, cut off inside a number. Have the file sent again.`),
  ];
}
