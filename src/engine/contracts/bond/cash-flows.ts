import { DAY_MS } from '../../calendar/days';
import { solveRising } from '../solve';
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
function accruedYears(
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

/** A bond with regular coupons, counted back from its maturity and not moved for holidays. */
export interface FixedBond {
  /** Annual, in percent of the face. */
  coupon: number;
  maturity: number;
  frequency: number;
  dayCount: DayCount;
}

/** For a face of 100, settled on one day. */
interface CashFlows {
  accrued: number;
  /** `years` is calendar days over 365, and `accrualYears` is by the bond's day count. */
  payments: { amount: number; years: number; accrualYears: number }[];
}

/** Government bonds, which count actual days, pay at each month's end if they mature at one. */
function monthsBefore({ maturity, dayCount }: FixedBond, months: number): number {
  const date = new Date(maturity * DAY_MS);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() - months];
  const monthEnd = Date.UTC(year, month + 1, 0) / DAY_MS;
  if (dayCount === 'ACT/ACT' && new Date((maturity + 1) * DAY_MS).getUTCDate() === 1) return monthEnd;
  return Math.min(monthEnd, Date.UTC(year, month, date.getUTCDate()) / DAY_MS);
}

/** `day` lies before the maturity. A coupon that falls on it has been paid. */
export function cashFlowsOf(bond: FixedBond, day: number): CashFlows {
  const { coupon, maturity, frequency, dayCount } = bond;
  const dates = [maturity];
  while (dates[0] > day) dates.unshift(monthsBefore(bond, (12 / frequency) * dates.length));
  const elapsed = accruedYears(dayCount, frequency, [dates[0], dates[1]], day);
  let accrualYears = -elapsed;
  const payments = dates.slice(1).map((end, at) => {
    const period = accruedYears(dayCount, frequency, [dates[at], end], end);
    accrualYears += period;
    return { amount: coupon * period + (end === maturity ? 100 : 0), years: (end - day) / 365, accrualYears };
  });
  return { accrued: coupon * elapsed, payments };
}

/** The continuous rate at which amounts that are due after so many years are worth `price`. */
export function discountRate(payments: { amount: number; years: number }[], price: number): number {
  const valueAt = (rate: number): number =>
    payments.reduce((sum, { amount, years }) => sum + amount * Math.exp(-rate * years), 0);
  return solveRising((rate) => Math.log(price / valueAt(rate)), 0.03, [-5, 20]);
}

/** In percent, compounded at the coupon's frequency. */
export function yieldOf({ payments }: CashFlows, frequency: number, dirtyPrice: number): number {
  const byDayCount = payments.map(({ amount, accrualYears }) => ({ amount, years: accrualYears }));
  return 100 * frequency * Math.expm1(discountRate(byDayCount, dirtyPrice) / frequency);
}
