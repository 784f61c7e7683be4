import { isoDate } from '../../engine/calendar/days';
import { note } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome, plural } from '../../text';
import { leavesOut } from '../returns';
import { type Grid, place } from '../source/grid';
import type { Selection } from '../types';
import type { DateColumn } from './calendar';

/** Whether a row is on a day that will not be used, so that a fault in it refuses nothing. */
export type IsSpared = (row: number) => boolean;

/** Enough to notice that a wider range has taken some of them in. */
const MOST_DATES = 20;

export function sparedRows(calendar: DateColumn | null, selection?: Selection): IsSpared {
  if (!calendar || !selection) return () => false;
  const isLeftOut = leavesOut(selection);
  return (row) => isLeftOut(isoDate(calendar.days[row]));
}

export function sparedRowsNote(
  subject: string,
  grid: Grid,
  calendar: DateColumn | null,
  rows: number[],
  { corrections = [] }: Selection = {},
): Warning[] {
  if (!calendar || rows.length === 0) return [];
  const dateOf = (row: number): string => isoDate(calendar.days[row]);
  const listed = listSome(rows, (row) => `${dateOf(row)} (${place(grid, row)})`);
  const dates = [...new Set(rows.map(dateOf))]
    .sort()
    .reverse()
    .filter((date, index) => index < MOST_DATES || corrections.some((each) => each.date === date));
  const text = `${subject} was read without ${plural(rows.length, 'faulty row')}: ${listed}.`;
  return [note('faulty-rows', text, { dates })];
}
