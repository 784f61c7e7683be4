import { cholesky, dot, solveLower, solveTransposed } from '../numerics/triangular';
import type { Coordinates } from './coordinates';
import type { Target } from './target';

export interface Peak {
  theta: Float64Array;
  value: number;
  /** The lower factor of minus the Hessian, made positive definite where it is not. */
  curvature: Float64Array;
  iterations: number;
  converged: boolean;
}

const DIFFERENCE = 1e-6;
const LONGEST_STEP = 1.5;

/** Points to search from, the most probable first. */
export function rankedStarts(target: Target, coordinates: Coordinates): Float64Array[] {
  const starts = coordinates.starts();
  const values = new Float64Array(starts.length);
  target.evaluate(Float64Array.from(starts.flat()), starts.length, values, null);
  return starts
    .map((start, index) => ({ start, value: values[index] }))
    .sort((a, b) => b.value - a.value)
    .map(({ start }) => Float64Array.from(start));
}

/** Newton's method, until the gain that it predicts is under `tolerance`. Null if the start has no density. */
export function climb(target: Target, start: Float64Array, tolerance: number, limit = 100): Peak | null {
  const measure = measurer(target);
  let here = measure(start);
  if (!here) return null;
  for (let iterations = 0; ; iterations++) {
    const { theta, value, curvature, gradient }: Slope = here;
    const step = solveTransposed(curvature, solveLower(curvature, gradient.slice()));
    const gain = dot(step, gradient) / 2;
    const peak = { theta, value, curvature, iterations, converged: gain < tolerance };
    if (peak.converged || iterations >= limit) return peak;
    let length = Math.min(1, LONGEST_STEP / Math.sqrt(dot(step, step)));
    // Near the top a gain is lost in the rounding of the value, while the gradient still points true.
    const floor = gain < 1e-7 ? value - 1e-7 : value;
    do {
      if (length < 1e-10) return peak;
      here = measure(theta.map((coordinate, index) => coordinate + length * step[index]));
      length *= 0.3;
    } while (!here || here.value <= floor);
  }
}

interface Slope extends Pick<Peak, 'theta' | 'value' | 'curvature'> {
  gradient: Float64Array;
}

/** One batch gives the gradient at a point and, by differences, its Hessian. */
function measurer(target: Target): (theta: Float64Array) => Slope | null {
  const { size } = target;
  const points = new Float64Array((size + 1) * size);
  const gradients = new Float64Array((size + 1) * size);
  const values = new Float64Array(size + 1);
  const hessian = new Float64Array(size * size);
  return (theta) => {
    for (let row = 0; row <= size; row++) points.set(theta, row * size);
    for (let row = 0; row < size; row++) points[row * size + row] += DIFFERENCE;
    target.evaluate(points, size + 1, values, gradients);
    if (!values.every(Number.isFinite) || !gradients.every(Number.isFinite)) return null;
    const gradient = gradients.slice(size * size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        const moved = gradients[row * size + column] + gradients[column * size + row];
        hessian[row * size + column] = (gradient[row] + gradient[column] - moved) / (2 * DIFFERENCE);
      }
    }
    return { theta, value: values[size], gradient, curvature: dampedFactor(hessian, size) };
  };
}

/** Adds to the diagonal until the matrix has a Cholesky factor, then as much again for a safe step. */
function dampedFactor(matrix: Float64Array, size: number): Float64Array {
  const plain = cholesky(matrix, size);
  if (plain) return plain;
  const damped = (ridge: number): Float64Array | null =>
    cholesky(
      matrix.map((entry, index) => (index % (size + 1) ? entry : entry + ridge)),
      size,
    );
  for (let ridge = 1e-8; ridge < Infinity; ridge *= 4) {
    const factor = damped(ridge) && damped(2 * ridge);
    if (factor) return factor;
  }
  throw new RangeError('The curvature is not finite.');
}
