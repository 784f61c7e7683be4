// The specification and test oracle of `assembly.ts`, which runs in its place where SIMD is missing.
import { solveLower, solveTransposed } from '../../../numerics/triangular';
import { CLIP, KNEE, LIFT_MEAN, SOFT_MEAN_SQUARE } from './slots';
import type { FlowMap, Terms } from './types';

/** One point on its way through a flow, a coordinate after another. */
class Point {
  readonly z: number[] = [];
  /** The softly clipped z, and the products of its pairs. */
  readonly soft: number[] = [];
  readonly pairs: number[] = [];
  /** √(KNEE² + z²) − KNEE less its mean, and its slope. */
  readonly lifts: number[] = [];
  readonly liftSlopes: number[] = [];
  readonly stretches: number[] = [];
  readonly x: number[] = [];
  logJacobian = 0;

  /** From z, or backwards from x. */
  constructor({ size, shape }: Terms, skews: number[], given: ArrayLike<number>, isBackwards: boolean) {
    const { soft, pairs } = this;
    for (let index = 0, term = 0; index < size; index++) {
      term++;
      const logStretch = soft.reduce((total, value) => total + shape[term++] * value, 0);
      const bend = pairs.reduce((total, value) => total + shape[term++] * value, 0);
      const stretch = Math.exp(logStretch);
      const skew = skews[index];
      const z = isBackwards ? unskewed((given[index] - bend) / stretch, skew) : given[index];
      const radius = Math.sqrt(KNEE * KNEE + z * z);
      const clipped = z / Math.sqrt(1 + (z * z) / (CLIP * CLIP));
      pairs.push(...soft.map((other) => clipped * other), clipped * clipped - SOFT_MEAN_SQUARE);
      soft.push(clipped);
      this.z.push(z);
      this.lifts.push(radius - KNEE - LIFT_MEAN);
      this.liftSlopes.push(z / radius);
      this.stretches.push(stretch);
      this.x.push(bend + stretch * (z + skew * this.lifts[index]));
      this.logJacobian += logStretch + Math.log(1 + (skew * z) / radius);
    }
  }
}

/** The z at which z + skew × lift(z) is `value`. */
function unskewed(value: number, skew: number): number {
  const level = value + skew * (KNEE + LIFT_MEAN);
  const slack = 1 - skew * skew;
  return (level - skew * Math.sqrt(level * level + slack * KNEE * KNEE)) / slack;
}

/** The gradient of the log density in x, by back-substitution through the triangular Jacobian. */
function slopesInX({ size, shape }: Terms, skews: number[], point: Point): Float64Array {
  const { z, soft, lifts, liftSlopes, stretches } = point;
  const byX = new Float64Array(size);
  const bySoft = new Float64Array(size);
  for (let index = size - 1, first = shape.length; index >= 0; index--) {
    const skew = skews[index];
    const slope = 1 + skew * liftSlopes[index];
    const curve = (skew * (1 - liftSlopes[index] ** 2)) / (lifts[index] + KNEE + LIFT_MEAN);
    const room = 1 - (soft[index] / CLIP) ** 2;
    byX[index] = (-z[index] - curve / slope + room ** 1.5 * bySoft[index]) / (stretches[index] * slope);
    const byLogStretch = 1 + byX[index] * stretches[index] * (z[index] + skew * lifts[index]);
    first -= ((index + 1) * (index + 2)) / 2;
    for (let j = 0, term = first + 1 + index; j < index; j++) {
      bySoft[j] -= shape[first + 1 + j] * byLogStretch;
      for (let k = 0; k <= j; k++, term++) {
        bySoft[j] -= byX[index] * shape[term] * soft[k];
        bySoft[k] -= byX[index] * shape[term] * soft[j];
      }
    }
  }
  return byX;
}

export const plainMap: FlowMap = {
  push(flow, points, { thetas, logJacobians }) {
    const { size, location, scale } = flow;
    const skews = flow.skews();
    for (let row = 0; row < points.length; row += size) {
      const { x, logJacobian } = new Point(flow, skews, points.subarray(row, row + size), false);
      for (let index = 0; index < size; index++) {
        thetas[row + index] = location[index];
        for (let k = 0; k <= index; k++) thetas[row + index] += scale[index * size + k] * x[k];
      }
      logJacobians[row / size] = logJacobian;
    }
  },

  addDensity(flow, thetas, count, values, gradients) {
    const { size, location, scale } = flow;
    const skews = flow.skews();
    for (let row = 0; row < count * size; row += size) {
      const x = solveLower(
        scale,
        location.map((centre, index) => thetas[row + index] - centre),
      );
      const point = new Point(flow, skews, x, true);
      values[row / size] -= point.z.reduce((total, z) => total + 0.5 * z * z, point.logJacobian);
      if (!gradients) continue;
      solveTransposed(scale, slopesInX(flow, skews, point)).forEach(
        (slope, index) => (gradients[row + index] += slope),
      );
    }
  },

  sumSlopes(flow, points, weights, slopes, out) {
    const { size, scale } = flow;
    const skews = flow.skews();
    for (const sums of [out.location, out.scale, out.shape]) sums.fill(0);
    weights.forEach((weight, at) => {
      const row = at * size;
      const point = new Point(flow, skews, points.subarray(row, row + size), false);
      for (let index = 0, term = 0; index < size; index++) {
        out.location[index] += weight * slopes[row + index];
        for (let k = 0; k <= index; k++)
          out.scale[index * size + k] += weight * slopes[row + index] * point.x[k];
        let byX = 0;
        for (let k = index; k < size; k++) byX += scale[k * size + index] * slopes[row + k];
        const [skew, lift, liftSlope] = [skews[index], point.lifts[index], point.liftSlopes[index]];
        const bySkewed = byX * point.stretches[index];
        out.shape[term++] +=
          weight * (1 - skew * skew) * (bySkewed * lift + liftSlope / (1 + skew * liftSlope));
        const byLogStretch = 1 + bySkewed * (point.z[index] + skew * lift);
        for (let k = 0; k < index; k++) out.shape[term++] += weight * byLogStretch * point.soft[k];
        for (let k = 0; k < (index * (index + 1)) / 2; k++)
          out.shape[term++] += weight * byX * point.pairs[k];
      }
    });
  },
};
