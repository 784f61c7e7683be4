import betainc from '@stdlib/math-base-special-betainc';
import gammainc from '@stdlib/math-base-special-gammainc';
import type { HypothesisTest } from './types';

export function rejects(test: Pick<HypothesisTest, 'p'>): boolean {
  return test.p < 0.05;
}

export function chiSquaredTest(statistic: number, degreesOfFreedom: number): HypothesisTest {
  // Rounding can take a statistic whose true value is zero just below it.
  if (statistic <= 0 || degreesOfFreedom === 0) return { statistic: 0, p: 1 };
  return { statistic, p: gammainc(statistic / 2, degreesOfFreedom / 2, true, true) };
}

/** P(X ≤ successes) for a binomial X. */
export function binomialCdf(successes: number, trials: number, probability: number): number {
  if (successes < 0) return 0;
  if (successes >= trials) return 1;
  return betainc(1 - probability, trials - successes, successes + 1);
}
