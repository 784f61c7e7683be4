import { mean, quantile } from '../numerics/statistics';
import type { Band } from './types';

function bandOfSorted(sorted: Float64Array): Band {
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

/** Bands of the same draws on one day after another. Their order changes slowly, which suits an insertion sort. */
export class DrawOrder {
  private readonly order: Int32Array;
  private readonly sorted: Float64Array;
  private started = false;

  constructor(count: number) {
    this.order = new Int32Array(count).map((_, index) => index);
    this.sorted = new Float64Array(count);
  }

  band(values: Float64Array): Band {
    const { order, sorted } = this;
    if (!this.started) order.sort((a, b) => values[a] - values[b]);
    this.started = true;
    for (let rank = 0; rank < order.length; rank++) {
      const index = order[rank];
      const value = values[index];
      let at = rank;
      for (; at > 0 && sorted[at - 1] > value; at--) {
        sorted[at] = sorted[at - 1];
        order[at] = order[at - 1];
      }
      sorted[at] = value;
      order[at] = index;
    }
    return bandOfSorted(sorted);
  }
}
