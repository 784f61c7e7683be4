import { mean, quantile } from '../numerics/statistics';
import type { Band } from '../results/types';

export function bandOfSorted(sorted: Float64Array): Band {
  return {
    mean: mean(sorted),
    q05: quantile(sorted, 0.05),
    q25: quantile(sorted, 0.25),
    q50: quantile(sorted, 0.5),
    q75: quantile(sorted, 0.75),
    q95: quantile(sorted, 0.95),
  };
}

export function bandOf(values: ArrayLike<number>): Band {
  return bandOfSorted(new Float64Array(values).sort());
}

/** A band around a point forecast, which takes the place of the mean and the median. */
export function centredOn(band: Band, centre: number): Band {
  return {
    mean: centre,
    q05: Math.min(band.q05, centre),
    q25: Math.min(band.q25, centre),
    q50: centre,
    q75: Math.max(band.q75, centre),
    q95: Math.max(band.q95, centre),
  };
}
