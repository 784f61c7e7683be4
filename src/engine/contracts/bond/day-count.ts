import { DAY_MS } from '../../calendar/days';
import type { DayCount } from '../terms';

function thirtyDays(from: number, to: number, isEuropean: boolean): number {
  const [start, end] = [new Date(from * DAY_MS), new Date(to * DAY_MS)];
  const startDay = Math.min(30, start.getUTCDate());
  const endDay = isEuropean || startDay === 30 ? Math.min(30, end.getUTCDate()) : end.getUTCDate();
  const months =
    12 * (end.getUTCFullYear() - start.getUTCFullYear()) + end.getUTCMonth() - start.getUTCMonth();
  return 30 * months + endDay - startDay;
}

/** The years that have accrued by `day` in a coupon period. ACT/ACT is ICMA's, and 30/360 the bond basis. */
export function accruedYears(
  dayCount: DayCount,
  frequency: number,
  [start, end]: [number, number],
  day: number,
): number {
  switch (dayCount) {
    case 'ACT/ACT':
      return (day - start) / (end - start) / frequency;
    case 'ACT/360':
      return (day - start) / 360;
    case 'ACT/365':
      return (day - start) / 365;
    case '30/360':
    case '30E/360':
      return thirtyDays(start, day, dayCount === '30E/360') / 360;
  }
}
