// pandas stores a period as a count of periods since 1970, which only its notes tell from any other number.
import { DAY_MS, isoDate, isPossibleDay } from '../../engine/calendar/days';
import type { Cell } from '../cells/text';

const PERIOD = /"field_name": ?"([^"]*)",[^{}]*"numpy_type": ?"period\[([DWMQ])(?:-(\w+))?\]"/g;
/** From the first day of 1970. */
const WEEKDAYS = 'THU FRI SAT SUN MON TUE WED'.split(' ');
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

const endOfMonth = (months: number): number => Date.UTC(1970, months + 1, 0) / DAY_MS;

/** `end` is the weekday that ends a week, or the month that ends a year of quarters. */
function lastDay(count: number, unit: string, end: string): number {
  if (unit === 'M') return endOfMonth(count);
  if (unit === 'Q') return endOfMonth(3 * count + MONTHS.indexOf(end) - 9);
  if (unit === 'W') return 7 * (count - 1) + ((WEEKDAYS.indexOf(end) + 4) % 7) + 3;
  return count;
}

/** For each column of periods, by its name, what dates a cell by its period's last day. */
export function periodColumns(notes = ''): Map<string, (value: unknown) => Cell> {
  return new Map(
    Array.from(notes.matchAll(PERIOD), ([, name, unit, end = '']) => [
      name,
      (value: unknown) => {
        const day = typeof value === 'bigint' ? lastDay(Number(value), unit, end) : NaN;
        return isPossibleDay(day) ? isoDate(day) : '';
      },
    ]),
  );
}
