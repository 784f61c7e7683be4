import { isoDate } from '../../engine/calendar/days';
import type { DateColumn } from './calendar';
import { endsInLiveRow } from './live-row';
import { findLeaps, findLoneEnds } from './stray-dates';

/** An instrument's rows, oldest first. All the columns of a wide table share one. */
export interface DatedRows {
  rows: number[];
  calendar: DateColumn | null;
  /** Rows that are left out, since their year seems mistyped. */
  strayRows: number[];
  /** A last row that is left out, since the row before it stands for its week or month. */
  liveRow?: number;
  /** Whether any day has several rows. */
  repeatsDays: boolean;
  /** Spelled once for every series that has a value on each row. */
  dates?: string[];
}

export function toTimeline(inFileOrder: number[], calendar: DateColumn | null): DatedRows {
  let rows = inFileOrder;
  const strayRows: number[] = [];
  if (!calendar) return { rows, calendar, strayRows, repeatsDays: false };
  const { days, stamps } = calendar;
  const leaveOut = (find: typeof findLeaps): void => {
    const stray = new Set(find(rows.length, (index) => days[rows[index]]).map((index) => rows[index]));
    if (stray.size > 0) rows = rows.filter((row) => !stray.has(row));
    for (const row of stray) strayRows.push(row);
  };
  leaveOut(findLeaps);
  const isSorted = rows.every((row, index) => index === 0 || stamps[row] >= stamps[rows[index - 1]]);
  if (!isSorted) rows = rows.toSorted((a, b) => stamps[a] - stamps[b]);
  leaveOut(findLoneEnds);
  const repeatsDays = rows.some((row, index) => index > 0 && days[row] === days[rows[index - 1]]);
  if (repeatsDays || !endsInLiveRow(rows.length, (index) => days[rows[index]]))
    return { rows, calendar, strayRows, repeatsDays };
  return { rows: rows.slice(0, -1), calendar, strayRows, repeatsDays, liveRow: rows.at(-1) };
}

export function datesOf(timeline: DatedRows, rows: number[]): string[] | null {
  const { calendar } = timeline;
  if (!calendar) return null;
  const spell = (): string[] => rows.map((row) => isoDate(calendar.days[row]));
  return rows === timeline.rows ? (timeline.dates ??= spell()) : spell();
}
