import { volatilityDraws } from '../../forecast/margin';
import type { Band } from '../../forecast/types';
import { normalQuantile } from '../../numerics/normal';
import { mean, variance } from '../../numerics/statistics';
import type { Factor } from '../market/factor';

const Z95 = normalQuantile(0.95);
const Z75 = normalQuantile(0.75);
/** The posteriors of this many of the largest contributors are drawn from. The rest take their mean doubt. */
const MOST_DRAWN = 16;
/** How many days a weighted average, which stands in for a fit, is worth. */
const AVERAGED_DAYS = 30;

/**
 * The standard deviation of the log of the book's volatility. To first order that is the factors' log volatilities,
 * weighted by their shares of it; and each has a posterior of its own.
 */
export function doubtOf(margins: Factor[], shares: Float64Array): number {
  const largestFirst = margins.map((_, at) => at).sort((a, b) => Math.abs(shares[b]) - Math.abs(shares[a]));
  const doubts = largestFirst.slice(0, MOST_DRAWN).map((at) => ownDoubt(margins[at]));
  const usual = mean(doubts);
  return Math.sqrt(
    largestFirst.reduce((sum, at, rank) => sum + (shares[at] * (doubts[rank] ?? usual)) ** 2, 0),
  );
}

function ownDoubt({ factor }: Factor): number {
  const { volatility, posterior, series } = factor.instrument;
  if (!posterior) return 1 / Math.sqrt(Math.min(AVERAGED_DAYS, series.values.length));
  if (volatility && volatility.q05 > 0) return Math.log(volatility.q95 / volatility.q05) / (2 * Z95);
  return Math.sqrt(variance(volatilityDraws(posterior, series).map(Math.log))) || 0;
}

export function bandAround(centre: number, doubt: number): Band {
  const at = (z: number): number => centre * Math.exp(z * doubt);
  return { mean: centre, q05: at(-Z95), q25: at(-Z75), q50: centre, q75: at(Z75), q95: at(Z95) };
}

export function rangeAround(centre: number, doubt: number): [number, number] {
  const { q05, q95 } = bandAround(centre, doubt);
  return [Math.min(q05, q95), Math.max(q05, q95)];
}
