import { LOG_ROOT_TWO_PI } from '../../numerics/normal';
import { logDeterminant, solveLower, solveTransposed } from '../../numerics/triangular';
import type { AddPrior } from '../target';
import { Basis, CLIP, KNEE, LIFT_MEAN } from './basis';
import type { Flow } from './flow';

/** A flow's log density, as the prior of the next update. */
export function flowPrior(flow: Flow): AddPrior {
  const density = new FlowDensity(flow);
  return (thetas, count, values, gradients) => density.add(thetas, count, values, gradients);
}

class FlowDensity {
  private readonly skews: number[];
  private readonly constant: number;
  /** Of the one point in hand. */
  private readonly basis: Basis;
  private readonly vector: Float64Array;
  private readonly stretches: Float64Array;
  private readonly bySoft: Float64Array;

  constructor(private readonly flow: Flow) {
    const { size } = flow;
    this.skews = flow.skews();
    this.constant = -size * LOG_ROOT_TWO_PI - logDeterminant(flow.scale, size);
    this.basis = new Basis(size, new Float64Array(size));
    this.vector = new Float64Array(size);
    this.stretches = new Float64Array(size);
    this.bySoft = new Float64Array(size);
  }

  add(thetas: Float64Array, count: number, values: Float64Array, gradients: Float64Array | null): void {
    const { size, location, scale } = this.flow;
    const { vector } = this;
    for (let point = 0, row = 0; point < count; point++, row += size) {
      for (let index = 0; index < size; index++) vector[index] = thetas[row + index] - location[index];
      solveLower(scale, vector);
      values[point] += this.invert();
      if (!gradients) continue;
      this.differentiate();
      solveTransposed(scale, vector);
      for (let index = 0; index < size; index++) gradients[row + index] += vector[index];
    }
  }

  /** Finds the z that the flow takes to the x in `vector`, one coordinate after another. */
  private invert(): number {
    const { size, shape } = this.flow;
    const { basis, vector, stretches, skews } = this;
    const { points: z, features } = basis;
    let logDensity = this.constant;
    let slopes = 1;
    for (let index = 0, term = 0; index < size; index++) {
      term++;
      let logStretch = 0;
      for (let k = 0; k < index; k++) logStretch += shape[term++] * features[k];
      let rest = vector[index];
      for (let k = 0; k < (index * (index + 1)) >> 1; k++) rest -= shape[term++] * features[3 * size + k];
      stretches[index] = Math.exp(logStretch);
      const skew = skews[index];
      const level = rest / stretches[index] + skew * (KNEE + LIFT_MEAN);
      const slack = 1 - skew * skew;
      z[index] = (level - skew * Math.sqrt(level * level + slack * KNEE * KNEE)) / slack;
      basis.refreshCoordinate(0, index);
      logDensity -= 0.5 * z[index] * z[index] + logStretch;
      slopes *= 1 + skew * features[2 * size + index];
    }
    return logDensity - Math.log(slopes);
  }

  /** Leaves the gradient in x in `vector`, by back-substitution through the triangular Jacobian. */
  private differentiate(): void {
    const { size, shape } = this.flow;
    const { vector, stretches, skews, bySoft } = this;
    const { points: z, features } = this.basis;
    for (let index = 0; index < size; index++) bySoft[index] = 0;
    for (let index = size - 1, first = shape.length; index >= 0; index--) {
      const lift = features[size + index];
      const liftSlope = features[2 * size + index];
      const slope = 1 + skews[index] * liftSlope;
      const curve = (skews[index] * (1 - liftSlope * liftSlope)) / (lift + KNEE + LIFT_MEAN);
      const room = 1 - (features[index] * features[index]) / (CLIP * CLIP);
      const byZ = -z[index] - curve / slope + room * Math.sqrt(room) * bySoft[index];
      const byX = byZ / (stretches[index] * slope);
      const byLogStretch = 1 + byX * stretches[index] * (z[index] + skews[index] * lift);
      first -= ((index + 1) * (index + 2)) >> 1;
      for (let j = 0, term = first + 1 + index; j < index; j++) {
        const pull = byX * features[j];
        let bend = 0;
        for (let k = 0; k <= j; k++, term++) {
          bend += shape[term] * features[k];
          bySoft[k] -= shape[term] * pull;
        }
        bySoft[j] -= byX * bend + shape[first + 1 + j] * byLogStretch;
      }
      vector[index] = byX;
    }
  }
}
