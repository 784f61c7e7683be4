/** Beyond about this size, a standard normal coordinate bends the later ones no further. */
export const CLIP = 4;
/** The skew is a parabola within this distance of the centre, and a change of slope beyond it. */
export const KNEE = 2;
/** Near the mean of `soft²` and of the hyperbola, so that shape terms leave the centre almost in place. */
const SOFT_MEAN_SQUARE = 0.85;
export const LIFT_MEAN = 0.22;

/**
 * Standard normal points with the functions of them that a `Flow` uses. A row of `features` holds, for
 * each coordinate z, its softly clipped value, then the lift √(KNEE² + z²) − KNEE less its mean, then
 * that lift's slope; and last the products of pairs of clipped values.
 */
export class Basis {
  readonly stride: number;
  readonly features: Float64Array;

  constructor(
    readonly size: number,
    readonly points: Float64Array,
    readonly count = points.length / size,
  ) {
    this.stride = 3 * size + (size * (size - 1)) / 2;
    this.features = new Float64Array(count * this.stride);
    this.refresh();
  }

  /** To be called after changing `points`. */
  refresh(): void {
    for (let point = 0; point < this.count; point++) {
      for (let index = 0; index < this.size; index++) this.refreshCoordinate(point, index);
    }
  }

  /** It needs the point's earlier coordinates to be fresh. */
  refreshCoordinate(point: number, index: number): void {
    const { size, features } = this;
    const row = point * this.stride;
    const z = this.points[point * size + index];
    const soft = z / Math.sqrt(1 + (z * z) / (CLIP * CLIP));
    const radius = Math.sqrt(KNEE * KNEE + z * z);
    features[row + index] = soft;
    features[row + size + index] = radius - KNEE - LIFT_MEAN;
    features[row + 2 * size + index] = z / radius;
    if (index === size - 1) return;
    const pairs = row + 3 * size + ((index * (index + 1)) >> 1);
    for (let other = 0; other < index; other++) features[pairs + other] = soft * features[row + other];
    features[pairs + index] = soft * soft - SOFT_MEAN_SQUARE;
  }
}
