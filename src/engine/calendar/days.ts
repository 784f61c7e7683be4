/** Days are counted from 1970-01-01 by plain arithmetic, so that no time zone can move one. */
export const NO_DAY = -(2 ** 30);
export const DAY_MS = 86_400_000;

const [FIRST_YEAR, YEARS] = [1700, 500];
/** The first day of each month, and of the one after the last. Each is filled in when it is first asked for. */
const monthStarts = new Int32Array(12 * YEARS + 1).fill(NO_DAY);

function startOfMonth(index: number): number {
  if (monthStarts[index] === NO_DAY) monthStarts[index] = Date.UTC(FIRST_YEAR, index) / DAY_MS;
  return monthStarts[index];
}

/** `NO_DAY` for a date that the calendar lacks, or that no price series can have. */
export function toDay(year: number, month: number, day: number): number {
  if (!(year >= FIRST_YEAR && year < FIRST_YEAR + YEARS && month >= 1 && month <= 12 && day >= 1))
    return NO_DAY;
  const index = 12 * (year - FIRST_YEAR) + month - 1;
  const found = startOfMonth(index) + day - 1;
  return day <= 28 || found < startOfMonth(index + 1) ? found : NO_DAY;
}

const FIRST_DAY = startOfMonth(0);
const LAST_DAY = startOfMonth(12 * YEARS) - 1;

export function isPossibleDay(day: number): boolean {
  return day >= FIRST_DAY && day <= LAST_DAY;
}

/** The files of one book have the same days, so each day from 1970 on is spelled, and held in memory, once. */
const spellings = Array<string>(2 ** 15).fill('');

export function isoDate(day: number): string {
  return day >= 0 && day < spellings.length ? (spellings[day] ||= spell(day)) : spell(day);
}

function spell(day: number): string {
  const date = new Date(day * DAY_MS);
  const pad = (part: number): string => (part < 10 ? `0${part}` : `${part}`);
  return `${date.getUTCFullYear()}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
}

/** From 0 for Sunday to 6 for Saturday. */
export function weekday(day: number): number {
  return (((day + 4) % 7) + 7) % 7;
}

const twoDigits = (text: string, at: number): number =>
  10 * (text.charCodeAt(at) - 48) + (text.charCodeAt(at + 1) - 48);

/** The day of a `YYYY-MM-DD`. */
export function dayOf(date: string): number {
  return toDay(100 * twoDigits(date, 0) + twoDigits(date, 2), twoDigits(date, 5), twoDigits(date, 8));
}

/** The date on the user's wall calendar. */
export function localDate(instant: Date): string {
  return isoDate(toDay(instant.getFullYear(), instant.getMonth() + 1, instant.getDate()));
}

export const isWeekend = (day: number): boolean => weekday(day) % 6 === 0;

export function isCalendarDate(text: string): boolean {
  // A day that does not exist, such as 30 February, comes back as another.
  return new Date(`${text}T00:00:00Z`).toJSON()?.slice(0, 10) === text;
}
