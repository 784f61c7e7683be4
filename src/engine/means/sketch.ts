import { mean, meanSquare } from '../numerics/statistics';
import type { MeanName } from '../types';

/** A rough look at the returns, which scales the priors and places the starts. */
export interface Sketch {
  meanSquare: number;
  mu: number;
  ar1: number;
  /** The mean square of the residuals under that mean. */
  residualSquare: number;
}

/** From a drift under this share of the root mean square, a search may as well start at zero. */
const SLIGHT_DRIFT = 0.3;

export function sketchOf(returns: Float64Array, kind: MeanName): Sketch {
  const square = meanSquare(returns);
  const centre = kind === 'zero' ? 0 : mean(returns);
  const mu = kind === 'ar1' || Math.abs(centre) > SLIGHT_DRIFT * Math.sqrt(square) ? centre : 0;
  const spread = Math.max(square - mu * mu, 1e-12 * square);
  let products = 0;
  for (let day = 1; kind === 'ar1' && day < returns.length; day++)
    products += (returns[day] - mu) * (returns[day - 1] - mu);
  const ar1 = Math.max(-0.95, Math.min(0.95, products / returns.length / spread));
  return { meanSquare: square, mu, ar1, residualSquare: spread * (1 - ar1 * ar1) };
}
