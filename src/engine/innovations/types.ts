import type { Random } from '../numerics/random';

/** The law of the shock z in `return = mean + volatility * z`, scaled to mean 0 and variance 1. */
export interface Innovation {
  logDensity(z: number): number;
  /** The slope of the log density in z. Its slopes in the law's parameters are added to `byShape`. */
  score(z: number, byShape: Float64Array): number;
  /** P(Z ≤ z). */
  cdf(z: number): number;
  /** E[z²; z < 0]. */
  downsideShare(): number;
  sample(random: Random): number;
}

export type ShapeName = 'nu' | 'xi';

export interface Law {
  shapeNames: ShapeName[];
  /** The value that each parameter must exceed. */
  shapeFloors: number[];
  /** Where the search for each parameter starts. */
  shapeStarts: number[];
  /** The law with the parameters that begin at `at`. */
  create(draws: Float64Array, at: number): Innovation;
}
