import { binomialCdf, chiSquaredTest } from '../diagnostics/significance';
import type { HypothesisTest } from '../diagnostics/types';
import type { Zone } from './types';

export interface ExceptionCount {
  days: number;
  exceptions: number;
  tailProbability: number;
}

/** Is the share of exceptions the one that the level promises? */
export function kupiecTest({ days, exceptions, tailProbability }: ExceptionCount): HypothesisTest {
  return chiSquaredTest(deviance(days, exceptions, tailProbability), 1);
}

/** Christoffersen's test: is an exception as likely after an exception as after an ordinary day? */
export function independenceTest(exceeded: boolean[]): HypothesisTest {
  // Of the days after an ordinary day, then of those after an exception.
  const days = [0, 0];
  const exceptions = [0, 0];
  for (let day = 1; day < exceeded.length; day++) {
    const previous = Number(exceeded[day - 1]);
    days[previous]++;
    if (exceeded[day]) exceptions[previous]++;
  }
  const pooledRate = (exceptions[0] + exceptions[1]) / (exceeded.length - 1);
  const [afterOrdinary, afterException] = days.map((count, i) => deviance(count, exceptions[i], pooledRate));
  return chiSquaredTest(afterOrdinary + afterException, 1);
}

export function conditionalCoverageTest(
  kupiec: HypothesisTest,
  independence: HypothesisTest,
): HypothesisTest {
  return chiSquaredTest(kupiec.statistic + independence.statistic, 2);
}

/**
 * Du and Escanciano's (2017) unconditional test, two-sided. Each day's depth into the forecast tail
 * runs from 0 at the VaR to 1 at its far end; under a right forecast its mean and variance are known.
 */
export function shortfallTest(probabilities: number[], tailProbability: number): HypothesisTest {
  const depth = probabilities.reduce((sum, p) => sum + Math.max(0, 1 - p / tailProbability), 0);
  const days = probabilities.length;
  const variance = tailProbability * (1 / 3 - tailProbability / 4);
  const statistic = (depth - (days * tailProbability) / 2) / Math.sqrt(days * variance);
  return { statistic, p: chiSquaredTest(statistic ** 2, 1).p };
}

export function baselZone({ days, exceptions, tailProbability }: ExceptionCount): Zone {
  // Over five days or fewer, the rule alone would turn a clean record yellow.
  if (exceptions === 0) return 'green';
  const cumulative = binomialCdf(exceptions, days, tailProbability);
  if (cumulative >= 0.9999) return 'red';
  return cumulative >= 0.95 ? 'yellow' : 'green';
}

export function countExceptions(exceeded: boolean[]): number {
  return exceeded.filter(Boolean).length;
}

/** Twice the log-likelihood ratio of the observed rate to `rate`, with 0 log 0 taken as its limit, 0. */
function deviance(days: number, exceptions: number, rate: number): number {
  const term = (count: number, share: number): number =>
    count === 0 ? 0 : count * Math.log(count / (days * share));
  return 2 * (term(exceptions, rate) + term(days - exceptions, 1 - rate));
}
