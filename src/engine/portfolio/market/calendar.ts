// Which of a book's days its model learns from, and how each factor's own days lie on them.
import { countUpTo } from '../../backtest/count-up-to';
import { groupBy } from '../../group-by';
import { meanSquare } from '../../numerics/statistics';
import type { RiskFactor } from './risk-factor';

export interface BookCalendar {
  /** The first price's day, and then each day of the book. */
  days: Int32Array;
  daysPerYear: number;
}

/** Fifteen years. */
const MOST_DAYS = 3780;
/** On a day when less of the risk traded, such as a small coin's weekend, the book was as good as closed. */
const LEAST_TRADED = 0.2;
/** A history shorter than this reaches back as far as a smaller share of the risk had prices. */
const WANTED_DAYS = 500;
const LEAST_TRADED_EARLY = 0.02;
const SIZED_RETURNS = { fewest: 20, most: 500 };

/** How many of the book's days one of the factor's own periods spans: 5 for weekly prices in a daily book. */
export const spanOf = ({ periodsPerYear }: RiskFactor, daysPerYear: number): number =>
  daysPerYear > 2 * periodsPerYear ? daysPerYear / periodsPerYear : 1;

/** Whether one of its periods is one of the book's. */
export const keepsPace = ({ periodsPerYear }: RiskFactor, daysPerYear: number): boolean =>
  Math.abs(Math.log2(periodsPerYear / daysPerYear)) <= 1;

/** The root mean square of its last moves by `day`, for one day of the book. It needs no fit. */
export function typicalMove(factor: RiskFactor, day: number, daysPerYear: number): number {
  const end = Math.max(SIZED_RETURNS.fewest, factor.countBy(day));
  const perPeriod = meanSquare(factor.moves.subarray(Math.max(0, end - SIZED_RETURNS.most), end));
  return Math.sqrt(
    keepsPace(factor, daysPerYear) ? perPeriod : (perPeriod * factor.periodsPerYear) / daysPerYear,
  );
}

export function byCalendar(factors: Iterable<RiskFactor>): RiskFactor[][] {
  return [...groupBy([...factors], ({ calendarKey }) => calendarKey).values()];
}

/** For each day, 0 if the factor has no new price, and else how many of the days its move covers. */
export function spansOn(factor: RiskFactor, days: Int32Array): Uint16Array {
  const spans = new Uint16Array(days.length - 1);
  let at = factor.countBy(days[0]);
  let since = Math.max(0, countUpTo(days, factor.lastDayBy(days[0])) - 1);
  for (let t = 1; t < days.length; t++) {
    const before = at;
    while (at < factor.days.length && factor.days[at] <= days[t]) at++;
    if (at === before) continue;
    spans[t - 1] = Math.max(1, t - since);
    since = t;
  }
  return spans;
}

/**
 * The days on which enough of the risk traded, so that a speck of another market changes no figure. `sizes` are the
 * factors' shares of the risk in any unit. The first day is the close before the first move.
 */
export function modelDays(
  sizes: Map<RiskFactor, number>,
  { days, daysPerYear }: BookCalendar,
  known: number,
): Int32Array {
  const traded = new Float64Array(days.length - 1);
  let total = 0;
  for (const group of byCalendar([...sizes.keys()].filter(({ isModelled }) => !isModelled))) {
    const size = group.reduce((sum, factor) => sum + (sizes.get(factor) ?? 0), 0);
    const [factor] = group;
    const spans = spansOn(factor, days);
    const isSlow = spanOf(factor, daysPerYear) > 1;
    for (let t = 0; t < spans.length; t++)
      if (isSlow ? days[t + 1] > factor.origin : spans[t] > 0) traded[t] += size;
    total += size;
  }
  const knownCount = countUpTo(days, known) - 1;
  const kept = [...traded.keys()].filter((t) => traded[t] >= LEAST_TRADED * total);
  let learnt = countUpTo(kept, knownCount - 1);
  for (let t = (kept[0] ?? traded.length) - 1; t >= 0 && learnt < WANTED_DAYS; t--) {
    if (traded[t] < LEAST_TRADED_EARLY * total) continue;
    kept.unshift(t);
    learnt++;
  }
  const used = kept.slice(Math.max(0, learnt - MOST_DAYS));
  return Int32Array.from([used[0] ?? 0, ...used.map((t) => t + 1)], (t) => days[t]);
}
