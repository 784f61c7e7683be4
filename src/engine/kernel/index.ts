import { dailyLogDensities, type Layout, recursionOf } from '../models/layout';
import { mean } from '../numerics/statistics';
import { kernelModule } from './module';
import { PlainLikelihood } from './plain';
import { SimdLikelihood } from './simd';
import type { Likelihood } from './types';

/** The returns before `from` only warm the variance up. */
export function createLikelihood(layout: Layout, returns: Float64Array, from = 0): Likelihood {
  const kernel = kernelModule();
  return kernel
    ? new SimdLikelihood(kernel, layout, returns, from)
    : new PlainLikelihood(layout, returns, from);
}

export function kernelName(): 'simd' | 'plain' {
  return kernelModule() ? 'simd' : 'plain';
}

/** Of every return, even for a model that is fitted to some of them, so that models can be compared. */
export function logLikelihoodAt(layout: Layout, returns: Float64Array, draw: Float64Array): number {
  if (layout.variance.select) return returns.length * mean(dailyLogDensities(layout, returns, draw));
  const value = new Float64Array(1);
  createLikelihood(layout, returns).evaluate(draw, 1, value, null);
  return value[0];
}

/** Each draw's recursion after the last return, as it would save itself. */
export function finalStates(layout: Layout, returns: Float64Array, draws: Float64Array): Float64Array {
  const count = draws.length / layout.size;
  if (!layout.variance.select) return createLikelihood(layout, returns).finalStates(draws, count);
  // One run through the returns serves every draw.
  const states = new Float64Array(count * layout.stateSize);
  const first = recursionOf(layout, draws).startOn(returns);
  for (let day = 0; day < returns.length; day++) first.observe(returns[day]);
  first.save(states, 0);
  for (let index = 1; index < count; index++)
    recursionOf(layout, draws, index * layout.size)
      .restore(states, 0)
      .save(states, index * layout.stateSize);
  return states;
}
