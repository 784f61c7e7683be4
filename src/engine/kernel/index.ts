import { dailyLogDensities, type Layout } from '../models/layout';
import { mean } from '../numerics/statistics';
import type { Observations } from '../observations';
import { kernelModule } from './module';
import { PlainLikelihood } from './plain';
import { SimdLikelihood } from './simd';
import type { Likelihood } from './types';

/** The returns before `from` only warm the variance up. */
export function createLikelihood(layout: Layout, observations: Observations, from = 0): Likelihood {
  const kernel = kernelModule();
  return kernel
    ? new SimdLikelihood(kernel, layout, observations, from)
    : new PlainLikelihood(layout, observations, from);
}

/**
 * The same to about four decimals in half the time, which serves a search that stops well short of that. Null unless
 * the kernel's build in single precision has the model and its distribution.
 */
export function roughLikelihood(layout: Layout, observations: Observations): Likelihood | null {
  const kernel = layout.variance.isNearlyGaussian && kernelModule('single');
  const passes = [`${layout.variance.piece.pass(layout)}Filter`, layout.distribution.piece.pass];
  return kernel && passes.every((pass) => pass in kernel.passes)
    ? new SimdLikelihood(kernel, layout, observations, 0)
    : null;
}

export function kernelName(): 'simd' | 'plain' {
  return kernelModule() ? 'simd' : 'plain';
}

/** Of every return, even for a model that is fitted to some of them, so that models can be compared. */
export function logLikelihoodAt(layout: Layout, observations: Observations, draw: Float64Array): number {
  if (layout.variance.select)
    return observations.returns.length * mean(dailyLogDensities(layout, observations, draw));
  const value = new Float64Array(1);
  createLikelihood(layout, observations).evaluate(draw, 1, value, null);
  return value[0];
}

/** Each draw's recursion after the last return, as it would save itself. */
export function finalStates(layout: Layout, observations: Observations, draws: Float64Array): Float64Array {
  return (
    layout.variance.finalStates?.(layout, observations, draws) ??
    createLikelihood(layout, observations).finalStates(draws, draws.length / layout.size)
  );
}
