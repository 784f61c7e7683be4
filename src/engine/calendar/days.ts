/** Days are counted from 1970-01-01 by plain arithmetic, so that no time zone can move one. */
export const NO_DAY = -(2 ** 30);
export const DAY_MS = 86_400_000;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const LEAP_DAYS_BEFORE_1970 = 477;

/** `NO_DAY` for a date that the calendar lacks, or that no price series can have. */
export function toDay(year: number, month: number, day: number): number {
  if (!(year >= 1700 && year < 2200 && month >= 1 && month <= 12 && day >= 1)) return NO_DAY;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (day > MONTH_LENGTHS[month - 1] + (isLeap && month === 2 ? 1 : 0)) return NO_DAY;
  const last = month > 2 ? year : year - 1;
  const leapDays = (last >> 2) - Math.floor(last / 100) + Math.floor(last / 400) - LEAP_DAYS_BEFORE_1970;
  return (year - 1970) * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1] + day - 1;
}

const FIRST_DAY = toDay(1700, 1, 1);
const LAST_DAY = toDay(2199, 12, 31);

export function isPossibleDay(day: number): boolean {
  return day >= FIRST_DAY && day <= LAST_DAY;
}

/** The files of one book have the same days, so each is spelled, and held in memory, once. */
const spellings = new Map<number, string>();

export function isoDate(day: number): string {
  let text = spellings.get(day);
  if (text === undefined) {
    const date = new Date(day * DAY_MS);
    const pad = (part: number): string => (part < 10 ? `0${part}` : `${part}`);
    text = `${date.getUTCFullYear()}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
    spellings.set(day, text);
  }
  return text;
}

/** From 0 for Sunday to 6 for Saturday. */
export function weekday(day: number): number {
  return (((day + 4) % 7) + 7) % 7;
}

/** The day of a `YYYY-MM-DD`. */
export function dayOf(date: string): number {
  const digit = (at: number): number => date.charCodeAt(at) - 48;
  const year = 1000 * digit(0) + 100 * digit(1) + 10 * digit(2) + digit(3);
  return toDay(year, 10 * digit(5) + digit(6), 10 * digit(8) + digit(9));
}

/** The date on the user's wall calendar. */
export function localDate(instant: Date): string {
  return isoDate(toDay(instant.getFullYear(), instant.getMonth() + 1, instant.getDate()));
}
