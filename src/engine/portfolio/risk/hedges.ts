import type { ResolvedBook } from '../holdings/resolved-book';
import { basisPointOf, exposuresOf, type LinearPosition } from '../holdings/holdings';
import type { RiskFactor } from '../market/risk-factor';
import type { Hedge, Position } from '../types';
import { covariancesWith } from './contributions';
import { inOrder, type Exposed } from './history';

/** An instrument whose last price is older than this many days cannot be traded on it. */
const OLDEST_PRICE = 35;

export function bestHedges(held: ResolvedBook, { history, joint }: Exposed, count: number): Hedge[] {
  const { market, weights, volatility } = history;
  if (volatility === 0) return [];
  const own = covariancesWith(joint, inOrder(weights, joint.margins));
  const known = new Map(joint.margins.map(({ factor }, i) => [factor, own[i]]));
  const between = (first: RiskFactor, second: RiskFactor): number => {
    const [x, y] = [market.marginFor(first), market.marginFor(second)];
    return x.next * y.next * market.correlation(x, y);
  };
  const withBook = (factor: RiskFactor): number =>
    known.get(factor) ??
    [...weights].reduce((sum, [margin, weight]) => sum + weight * between(factor, margin.factor), 0);
  const rates = new Map(held.holdings.toReversed().map((holding) => [holding.factor, holding.rates]));
  const candidates = held.names.flatMap((name) => {
    const factor = held.find(name);
    if (!factor || held.day - factor.lastDay > OLDEST_PRICE) return [];
    const stake: LinearPosition = { factor, size: 1, rates: rates.get(factor) ?? [] };
    const legs = exposuresOf(stake);
    const covariance = legs.reduce((sum, [leg, exposure]) => sum + exposure * withBook(leg), 0);
    const variance = legs
      .flatMap(([x, first]) => legs.map(([y, second]) => first * second * between(x, y)))
      .reduce((a, b) => a + b);
    if (!(variance > 0) || covariance === 0) return [];
    return {
      factor,
      stake: { ...stake, size: -covariance / variance },
      correlation: covariance / Math.sqrt(variance) / volatility,
    };
  });
  return candidates
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation))
    .slice(0, count)
    .map(({ factor, stake, correlation }) => ({
      instrument: factor.name,
      trade: tradeIn(factor, stake.size),
      correlation,
      after: history.plus([stake]).headline,
    }));
}

/** In the book's currency. `size` is a value, or for a level the profit when it rises by one. */
function tradeIn({ name: instrument, levelUnit }: RiskFactor, size: number): Position {
  if (!levelUnit) return { instrument, value: size };
  return levelUnit === 'plain'
    ? { instrument, quantity: size }
    : { instrument, dv01: -size * basisPointOf(levelUnit) };
}
