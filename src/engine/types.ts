import type { DistributionName, MeanName, VarianceName } from './catalogue.generated';

export type { Warning } from './findings/types';

/** The unit of a level. A yield's is `percent`, so that 0.01 is a basis point; `plain` is any other number. */
export type LevelUnit = 'percent' | 'basis-points' | 'plain';

/** Log returns in percent, oldest first, each dated `YYYY-MM-DD` by its later price. */
export interface ReturnSeries {
  name: string;
  dates: string[] | null;
  values: number[];
  /** Set where the values are the changes of a level, in its own unit, and not returns. */
  levelUnit?: LevelUnit;
  inputs?: SeriesInputs;
}

export type InputName = 'range' | 'realised' | 'implied';

/**
 * What is known of each day beyond its close, with null where the day lacks it. `range` and `realised` are
 * variances of the day, and `implied` is a volatility at its close. Any unit serves that a column keeps throughout.
 */
export interface SeriesInputs extends Partial<Record<InputName, (number | null)[]>> {
  /** The columns' days, by which they are matched to the returns. */
  dates: string[] | null;
}

export type { DistributionName, MeanName, VarianceName };
export type PriorName = 'weak' | 'paper';
export type MethodName = 'fast' | 'rt' | 'cv' | 'mcmc' | 'mle';

export interface Parameter {
  name: string;
  symbol: string;
  help: string;
  /** The values that it lies between. */
  range: [number, number];
}

/** What a variance model, a distribution or a mean says of itself. */
export interface About {
  label: string;
  help: string;
  parameters: Parameter[];
  /** The distributions with which a comparison tries a variance model unasked. */
  rivals?: DistributionName[];
}

export interface ModelSpec {
  variance: VarianceName;
  /** Lags of the squared shock, then lags of the variance. */
  order: [number, number];
  dist: DistributionName;
  mean: MeanName;
  prior: PriorName;
  /** What `auto` has found to read beside the closes. */
  inputs?: InputName[];
}

/** A null setting stands for the method's own default. */
export interface MethodSpec {
  method: MethodName;
  refine: boolean;
  family: 'full' | 'diagonal';
  factor: 'covariance' | 'precision' | null;
  samples: number | null;
  iterations: number | null;
  seed: number;
}

export type FitOptions = Partial<Omit<ModelSpec, 'inputs'> & MethodSpec>;

/** A distribution of the family in `inference/variational/flow.ts`. */
export interface Approximation {
  /** Unconstrained, as in `inference/coordinates.ts`; or for `mle` the parameters themselves. */
  coordinates: 'probit' | 'paper' | 'natural';
  /** The root mean square of the returns first fitted, which scales μ and the floor of ω. */
  meanUnit: number;
  location: number[];
  /** Lower-triangular scale, row by row, zeros included. */
  scale: number[];
  /** The terms that bend and skew the Gaussian; empty for a plain Gaussian. */
  shape: number[];
}

/** How far a fit can be trusted. A measure that its method does not give is null. */
export interface Quality {
  iterations: number;
  elbo: number | null;
  /** An estimate of a variational fit's Kullback–Leibler divergence from the posterior: 0 is exact. */
  misfit: number | null;
  /** Pareto k̂ of the importance weights: good under 0.5, usable to 0.7. */
  paretoK: number | null;
  logEvidence: number | null;
  /** The largest split R̂ over the parameters. */
  rHat: number | null;
  /** The smallest effective sample size over the parameters. */
  effectiveSampleSize: number | null;
  /** Where the standard errors of `mle` come from. */
  standardErrors: 'hessian' | 'outer-product' | null;
}

export type Strategy = 'auto' | 'uvb' | 'seq';
/** What produced a posterior. `refit` is a new fit in place of an update. */
export type StepKind = 'fit' | 'refit' | 'uvb' | 'seq';

/**
 * A fitted model, as plain JSON. It describes the first `count` returns of its series, and every
 * function that takes it with a series reads no further.
 */
export interface Posterior {
  model: ModelSpec;
  /** Of a model that makes choices of its own: what it chose and why, and whether the mean was left to it. */
  choice?: { reason: string; choseMean: boolean };
  method: MethodSpec;
  count: number;
  approximation: Approximation;
  /** Equally weighted parameter draws, row by row, where the method gives draws (`mcmc`, `refine`). */
  sample: number[] | null;
  converged: boolean;
  quality: Quality;
  /** The ELBO at each iteration, thinned to at most 200 points. */
  trace: { iteration: number; elbo: number }[];
  step: StepKind;
  /** Days taken in by UVB since the whole likelihood was last used. */
  daysSinceRefresh: number;
  fitMs: number;
  /** Set where it was fitted in place of a posterior of an earlier release's `auto`. */
  replacesOutdated?: true;
}

export interface FitProgress {
  stage: 'optimising' | 'refining' | 'sampling';
  /** From 0 to 1 within the stage; a guess where the end is not known. */
  fraction: number;
  /** The fit as it stands, not converged. It takes little time, and any function accepts it. */
  current: () => Posterior;
}
