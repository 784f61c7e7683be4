import { estimateOf } from '../inference/draws';
import type { Innovation } from '../innovations/types';
import { layoutOf, recursionOf } from '../models/layout';
import { observationsOf } from '../observations';
import type { Posterior, ReturnSeries } from '../types';
import { wideEnsemble } from './ensemble';

/** One instrument at its estimate, whatever its model. */
export interface Margin {
  /** Of each return given those before it, and last of the day after them. */
  means: Float64Array;
  volatilities: Float64Array;
  distribution: Innovation;
  /** The expected variance of each of the days after the last. */
  expected(days: number): Float64Array;
}

/** Filters the first `count` returns at the estimate. Those beyond the posterior's own are out of sample. */
export function marginOf(posterior: Posterior, series: ReturnSeries, count = posterior.count): Margin {
  const layout = layoutOf(posterior.model);
  const observations = observationsOf(series, count);
  const { returns } = observations;
  const recursion = recursionOf(layout, estimateOf(posterior)).startOn(returns.subarray(0, posterior.count));
  const means = new Float64Array(count + 1);
  const volatilities = new Float64Array(count + 1);
  for (let day = 0; day <= count; day++) {
    means[day] = recursion.mean;
    volatilities[day] = Math.sqrt(recursion.next);
    if (day < count) recursion.observe(returns[day], observations, day);
  }
  const expected = (days: number): Float64Array => {
    const variances = new Float64Array(days);
    recursion.project(variances);
    return variances;
  };
  return { means, volatilities, distribution: recursion.distribution, expected };
}

/** The next day's volatility under each of some hundreds of equally weighted draws. */
export function volatilityDraws(posterior: Posterior, series: ReturnSeries): Float64Array {
  return wideEnsemble(posterior, series).volatilities();
}
