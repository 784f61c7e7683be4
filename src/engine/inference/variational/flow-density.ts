import { LOG_ROOT_TWO_PI } from '../../numerics/normal';
import { logDeterminant, solveLower, solveTransposed } from '../../numerics/triangular';
import type { AddPrior } from '../target';
import { Basis, CLIP, KNEE, LIFT_MEAN } from './basis';
import { type Flow, shapeLength } from './flow';

/** A flow's log density, as the prior of the next update. */
export function flowPrior(flow: Flow): AddPrior {
  const { size, shape } = flow;
  const skews = flow.skews();
  const constant = -size * LOG_ROOT_TWO_PI - logDeterminant(flow.scale, size);
  const basis = new Basis(size, new Float64Array(size));
  const { points: z, features } = basis;
  const vector = new Float64Array(size);
  const stretches = new Float64Array(size);
  const bySoft = new Float64Array(size);

  /** Finds the z that the flow takes to the x in `vector`, one coordinate after another. */
  function invert(): number {
    let logDensity = constant;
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
  function differentiate(): void {
    for (let index = 0; index < size; index++) bySoft[index] = 0;
    for (let index = size - 1; index >= 0; index--) {
      const lift = features[size + index];
      const liftSlope = features[2 * size + index];
      const slope = 1 + skews[index] * liftSlope;
      const curve = (skews[index] * (1 - liftSlope * liftSlope)) / (lift + KNEE + LIFT_MEAN);
      const room = 1 - (features[index] * features[index]) / (CLIP * CLIP);
      const byZ = -z[index] - curve / slope + room * Math.sqrt(room) * bySoft[index];
      const byX = byZ / (stretches[index] * slope);
      const byLogStretch = 1 + byX * stretches[index] * (z[index] + skews[index] * lift);
      let term = shapeLength(index) + 1;
      for (let k = 0; k < index; k++) bySoft[k] -= shape[term++] * byLogStretch;
      for (let j = 0; j < index; j++) {
        for (let k = 0; k <= j; k++, term++) {
          bySoft[j] -= byX * shape[term] * features[k];
          bySoft[k] -= byX * shape[term] * features[j];
        }
      }
      vector[index] = byX;
    }
  }

  return (thetas, count, values, gradients) => {
    for (let point = 0, row = 0; point < count; point++, row += size) {
      for (let index = 0; index < size; index++) vector[index] = thetas[row + index] - flow.location[index];
      solveLower(flow.scale, vector);
      values[point] += invert();
      if (!gradients) continue;
      differentiate();
      solveTransposed(flow.scale, vector);
      for (let index = 0; index < size; index++) gradients[row + index] += vector[index];
    }
  };
}
