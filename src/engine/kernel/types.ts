import type { Distribution } from '../innovations/types';
import type { Places } from '../models/places';
import type { Lane } from './lane';

/** The likelihood of some returns, for many draws at once. Draws lie row by row, in the model's layout. */
export interface Likelihood {
  /** Writes each draw's log-likelihood, which is −∞ where it has none, and its gradient if asked. */
  evaluate(draws: Float64Array, count: number, values: Float64Array, gradients: Float64Array | null): void;
  /** Each draw's recursion after the last return, as it would save itself. */
  finalStates(draws: Float64Array, count: number): Float64Array;
}

/** What surrounds a model's loops. */
export interface VariancePiece {
  /** Its `assembly.ts` exports this name with `Filter` after it, and with `Slopes`. */
  pass(places: Places): string;
  /** Puts a draw's parameters in the kernel's unit. */
  load(at: Lane): void;
  /** Takes their slopes back to the data's unit. */
  read(at: Lane): void;
}

/** What surrounds a distribution's loop: the constants that it reads, and the meaning of the sums that it leaves. */
export interface DistributionPiece {
  /** What its `assembly.ts` exports. */
  pass: string;
  prepare(at: Lane): void;
  logLikelihood(at: Lane, days: number): number;
  /** Adds the slopes in the distribution's parameters. */
  differentiate(at: Lane, days: number): void;
}

/** A distribution with its part in the kernel. */
export interface KernelDistribution extends Distribution {
  piece: DistributionPiece;
}

/** WebAssembly's memory grows by pages. */
export const PAGE_BYTES = 65_536;
