import type { Quality } from '../types';

export interface Estimate {
  estimate: number;
  sd: number;
  q05: number;
  q50: number;
  q95: number;
}

export interface Density {
  name: string;
  x: number[];
  posterior: number[];
  /** Null for `mle`, which has no prior. */
  prior: number[] | null;
}

export interface PosteriorView {
  densities: Density[];
  /** Some hundreds of joint draws by parameter, for pair plots. */
  draws: Record<string, number[]>;
  trace: { iteration: number; elbo: number }[];
  verdict: { grade: 'good' | 'fair' | 'poor'; text: string; paretoK: number | null };
}

/** A posterior laid over another, which is MCMC or a new fit. Accuracy is in percent. */
export interface Agreement {
  parameters: { name: string; accuracy: number; x: number[]; posterior: number[]; reference: number[] }[];
  referenceQuality: Quality;
  referenceConverged: boolean;
  /** Next-day volatility under each. */
  volatility: { posterior: number; reference: number };
  referenceMs: number;
}
