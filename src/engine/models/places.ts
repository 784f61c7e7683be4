import type { Innovation, Law } from '../innovations/types';
import type { ModelSpec, Parameter } from '../types';

/** Where each parameter lies in a draw: the mean's, the variance's and then the law's. */
export interface Places {
  model: ModelSpec;
  law: Law;
  parameters: Parameter[];
  names: string[];
  size: number;
  /** At −1 where the mean lacks it. */
  mu: number;
  ar1: number;
  /** The first of the variance's parameters, and of the law's. */
  omega: number;
  shape: number;
}

/** The law of the draw that begins at `row`. */
export function innovationOf({ law, shape }: Places, draws: Float64Array, row = 0): Innovation {
  return law.create(draws, row + shape);
}
