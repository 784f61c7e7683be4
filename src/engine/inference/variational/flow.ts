import { LOG_ROOT_TWO_PI } from '../../numerics/normal';
import { logDeterminant } from '../../numerics/triangular';
import type { Approximation } from '../../types';
import type { AddPrior } from '../target';
import { flowMap } from './map';
import type { Image } from './map/types';

/** Coordinate i has a skew, i stretches and i(i+1)/2 bends, in that order. */
export function shapeLength(size: number): number {
  return (size * (size + 1) * (size + 2)) / 6;
}

/**
 * The variational family: θ = location + scale × x, where x is a standard normal z made skewed and
 * curved. With t the softly clipped z,
 *
 *   x_i = Σ bend_ijk t_j t_k + exp(Σ stretch_ij t_j) × (z_i + tanh(skew_i) × lift(z_i)),   j, k < i.
 *
 * The map is triangular and increasing, so its density is known. With no shape terms it is a Gaussian.
 */
export class Flow {
  readonly size: number;

  constructor(
    readonly location: Float64Array,
    readonly scale: Float64Array,
    readonly shape: Float64Array = new Float64Array(shapeLength(location.length)),
  ) {
    this.size = location.length;
  }

  static of({ location, scale, shape }: Pick<Approximation, 'location' | 'scale' | 'shape'>): Flow {
    const terms = shape.length ? new Float64Array(shape) : undefined;
    return new Flow(new Float64Array(location), new Float64Array(scale), terms);
  }

  toJSON(): Pick<Approximation, 'location' | 'scale' | 'shape'> {
    const shape = this.shape.some((term) => term !== 0) ? toArray(this.shape) : [];
    return { location: toArray(this.location), scale: toArray(this.scale), shape };
  }

  /** Takes standard normal points, row by row, to θ. */
  push(points: Float64Array, image = imageFor(points.length / this.size, this.size)): Image {
    flowMap().push(this, points, image);
    const logScale = logDeterminant(this.scale, this.size);
    for (let point = 0; point < image.logJacobians.length; point++) image.logJacobians[point] += logScale;
    return image;
  }

  /** Each coordinate's tanh(skew). */
  skews(): number[] {
    const skews = [];
    for (let index = 0; index < this.size; index++) skews.push(Math.tanh(this.shape[shapeLength(index)]));
    return skews;
  }
}

/** `Array.from` goes through an iterator, which is slow. */
function toArray(numbers: Float64Array): number[] {
  const array = [];
  for (let index = 0; index < numbers.length; index++) array.push(numbers[index]);
  return array;
}

export function imageFor(count: number, size: number): Image {
  return { thetas: new Float64Array(count * size), logJacobians: new Float64Array(count) };
}

/** A flow's log density, as the prior of the next update. */
export function flowPrior(flow: Flow): AddPrior {
  const constant = -flow.size * LOG_ROOT_TWO_PI - logDeterminant(flow.scale, flow.size);
  return (thetas, count, values, gradients) => {
    flowMap().addDensity(flow, thetas, count, values, gradients);
    for (let point = 0; point < count; point++) values[point] += constant;
  };
}
