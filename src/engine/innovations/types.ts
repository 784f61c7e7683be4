import type { LawPiece } from '../kernel/types';
import type { PriorDensity } from '../numerics/priors';
import type { Random } from '../numerics/random';
import type { About, Parameter, PriorName } from '../types';

/** The law of the shock z in `return = mean + volatility * z`, scaled to mean 0 and variance 1. */
export interface Innovation {
  logDensity(z: number): number;
  /** The slope of the log density in z. Its slopes in the law's parameters are added to `byShape`. */
  score(z: number, byShape: Float64Array): number;
  /** P(Z ≤ z). */
  cdf(z: number): number;
  /** E[z²; z < 0]. */
  downsideShare(): number;
  /** E|z|. */
  meanSize(): number;
  sample(random: Random): number;
}

/** A parameter of a law. Its priors are those of its excess over the floor of its range. */
export interface Shape extends Parameter {
  priors: Record<PriorName, PriorDensity>;
  /** Where the search starts. */
  start: number;
  /** For maximum likelihood, which has no prior to hold it finite. */
  ceiling?: number;
}

export interface Law extends About {
  parameters: Shape[];
  piece: LawPiece;
  /** The law with the parameters that begin at `at`. */
  create(draws: Float64Array, at: number): Innovation;
}
