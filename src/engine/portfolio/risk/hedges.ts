import { isoDate } from '../../calendar/days';
import { meanSquare, rootMeanSquare } from '../../numerics/statistics';
import { isLinearHolding } from '../holdings/holdings';
import { basisPointOf, linearPricer } from '../holdings/linear';
import type { ResolvedBook } from '../holdings/resolved-book';
import { keepsPace, spansOn } from '../market/calendar';
import type { RiskFactor } from '../market/risk-factor';
import { pnlOf, scenarioSet } from '../seam';
import type { Hedge, Position } from '../types';
import type { BookModel } from './book-model';
import { CHALLENGED_DAYS } from './challengers';
import { modelAfter } from './what-if';

/** An instrument whose last price is older than this many days cannot be traded on it. */
const OLDEST_PRICE = 35;
/** A hedge's size is a regression in which a day's weight falls by e in so many days. */
const MEMORY_DAYS = 100;
const FEWEST_DAYS = 20;
const RECENT_DAYS = 60;
/** A hedge must lower the VaR by this share. */
const LEAST_RELIEF = 0.01;
/** A weaker correlation is within the noise of so few days. */
const LEAST_CORRELATION = 0.15;
/** So many of the most correlated instruments are tried, for each hedge that is asked for. */
const TRIED_PER_HEDGE = 2;

interface Candidate {
  factor: RiskFactor;
  size: number;
  correlation: number;
  pnl: Float64Array;
}

/** Only trades that lower the VaR, and that would have lowered the volatility of the recent P&L. The best first. */
export function bestHedges(
  book: ResolvedBook,
  model: BookModel,
  pastPnl: Float64Array,
  count: number,
): Hedge[] {
  if (!(model.headline.var > 0)) return [];
  const pnl = pastPnl.subarray(-CHALLENGED_DAYS);
  const recentPnl = pnl.subarray(-RECENT_DAYS);
  const from = isoDate(book.days[book.days.length - recentPnl.length]);
  const before = { volatility: rootMeanSquare(recentPnl), worst: Math.min(...recentPnl) };
  return candidatesFor(book, pnl)
    .filter(({ correlation }) => Math.abs(correlation) > LEAST_CORRELATION)
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation))
    .slice(0, TRIED_PER_HEDGE * count)
    .flatMap(({ factor, size, correlation, pnl: unit }): Hedge[] => {
      const hedged = pnl.map((value, t) => value + size * unit[t]).subarray(-RECENT_DAYS);
      const recent = {
        from,
        days: hedged.length,
        before,
        after: { volatility: rootMeanSquare(hedged), worst: Math.min(...hedged) },
      };
      if (recent.after.volatility >= before.volatility) return [];
      const trade = tradeIn(factor, size);
      const after = modelAfter(model, [book.trade(trade)]).headline;
      const helps = after.var < (1 - LEAST_RELIEF) * model.headline.var;
      return helps ? [{ instrument: factor.name, trade, correlation, after, recent }] : [];
    })
    .sort((a, b) => a.after.var - b.after.var)
    .slice(0, count);
}

/** For each instrument, the trade that leaves the least variance. */
function candidatesFor(book: ResolvedBook, pnl: Float64Array): Candidate[] {
  const days = book.days.subarray(-pnl.length - 1);
  const weights = weightsOf(pnl);
  const held = book.holdings.filter(isLinearHolding).toReversed();
  const rates = new Map(held.map(({ linear }) => [linear.factor, linear.rates]));
  const past = scenarioSet({ count: pnl.length }, (factor) => factor.movesOn(days));
  // An implied volatility is a quote, and nothing that can be bought.
  const implied = new Set(book.holdings.map(({ details }) => details?.volatilitySeries));
  return book.names.flatMap((name) => {
    const factor = book.find(name);
    if (
      !factor ||
      (implied.has(name) && !rates.has(factor)) ||
      book.day - factor.lastDayBy(book.day) > OLDEST_PRICE ||
      !keepsPace(factor, book.daysPerYear)
    )
      return [];
    const unit = pnlOf([linearPricer({ factor, size: 1, rates: rates.get(factor) ?? [] })], past);
    let [both, own, books, count] = [0, 0, 0, 0];
    spansOn(factor, days).forEach((span, t) => {
      if (span !== 1) return;
      both += weights[t] * unit[t] * pnl[t];
      own += weights[t] * unit[t] * unit[t];
      books += weights[t] * pnl[t] * pnl[t];
      count++;
    });
    if (count < FEWEST_DAYS || both === 0) return [];
    return { factor, size: -both / own, correlation: both / Math.sqrt(own * books), pnl: unit };
  });
}

/** A wild spell weighs no more than a calm one, or a few days of a crisis would set the size. */
function weightsOf(pnl: Float64Array): Float64Array {
  const longRun = meanSquare(pnl);
  let recent = longRun;
  return pnl.map((value, t) => {
    recent += 0.1 * (value * value - recent);
    return Math.exp((t - pnl.length) / MEMORY_DAYS) / (0.9 * recent + 0.1 * longRun || 1);
  });
}

/** In the book's currency. `size` is a value, or for a level the P&L when it rises by one. */
function tradeIn({ name: instrument, levelUnit }: RiskFactor, size: number): Position {
  if (!levelUnit) return { instrument, value: size };
  return levelUnit === 'plain'
    ? { instrument, quantity: size }
    : { instrument, dv01: -size * basisPointOf(levelUnit) };
}
