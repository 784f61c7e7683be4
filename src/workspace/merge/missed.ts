// Days on which the market was open, to judge by the series' own calendar, and no file gave a value.
import { calendarOf } from '../../engine/calendar';
import { dayOf, weekday } from '../../engine/calendar/days';
import { periodOf, PERIODS_PER_YEAR } from '../../engine/calendar/periods';
import { note } from '../../engine/findings/words';
import type { ImportWarning } from '../../imports/types';
import { describeDays } from './keyed-series';

const CODE = 'missed-days';
/** A missed day is noted while it lies among this many latest values. */
const VALUES_WATCHED = 60;
/** A longer gap is no slip of a delivery, and has a finding of its own. */
const LONGEST_GAP_DAYS = 400;
const FRIDAY = 5;
const YEAR_DAYS = 365.25;

/** The dates that were due after the first `count` and before `next`. */
export function datesDue(dates: string[], count: number, next: string): string[] {
  const last = dayOf(dates[count - 1]);
  const gap = dayOf(next) - last;
  const isWeekend = gap === 3 && weekday(last) === FRIDAY && last - dayOf(dates[Math.max(0, count - 6)]) > 6;
  if (gap <= 1 || isWeekend) return [];
  const period = periodOf(dates, count);
  const due = calendarOf(dates, count).next(Math.min(gap, LONGEST_GAP_DAYS)) as string[];
  if (period === 'day') return due.filter((date) => date < next);
  // A week's or a month's value may be dated a few days off.
  return due.slice(0, Math.max(0, Math.round((gap * PERIODS_PER_YEAR[period]) / YEAR_DAYS) - 1));
}

/** Those between the latest dates, from the one at `start` on. */
export function findMissedDays(dates: string[], start: number): string[] {
  const missed: string[] = [];
  for (let count = Math.max(1, start, dates.length - VALUES_WATCHED); count < dates.length; count++)
    missed.push(...datesDue(dates, count, dates[count]));
  return missed;
}

export function describeMissedDays(missed: string[]): string {
  const [it, is] = missed.length > 1 ? ['they', 'are'] : ['it', 'is'];
  return `Missing: ${describeDays(missed)}. The move across the gap counts as one step. If the market was open, ${it} ${is} taken in when ${it} come${missed.length > 1 ? '' : 's'}.`;
}

export const notedAsMissed = (warnings: ImportWarning[]): string[] =>
  warnings.find(({ code }) => code === CODE)?.dates ?? [];

/** With one note of the days that are still missing, in place of an earlier one. */
export function withMissedDays(
  warnings: ImportWarning[],
  dates: string[],
  missed: string[],
): ImportWarning[] {
  const others = warnings.filter(({ code }) => code !== CODE);
  const watched = dates.slice(-VALUES_WATCHED);
  const open = missed.filter((date) => date > watched[0] && !watched.includes(date));
  return open.length > 0 ? [...others, note(CODE, describeMissedDays(open), { dates: open })] : others;
}
