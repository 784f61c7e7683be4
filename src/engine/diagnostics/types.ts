export interface HypothesisTest {
  statistic: number;
  p: number;
}

export interface ResidualCheck extends HypothesisTest {
  id: 'ljung-box' | 'ljung-box-squares' | 'arch-lm' | 'sign-bias';
  label: string;
  degreesOfFreedom: number;
  /** Whether the model stands at the 5% level. */
  passed: boolean;
  reading: string;
}

/** Checks of a model at its estimate, on its standardised residuals. */
export interface Diagnostics {
  tests: ResidualCheck[];
  /** Ascending. Every point of the tails, and a selection of the middle. */
  qq: { theoretical: number[]; observed: number[]; reading: string };
  /** The next day's volatility after each return, both in daily percent. */
  newsImpact: { returns: number[]; volatility: number[]; reading: string };
}

/** A model at its estimate, for diagnostics. */
export interface FittedModel {
  /** (return − mean) / volatility, one a return. */
  residuals: number[];
  /** The fitted distribution's quantile function. */
  quantile: (probability: number) => number;
  /** The next day's volatility after a return, from a day of average variance. */
  newsImpact: (returnPercent: number) => number;
}
