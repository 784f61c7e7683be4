import type { PriorDensity } from '../numerics/priors';
import type { Random } from '../numerics/random';
import type { About, Parameter, PriorName } from '../types';

/** The distribution of the standardised residual z in `return = mean + volatility * z`, scaled to mean 0 and variance 1. */
export interface Innovation {
  logDensity(z: number): number;
  /** The slope of the log density in z. Its slopes in the distribution's parameters are added to `byShape`. */
  score(z: number, byShape: Float64Array): number;
  /** P(Z ≤ z). */
  cdf(z: number): number;
  /** E[z²; z < 0]. */
  downsideShare(): number;
  /** E|z|. */
  meanSize(): number;
  sample(random: Random): number;
  /** Where it is a Student t or a skew-t, whose mixtures have a kernel. */
  student?(): StudentForm;
}

/** With u = spread × z + shift, the density is that of a standardised t at uξ below zero and u/ξ above. */
export interface StudentForm {
  nu: number;
  xi: number;
  spread: number;
  shift: number;
  /** What skewing adds to the log density, and that of the symmetric t at zero. */
  logScale: number;
  logConstant: number;
}

export interface Mixture {
  cdf(value: number): number;
  /** At up to 256 points. `out` may be `points` itself. */
  densities(points: Float64Array, out: Float64Array): Float64Array;
}

/** A parameter of a distribution. Its priors are those of its excess over the floor of its range. */
export interface Shape extends Parameter {
  priors: Record<PriorName, PriorDensity>;
  /** Where the search starts. */
  start: number;
  /** For maximum likelihood, which has no prior to hold it finite. */
  ceiling?: number;
}

export interface Distribution extends About {
  parameters: Shape[];
  /** The distribution with the parameters that begin at `at`. */
  create(draws: Float64Array, at: number): Innovation;
}
