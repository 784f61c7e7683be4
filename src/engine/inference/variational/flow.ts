import { logDeterminant } from '../../numerics/triangular';
import type { Approximation } from '../../types';
import type { Basis } from './basis';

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
    const shape = this.shape.some((term) => term !== 0) ? Array.from(this.shape) : [];
    return { location: Array.from(this.location), scale: Array.from(this.scale), shape };
  }

  push(basis: Basis, image = new Image(basis)): Image {
    this.shapePoints(basis, image);
    const { size, location, scale } = this;
    const { shaped, thetas } = image;
    for (let row = 0; row < basis.count * size; row += size) {
      for (let index = 0; index < size; index++) {
        let theta = location[index];
        for (let k = 0; k <= index; k++) theta += scale[index * size + k] * shaped[row + k];
        thetas[row + index] = theta;
      }
    }
    return image;
  }

  private shapePoints({ points, features, stride, count }: Basis, image: Image): void {
    const { size, shape } = this;
    const { shaped, stretches, logJacobians } = image;
    const skews = this.skews();
    const logScale = logDeterminant(this.scale, size);
    for (let point = 0, row = 0; point < count; point++, row += stride) {
      let logStretches = logScale;
      let slopes = 1;
      for (let index = 0, term = 0, at = point * size; index < size; index++, at++) {
        term++;
        let logStretch = 0;
        for (let k = 0; k < index; k++) logStretch += shape[term++] * features[row + k];
        let bend = 0;
        const pairs = (index * (index + 1)) >> 1;
        for (let k = 0; k < pairs; k++) bend += shape[term++] * features[row + 3 * size + k];
        const stretch = Math.exp(logStretch);
        stretches[at] = stretch;
        shaped[at] = bend + stretch * (points[at] + skews[index] * features[row + size + index]);
        logStretches += logStretch;
        slopes *= 1 + skews[index] * features[row + 2 * size + index];
      }
      logJacobians[point] = logStretches + Math.log(slopes);
    }
  }

  /** Each coordinate's tanh(skew). */
  skews(): number[] {
    const skews = [];
    for (let index = 0; index < this.size; index++) skews.push(Math.tanh(this.shape[shapeLength(index)]));
    return skews;
  }
}

/** Where a flow takes the points of a basis. */
export class Image {
  readonly thetas: Float64Array;
  readonly logJacobians: Float64Array;
  /** x, and the exponential factor in it. */
  readonly shaped: Float64Array;
  readonly stretches: Float64Array;

  constructor({ count, size }: Basis) {
    this.thetas = new Float64Array(count * size);
    this.shaped = new Float64Array(count * size);
    this.stretches = new Float64Array(count * size);
    this.logJacobians = new Float64Array(count);
  }
}
