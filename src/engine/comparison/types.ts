import type { Fit } from '../summary/types';

export type Candidate = Fit & { logEvidence: number };

export interface Comparison {
  /** Lowest BIC first. */
  models: (Candidate & { probability: number })[];
  verdict: string;
}
