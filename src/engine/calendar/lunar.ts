import { DAY_MS, NO_DAY } from './days';

export const LUNAR_CALENDARS = ['chinese', 'islamic-umalqura', 'hebrew'] as const;
type LunarCalendar = (typeof LUNAR_CALENDARS)[number];

/** Of twelve months, and of thirteen. */
const YEAR_LENGTHS = [354, 355, 353, 384, 383, 385];

/** `Intl` is slow, and every series asks about the same days. */
const namers = new Map<LunarCalendar, (day: number) => string>();

function namerOf(calendar: LunarCalendar): (day: number) => string {
  const format = new Intl.DateTimeFormat('en', { calendar, month: 'long', day: 'numeric', timeZone: 'UTC' });
  const names = new Map<number, string>();
  const nameOf = (day: number): string => {
    const name = names.get(day) ?? format.format(day * DAY_MS);
    names.set(day, name);
    return name;
  };
  namers.set(calendar, nameOf);
  return nameOf;
}

/** The day of the same month and date a year earlier. `NO_DAY` if that year had none. */
export function lunarYearBefore(calendar: LunarCalendar, day: number): number {
  const nameOf = namers.get(calendar) ?? namerOf(calendar);
  const length = YEAR_LENGTHS.find((days) => nameOf(day - days) === nameOf(day));
  return length === undefined ? NO_DAY : day - length;
}
