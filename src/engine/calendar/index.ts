import { dayOf, isoDate, weekday, DAY_MS, isWeekend } from './days';
import { Holidays } from './holidays';
import { periodOf, PERIODS_PER_YEAR, type Period } from './periods';
import { TradingRecord } from './record';

/** The day that lies so many periods after a series' last. */
type Steps = (periods: number) => number;

/** On the series' usual weekday, although a holiday may have moved the last. */
function weeklySteps(days: number[]): Steps {
  const counts = Array<number>(7).fill(0);
  for (const day of days.slice(-13)) counts[weekday(day)]++;
  const last = days[days.length - 1];
  const offset = ((counts.indexOf(Math.max(...counts)) - weekday(last) + 10) % 7) - 3;
  return (periods) => last + offset + 7 * periods;
}

/** At the month's end, or else on the series' usual day of it; on weekdays if the series keeps to them. */
function monthlySteps(days: number[], months: number): Steps {
  const recent = days.slice(-24);
  const daysOfMonth = recent.map((day) => Number(isoDate(day).slice(8))).sort((a, b) => a - b);
  const usual = daysOfMonth[daysOfMonth.length >> 1];
  const atEnd = usual >= 28;
  const keepsToWeekdays = !recent.some(isWeekend);
  const [year, month] = isoDate(days[days.length - 1])
    .split('-')
    .map(Number);
  const firstOf = (index: number): number => Date.UTC(year, index) / DAY_MS;
  return (periods) => {
    const index = month - 1 + months * periods;
    let day = atEnd ? firstOf(index + 1) - 1 : firstOf(index) + usual - 1;
    while (keepsToWeekdays && isWeekend(day)) day += atEnd ? -1 : 1;
    return day;
  };
}

const RECENT_DAYS = 140;
/** Working days. */
const LONGEST_CLOSURE = 10;
const DAYS_OF_A_NEW_WEEK = 15;
/** Fewer values outside the week are special sessions. */
const FEWEST_DAYS_OF_A_FORMER_WEEK = 8;
const WEEKDAYS = [false, true, true, true, true, true, false];

export interface Calendar {
  period: Period;
  /** The periods in a year: 252, 365 for a series that trades every day, 52, 12 or 4. */
  daysPerYear: number;
  /** The dates of the next periods, without the market's holidays. Null for an undated series. */
  next(count: number): (string | null)[];
}

/** The calendar of the first `count` dates. */
export function calendarOf(dates: string[] | null, count = dates?.length ?? 0): Calendar {
  if (!dates || count === 0) {
    return { period: 'day', daysPerYear: 252, next: (length) => Array<null>(length).fill(null) };
  }
  const period = periodOf(dates, count);
  const recent = dates.slice(Math.max(0, count - RECENT_DAYS), count).map(dayOf);
  if (period !== 'day') {
    const steps = period === 'week' ? weeklySteps(recent) : monthlySteps(recent, period === 'month' ? 1 : 3);
    const next = (length: number): string[] => Array.from({ length }, (_, i) => isoDate(steps(i + 1)));
    return { period, daysPerYear: PERIODS_PER_YEAR[period], next };
  }
  const moved = movedWeek(recent);
  const traded = moved?.week ?? tradedDays(recent);
  const tradesEveryDay = traded.every(Boolean);
  return {
    period,
    daysPerYear: tradesEveryDay ? 365 : 252,
    next(length) {
      // The rest days of a former week would pass for holidays.
      const known = moved ? dates.slice(count - moved.count, count) : dates;
      const record = new TradingRecord(known, moved?.count ?? count, traded);
      const holidays = new Holidays(record);
      const days: string[] = [];
      for (let day = record.last + 1, closed = 0; days.length < length; day++) {
        if (record.isRestDay(day)) continue;
        closed = closed < LONGEST_CLOSURE && holidays.has(day) ? closed + 1 : 0;
        if (closed === 0) days.push(isoDate(day));
      }
      return days;
    },
  };
}

/** Sunday first. A stray weekend price changes nothing, and a Sunday-to-Thursday market keeps its week. */
function tradedDays(days: number[]): boolean[] {
  const counts = Array<number>(7).fill(0);
  for (const day of days) counts[weekday(day)]++;
  const usual = counts.map((count) => count > Math.max(...counts) / 3);
  const open = usual.filter(Boolean).length;
  if (usual[0] && usual[6] && (open >= 6 || days.length < 14)) return usual.fill(true);
  return (usual[0] || usual[6]) && open >= 5 ? usual : WEEKDAYS;
}

/** The market's new week and the values that it has had in it, where the last weeks all keep to other days than before. */
function movedWeek(days: number[]): { week: boolean[]; count: number } | null {
  const latest = days.slice(-DAYS_OF_A_NEW_WEEK).map(weekday);
  const week = WEEKDAYS.map((_, day) => latest.includes(day));
  const restsTwoDays =
    week.filter(Boolean).length === 5 && week.some((open, day) => !open && !week[(day + 1) % 7]);
  const strays = days.filter((day) => !week[weekday(day)]);
  if (!restsTwoDays || strays.length < FEWEST_DAYS_OF_A_FORMER_WEEK) return null;
  return { week, count: days.length - 1 - days.indexOf(strays[strays.length - 1]) };
}
