import type { MethodName, MethodSpec, ModelSpec, Quality, StepKind, Warning } from '../types';

/** A posterior mean with quantiles. Volatilities are in daily percent. */
export interface Band {
  mean: number;
  q05: number;
  q25: number;
  q50: number;
  q75: number;
  q95: number;
}

export interface Estimate {
  estimate: number;
  sd: number;
  q05: number;
  q50: number;
  q95: number;
}

/** Positive losses in percent log return, summed over `horizon` days. */
export interface RiskFigure {
  horizon: number;
  level: number;
  var: number;
  es: number;
}

export interface Forecast {
  asOf: string | null;
  /** 252, or 365 for a series that trades every day. */
  daysPerYear: number;
  days: { horizon: number; date: string | null; volatility: Band }[];
  /** Over the stationary draws; null where most are not. Their means are unstable: show `q50`. */
  longRunVolatility: Band | null;
  halfLifeDays: Band | null;
  persistence: Band;
}

export interface Fit {
  series: { name: string; count: number; firstDate: string | null; lastDate: string | null };
  model: ModelSpec;
  method: MethodName;
  converged: boolean;
  /** In the order mu, omega, alpha, alpha2…, gamma, beta, beta2…, nu, xi. */
  parameters: Record<string, Estimate>;
  logLikelihood: number;
  aic: number;
  bic: number;
  forecast: Forecast;
  risk: RiskFigure[];
  quality: Quality;
  provenance: { dataHash: string; version: string; settings: MethodSpec };
  timing: { fitMs: number };
  kernel: 'simd' | 'plain';
  warnings: Warning[];
}

/** What was known at one day's close. */
export interface DaySnapshot {
  asOf: string | null;
  strategy: StepKind;
  converged: boolean;
  /** For the next day. */
  volatility: Band;
  risk: RiskFigure[];
  parameters: Record<string, Estimate>;
}

/** Each day's volatility given the days before it, under the whole-sample posterior. One entry a return. */
export type VolatilityHistory = Record<keyof Band, number[]>;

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

export type Candidate = Fit & { logEvidence: number };

export interface Comparison {
  /** Lowest BIC first. */
  models: (Candidate & { probability: number })[];
  verdict: string;
}

export interface RiskRequest {
  horizons?: number[];
  levels?: number[];
  side?: 'long' | 'short';
  /** The position's value, positive for either side. */
  position?: number | null;
}

export interface RiskDetail extends RiskFigure {
  /** With the parameters fixed at their estimate: the gap is what parameter uncertainty adds. */
  plugIn: { var: number; es: number };
  money: { var: number; es: number } | null;
}

export interface WhatIf {
  movePercent: number;
  volatility: Band;
  risk: RiskDetail[];
}

/** A one-day forecast made from earlier days alone, beside what happened. */
export interface RollingDay {
  date: string;
  return: number;
  volatility: number;
  /** The predictive variance, in percent squared. */
  variance: number;
  risk: { level: number; var: number; es: number }[];
  /** The predictive log density, and distribution function, at the day's return. */
  logScore: number;
  probability: number;
  converged: boolean;
}

/** A model at its estimate, for diagnostics. */
export interface FittedModel {
  /** (return − mean) / volatility, one a return. */
  residuals: number[];
  /** The fitted law's quantile function. */
  quantile: (probability: number) => number;
  /** The next day's volatility after a return, from a day of average variance. */
  newsImpact: (returnPercent: number) => number;
}
