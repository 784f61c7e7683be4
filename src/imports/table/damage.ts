import { InputError } from '../../engine/errors';
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome, plural } from '../../text';
import { isNumber } from '../cells/numbers';
import { quote } from '../cells/text';
import { place, range, rowCells, sampleRows } from '../source/grid';
import type { LocatedTable } from './locate';

/** Beyond this share of faulty rows, the fault is in how the file is read, and a warning is not enough. */
export function isTooMany(faulty: number, sound: number): boolean {
  return sound === 0 || (faulty > 5 && faulty * 4 > sound);
}

/** The loss of one of the latest rows moves today's figures, and so may that of one row in a hundred. */
export const RECENT_ROWS = 20;
export const isSizeable = (faulty: number, sound: number): boolean => faulty * 100 > sound && faulty > 1;

function shape(text: string): string {
  return text.replace(/\d+/g, '9').replace(/\p{L}+/gu, 'a');
}

/** The last row of a text file, if its writer stopped before the end of it. */
export function findCutOffRow({ grid, start, end, limit }: LocatedTable): number | null {
  let last = limit - 1;
  while (last >= end && rowCells(grid, last).join('') === '') last--;
  if (grid.traits.separator === null || limit < grid.rowCount || last > end || last <= start) return null;
  const isUnfinished = last === grid.rowCount - 1 && grid.traits.ending !== 'line-end';
  const above = range(Math.max(start, last - 60), last).filter(
    (row) => grid.cell(row, 0) !== '' || grid.width(row) > 1,
  );
  const width = grid.width(last);
  const isShort = above.every((row) => grid.width(row) > width);
  const cut = String(grid.cell(last, 0)).replace(/^"/, '');
  if (last === end) {
    const startsAlike = shape(String(grid.cell(last - 1, 0))).startsWith(shape(cut));
    const isStub = /\d/.test(cut) || (isUnfinished && String(grid.cell(last - 1, 0)).startsWith(cut));
    return startsAlike && isStub && (isShort || isUnfinished) ? last : null;
  }
  return isShort || (isUnfinished && grid.traits.ending === 'mid-quote') ? last : null;
}

export function cutOffWarning({ grid, label }: LocatedTable, row: number): Warning {
  return warning(
    'truncated-row',
    `${label}, ${place(grid, row)}: the last line is cut off, and was left out. If the file was still being written, read it again.`,
  );
}

/** Rows with more numbers than there are columns. A separator inside a number has moved the rest along. */
export function findOverlongRows(
  table: LocatedTable,
  rows: number[],
  headerWidth: number | null,
  isSpared: (row: number) => boolean,
): number[] {
  const { grid, label } = table;
  if (grid.traits.separator === null) return [];
  const widths = sampleRows(table.start, table.end)
    .map((row) => grid.width(row))
    .sort((a, b) => a - b);
  const expected = headerWidth ?? widths[widths.length >> 1];
  const overlong = rows.filter(
    (row) => grid.width(row) > expected && rowCells(grid, row).slice(expected).some(isNumber),
  );
  const used = overlong.filter((row) => !isSpared(row));
  if (used.length <= Math.max(1, rows.length / 100) && overlong.length < rows.length) return overlong;
  throw new InputError(
    'ragged-rows',
    `${label}, ${place(grid, used[0] ?? overlong[0])}: the row has ${grid.width(used[0] ?? overlong[0])} cells where the table has ${expected} columns, as ` +
      `${plural(overlong.length, 'row')} in all do. Numbers may hold the separator, as 1,234.50 does: put them in quotes, or export with another separator.`,
  );
}

/** Reports the rows that hold a value and are not read. `dateColumn` is null in an undated table. */
export function leftOutWarning(
  table: LocatedTable,
  rows: number[],
  keptCount: number,
  dateColumn: number | null,
  isNewestFirst: boolean,
): Warning[] {
  if (rows.length === 0) return [];
  const { grid, label, start, end } = table;
  const describe = (row: number): string => `${place(grid, row)} (${quote(grid.cell(row, dateColumn ?? 0))})`;
  const inside = rows.filter(
    (row) => row < end || /^\d.*\D.*\d/.test(String(grid.cell(row, dateColumn ?? 0)).slice(0, 40)),
  );
  if (isTooMany(inside.length, keptCount)) {
    throw new InputError(
      'unreadable-dates',
      `${label}: ${plural(rows.length, 'row')} have no date that can be read: ${listSome(rows, describe)}. Write the dates as YYYY-MM-DD, then import again.`,
    );
  }
  const message = `${label}: left out ${plural(rows.length, 'row')} with no readable date or with too many cells: ${listSome(rows, describe)}.`;
  const isRecent = inside.some((row) => (isNewestFirst ? row - start : end - row) < RECENT_ROWS);
  return [(isRecent || isSizeable(inside.length, keptCount) ? warning : note)('rows-left-out', message)];
}
