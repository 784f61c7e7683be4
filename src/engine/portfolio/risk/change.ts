import { dayOf, isoDate } from '../../calendar/days';
import { dot } from '../../numerics/triangular';
import type { ResolvedBook } from '../holdings/resolved-book';
import { profitOf, factorsOf, type LinearPosition } from '../holdings/holdings';
import type { Factor } from '../market/factor';
import { multiply } from '../market/matrix';
import type { BookChange, BookState } from '../types';
import { inOrder, weightsOf, type Weights, type Exposed } from './history';

export function stateOf(held: ResolvedBook, { history, joint }: Exposed): BookState {
  return {
    asOf: held.asOf,
    currency: held.currency,
    ...history.headline,
    volatility: history.volatility,
    dcc: joint.margins.length > 1 ? history.market.dcc : null,
    holdings: held.holdings.map(({ name, size, rates }) => ({
      instrument: name,
      size,
      rates: rates.map(({ factor, power }) => [factor.name, power]),
    })),
    volatilities: joint.margins.map(({ factor, next }) => [factor.name, next]),
    older: held.factors
      .filter(({ lastDay }) => lastDay < held.day)
      .map(({ name, lastDay }) => [name, isoDate(lastDay)]),
  };
}

/**
 * From the earlier VaR to today's, one thing at a time: the correlations, the volatilities, the positions and last
 * the tail. Null where the earlier state is of a later day or in another currency.
 */
export function changeSince(previous: BookState, held: ResolvedBook, today: Exposed): BookChange | null {
  if (previous.asOf > held.asOf || previous.currency !== held.currency) return null;
  const { history } = today;
  const earlier = earlierStakes(previous, held);
  const isSameDay = previous.asOf === held.asOf;
  const [correlated, moved] =
    earlier && !isSameDay ? steps(previous, earlier, today) : [previous.volatility, previous.volatility];
  const total = history.headline.var - previous.var;
  const multiple = previous.volatility > 0 ? previous.var / previous.volatility : history.law.quantile(0.01);
  const positions = multiple * (history.volatility - moved);
  const volatilities = multiple * (moved - correlated);
  const correlations = multiple * (correlated - previous.volatility);
  // A price that came late was not in the earlier value, so its move counts now.
  const older = new Map(previous.older);
  const made = (stake: LinearPosition): number =>
    profitOf(stake, (factor) => factor.moveBetween(dayOf(older.get(factor.name) ?? previous.asOf), held.day));
  return {
    since: previous.asOf,
    previous: { var: previous.var, es: previous.es },
    total,
    positions,
    volatilities,
    correlations,
    tail: total - positions - volatilities - correlations,
    profit: earlier && !isSameDay ? earlier.reduce((sum, stake) => sum + made(stake), 0) : null,
  };
}

/** Null if one of their series is no longer at hand. A holding that had no volatility was cash. */
function earlierStakes({ holdings, volatilities }: BookState, held: ResolvedBook): LinearPosition[] | null {
  const factors = new Map(volatilities.map(([name]) => [name, held.find(name)]));
  if ([...factors.values()].includes(null)) return null;
  return holdings.map(({ instrument, size, rates }) => ({
    factor: factors.get(instrument) ?? null,
    size,
    rates: rates.map(([name, power]) => ({ factor: held.factor(name, held.book.name), power })),
  }));
}

/** The earlier positions' volatility at today's correlations: with the earlier volatilities, and with today's. */
function steps(
  previous: BookState,
  stakes: LinearPosition[],
  { history: { market }, joint }: Exposed,
): number[] {
  const { margins, next } = market.extend(joint, stakes.flatMap(factorsOf));
  const weights: Weights = weightsOf(market, stakes);
  const earlier = new Map(previous.volatilities);
  return [({ factor, next }: Factor) => earlier.get(factor.name) ?? next, ({ next }: Factor) => next].map(
    (volatilityOf) => {
      const loads = inOrder(weights, margins).map((weight, i) => weight * volatilityOf(margins[i]));
      return Math.sqrt(Math.max(0, dot(loads, multiply(next, loads))));
    },
  );
}
