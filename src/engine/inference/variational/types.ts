import type { Posterior } from '../../types';
import type { Flow } from './flow';

/** Where an optimiser stands. */
export interface VariationalFit {
  flow: Flow;
  converged: boolean;
  iterations: number;
  elbo: number;
  /** An estimate of the Kullback–Leibler divergence from the target. */
  misfit: number;
  trace: Posterior['trace'];
}

/** `current` may be called only until this returns. */
export type OnStep = (fraction: number, current: () => VariationalFit) => void;
