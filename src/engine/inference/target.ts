import type { Likelihood } from '../kernel/types';
import type { Coordinates } from './coordinates';

/** All that inference sees: a log density over θ, with its gradient, for a batch of points row by row. */
export interface Target {
  size: number;
  /** A point with no density gets −∞. */
  evaluate(thetas: Float64Array, count: number, values: Float64Array, gradients: Float64Array | null): void;
}

/** Adds a log prior density, and its gradient, to a batch. */
export type AddPrior = (
  thetas: Float64Array,
  count: number,
  values: Float64Array,
  gradients: Float64Array | null,
) => void;

/** The likelihood times a prior: the model's own, another, or none. */
export function createTarget(
  coordinates: Coordinates,
  likelihood: Likelihood,
  prior: 'model' | 'none' | AddPrior = 'model',
): Target {
  const { size } = coordinates;
  let draws = new Float64Array();
  let byDraw = draws;
  return {
    size,
    evaluate(thetas, count, values, gradients) {
      if (draws.length < count * size) {
        draws = new Float64Array(count * size);
        byDraw = new Float64Array(count * size);
      }
      likelihood.evaluate(coordinates.toDraws(thetas, count, draws), count, values, gradients && byDraw);
      if (gradients) coordinates.pullBack(byDraw, count, gradients, prior === 'model');
      if (prior === 'model') coordinates.addLogPrior(count, values);
      else if (prior !== 'none') prior(thetas, count, values, gradients);
      for (let index = 0; index < count; index++) if (!(values[index] < Infinity)) values[index] = -Infinity;
    },
  };
}
