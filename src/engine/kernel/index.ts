import type { Layout } from '../models/layout';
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

export function logLikelihoodAt(layout: Layout, returns: Float64Array, draw: Float64Array): number {
  const value = new Float64Array(1);
  createLikelihood(layout, returns).evaluate(draw, 1, value, null);
  return value[0];
}

/** Each draw's recursion after the last return, as it would save itself. */
export function finalStates(layout: Layout, returns: Float64Array, draws: Float64Array): Float64Array {
  return createLikelihood(layout, returns).finalStates(draws, draws.length / layout.size);
}
