import type { Held } from '../holdings/held';
import { basisPointOf, exposuresOf, type Stake } from '../holdings/holdings';
import type { Track } from '../market/track';
import type { Hedge, Position } from '../types';
import { covariancesWith } from './contributions';
import { inOrder, type Exposed } from './history';

/** An instrument whose last price is older than this many days cannot be traded on it. */
const OLDEST_PRICE = 35;

export function bestHedges(held: Held, { history, joint }: Exposed, count: number): Hedge[] {
  const { market, weights, volatility } = history;
  if (volatility === 0) return [];
  const own = covariancesWith(joint, inOrder(weights, joint.factors));
  const known = new Map(joint.factors.map(({ track }, i) => [track, own[i]]));
  const between = (first: Track, second: Track): number => {
    const [x, y] = [market.factorOf(first), market.factorOf(second)];
    return x.next * y.next * market.correlation(x, y);
  };
  const withBook = (track: Track): number =>
    known.get(track) ??
    [...weights].reduce((sum, [factor, weight]) => sum + weight * between(track, factor.track), 0);
  const rates = new Map(held.holdings.toReversed().map((holding) => [holding.track, holding.rates]));
  const candidates = held.names.flatMap((name) => {
    const track = held.find(name);
    if (!track || held.day - track.lastDay > OLDEST_PRICE) return [];
    const stake: Stake = { track, size: 1, rates: rates.get(track) ?? [] };
    const legs = exposuresOf(stake);
    const covariance = legs.reduce((sum, [leg, exposure]) => sum + exposure * withBook(leg), 0);
    const variance = legs
      .flatMap(([x, first]) => legs.map(([y, second]) => first * second * between(x, y)))
      .reduce((a, b) => a + b);
    if (!(variance > 0) || covariance === 0) return [];
    return {
      track,
      stake: { ...stake, size: -covariance / variance },
      correlation: covariance / Math.sqrt(variance) / volatility,
    };
  });
  return candidates
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation))
    .slice(0, count)
    .map(({ track, stake, correlation }) => ({
      instrument: track.name,
      trade: tradeIn(track, stake.size),
      correlation,
      after: history.plus([stake]).headline,
    }));
}

/** In the book's currency. `size` is a value, or for a level the profit when it rises by one. */
function tradeIn({ name: instrument, levelUnit }: Track, size: number): Position {
  if (!levelUnit) return { instrument, value: size };
  return levelUnit === 'plain'
    ? { instrument, quantity: size }
    : { instrument, dv01: -size * basisPointOf(levelUnit) };
}
