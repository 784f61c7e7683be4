// A crisis is dated by New York's closes. Other markets peak and bottom on their own days, and Asia hears a day late.
import { countUpTo } from '../../backtest/count-up-to';
import { dayOf, isoDate } from '../../calendar/days';
import { addScaled } from '../../numerics/sum';
import { pricersOf } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import { byCalendar, spanOf } from '../market/calendar';
import type { RiskFactor } from '../market/risk-factor';

/** Series whose trading days differ on no more than this many in a year trade in one market. */
const STRAY_DAYS = 2;
/** A market keeps the crisis's own dates unless its fall from peak to trough is larger by this factor. */
const DEEPER = 1.1;
const LONGEST_WEEKEND = 4;

export interface MarketPeriod {
  factors: RiskFactor[];
  from: number;
  to: number;
}

/**
 * The other markets that fell much further between dates of their own, within the crisis or up to a close after it. All
 * the series of a market share its dates, so a hedge within it stays one.
 */
export function ownPeriods(book: ResolvedBook, from: number, to: number): MarketPeriod[] {
  const exposures = pricersOf(book.holdings).flatMap((pricer) => pricer.exposures);
  const prices = new Set(exposures.filter(({ cause }) => cause === 'price').map(({ factor }) => factor));
  const currencies = new Set(
    exposures.filter(({ cause }) => cause === 'currency').map(({ factor }) => factor),
  );
  const daily = [...new Set(exposures.map(({ factor }) => factor))].filter(
    (factor) =>
      factor.origin <= from && factor.lastDay >= to && spanOf(factor, 252) === 1 && !currencies.has(factor),
  );
  return marketsOf(daily, to).flatMap((factors) => {
    const leaders = factors.filter((factor) => prices.has(factor) && !factor.levelUnit);
    const period =
      leaders.length > 0 && !isNewYork(leaders[0], to) && deepestFall(leaders, from, to, book.day);
    return period ? { factors, ...period } : [];
  });
}

/** Only there is the exchange closed on both Independence Day and Thanksgiving. */
function isNewYork(factor: RiskFactor, day: number): boolean {
  const year = Number(isoDate(day).slice(0, 4));
  const isClosedOn = (holiday: number): boolean => factor.countBy(holiday) === factor.countBy(holiday - 1);
  // A series may begin or end within either year.
  return [year - 1, year].some((each) => {
    const [july, earliest] = [dayOf(`${each}-07-04`), dayOf(`${each}-11-22`)];
    // Day 0 was a Thursday.
    const thanksgiving = 7 * Math.ceil(earliest / 7);
    const observed = july + ([0, 0, -1, 1][july % 7] ?? 0);
    return (
      factor.origin < july &&
      factor.lastDay > thanksgiving &&
      isClosedOn(observed) &&
      isClosedOn(thanksgiving)
    );
  });
}

function marketsOf(factors: RiskFactor[], day: number): RiskFactor[][] {
  const markets: RiskFactor[][] = [];
  for (const group of byCalendar(factors)) {
    const market = markets.find(([first]) => strayDays(first, group[0], day) <= STRAY_DAYS);
    if (market) market.push(...group);
    else markets.push(group);
  }
  return markets;
}

/** The days of the year up to `day` on which only one of two series traded, once both had begun. */
function strayDays(one: RiskFactor, other: RiskFactor, day: number): number {
  const since = Math.max(day - 365, one.origin, other.origin);
  const [start, end] = [one.countBy(since), one.countBy(day)];
  let next = other.countBy(since);
  let strays = end - start + other.countBy(day) - next;
  for (let at = start; at < end; at++) {
    while (other.days[next] < one.days[at]) next++;
    if (other.days[next] === one.days[at]) strays -= 2;
  }
  return strays;
}

/** Of the mean of their log prices. Null where the crisis's own dates show nearly all of it, or no fall. */
function deepestFall(
  leaders: RiskFactor[],
  from: number,
  to: number,
  last: number,
): Omit<MarketPeriod, 'factors'> | null {
  const { days } = leaders[0];
  const latest = Math.min(last, to + LONGEST_WEEKEND, days[countUpTo(days, to)] ?? to);
  const closes = [from, ...days.subarray(countUpTo(days, from), countUpTo(days, latest))];
  const levels = new Float64Array(closes.length);
  const span = Int32Array.from(closes);
  for (const factor of leaders) addScaled(levels.subarray(1), 1, factor.movesOn(span));
  for (let at = 1; at < levels.length; at++) levels[at] += levels[at - 1];
  let [peak, deepest] = [
    { day: from, level: 0 },
    { from, to, fall: 0 },
  ];
  for (const [at, day] of closes.entries()) {
    const level = levels[at];
    if (level > peak.level) peak = { day, level };
    if (peak.level - level > deepest.fall) deepest = { from: peak.day, to: day, fall: peak.level - level };
  }
  const stated = -leaders.reduce((sum, factor) => sum + factor.moveBetween(from, to), 0);
  return stated > 0 && deepest.fall > DEEPER * stated ? { from: deepest.from, to: deepest.to } : null;
}
