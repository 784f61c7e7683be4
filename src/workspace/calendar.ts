import { calendarOf } from '../engine/calendar';
import { dayOf, localDate, isWeekend } from '../engine/calendar/days';
import { periodName } from '../engine/calendar/periods';
import type { ReturnSeries } from '../engine/types';
import type { ImportedSeries } from '../imports/types';
import { plural } from '../text';

/** Weekdays, or all days, strictly between two dates. Holidays count. */
function tradingDaysBetween(from: string, to: string, tradesEveryDay: boolean): number {
  const first = dayOf(from) + 1;
  const days = Math.max(0, dayOf(to) - first);
  if (tradesEveryDay) return days;
  let weekdays = 5 * Math.floor(days / 7);
  for (let i = 0; i < days % 7; i++) if (!isWeekend(first + i)) weekdays++;
  return weekdays;
}

/**
 * The trading days that may be missing from a series that is not stale. A vendor may deliver a day late,
 * and an exchange may close on a day that no past year foretold.
 */
const missedDaysAllowed = (daysPerYear: number): number => (daysPerYear === 365 ? 1 : 2);
/** Calendar days. Longer periods are published some time after their date. */
const GRACE = { day: 0, week: 5, month: 20, quarter: 45 };

/** When the next few values are due, by the series' own week and holidays. */
export function dueDates(series: ReturnSeries, history: Pick<ImportedSeries, 'dates'>): string[] {
  const lastDate = history.dates?.at(-1);
  if (!series.dates || !lastDate) return [];
  const calendar = calendarOf(series.dates);
  const count = calendar.period === 'day' ? missedDaysAllowed(calendar.daysPerYear) + 1 : 1;
  // A suspended instrument's file goes on beyond its last return, and is not behind.
  const passed = dayOf(lastDate) - dayOf(series.dates.at(-1) ?? lastDate);
  return calendar
    .next(passed + count)
    .filter((date): date is string => date !== null && date > lastDate)
    .slice(0, count);
}

interface Timing {
  lastDate: string | null;
  daysPerYear: number;
  /** An instrument of format 1 has none until its next change. */
  due?: string[];
}

/** Null while the data are as fresh as can be expected. `changedAt` stands in for the dates of an undated series. */
export function whyStale(
  { lastDate, daysPerYear, due = [] }: Timing,
  changedAt: string,
  now: Date,
): string | null {
  const today = localDate(now);
  const period = periodName(daysPerYear);
  const last = lastDate ?? localDate(new Date(changedAt));
  const cause = lastDate ? `The data end on ${last}` : `Nothing new has come in since ${last}`;
  const remedy = 'so this forecast is not for today. Bring the file up to date and update.';
  const lastDue = due.at(-1);
  if (lastDue && dayOf(today) <= dayOf(lastDue) + GRACE[period]) return null;
  if (lastDue && period !== 'day')
    return `${cause}, and the next ${period}'s was due on ${lastDue}, ${remedy}`;
  const missed = due.length + tradingDaysBetween(lastDue ?? last, today, daysPerYear === 365);
  if (missed <= missedDaysAllowed(daysPerYear)) return null;
  return `${cause}, ${plural(missed, 'trading day')} behind, ${remedy}`;
}
