import { estimateOf } from '../inference/draws';
import { layoutOf } from '../models/layout';
import { STATE_SIZE, Variance } from '../models/variance';
import { returnsOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';
import { wideEnsemble } from './ensemble';

/** A model at fixed parameters, as it stands after some day. */
export interface Stepper {
  /** Of the next return. */
  readonly mean: number;
  /** The variance of the next return. */
  readonly next: number;
  observe(value: number): void;
  save(states: Float64Array, at: number): void;
  restore(states: Float64Array, at: number): unknown;
}

/** What a book needs of one instrument, whatever its model. */
export interface Margin {
  /** Of each return given those before it, and last of the day after them. */
  means: Float64Array;
  volatilities: Float64Array;
  /** After the last return. */
  stepper: Stepper;
  /** How many numbers the stepper saves. */
  stateSize: number;
}

/** Filters the first `count` returns at the estimate. Those beyond the posterior's own are out of sample. */
export function marginOf(posterior: Posterior, series: ReturnSeries, count = posterior.count): Margin {
  const returns = returnsOf(series, count);
  const stepper = new Variance(layoutOf(posterior.model), estimateOf(posterior));
  stepper.startOn(returns.subarray(0, posterior.count));
  const means = new Float64Array(count + 1);
  const volatilities = new Float64Array(count + 1);
  for (let day = 0; day <= count; day++) {
    means[day] = stepper.mean;
    volatilities[day] = Math.sqrt(stepper.next);
    if (day < count) stepper.observe(returns[day]);
  }
  return { means, volatilities, stepper, stateSize: STATE_SIZE };
}

/** The next day's volatility under each of some hundreds of equally weighted draws. */
export function volatilityDraws(posterior: Posterior, series: ReturnSeries): Float64Array {
  return wideEnsemble(posterior, series).volatilities();
}
