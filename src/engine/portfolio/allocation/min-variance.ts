import { feasibleSizes, type AllocationProblem, multiply } from './problem';

const TOLERANCE = 1e-9;
const STEPS_PER_SIZE = 2000;

/**
 * Moves size from one instrument to another, each time between the two that gain most, until no move gains
 * (sequential minimal optimisation). A step reads two rows, and a singular matrix does no harm.
 */
export function minVariance(problem: AllocationProblem): { sizes: Float64Array; converged: boolean } {
  const { lower, upper, covariance, fixed } = problem;
  const count = lower.length;
  const sizes = feasibleSizes(problem);
  const slopes = multiply(covariance, sizes).map((slope, i) => slope + fixed[i]);
  for (let step = 0; step < STEPS_PER_SIZE * Math.min(count, 100); step++) {
    let from = -1;
    for (let i = 0; i < count; i++)
      if (sizes[i] > lower[i] && (from < 0 || slopes[i] > slopes[from])) from = i;
    let [to, best, length] = [-1, 0, 0];
    for (let j = 0; from >= 0 && j < count; j++) {
      const gap = slopes[from] - slopes[j];
      if (gap <= TOLERANCE || sizes[j] >= upper[j]) continue;
      const curvature =
        covariance[from * count + from] + covariance[j * count + j] - 2 * covariance[from * count + j];
      const move = gap / Math.max(curvature, 1e-12);
      if (gap * move > best) [to, best, length] = [j, gap * move, move];
    }
    if (to < 0) return { sizes, converged: true };
    const moved = Math.min(length, sizes[from] - lower[from], upper[to] - sizes[to]);
    sizes[from] = moved === sizes[from] - lower[from] ? lower[from] : sizes[from] - moved;
    sizes[to] = moved === upper[to] - sizes[to] ? upper[to] : sizes[to] + moved;
    for (let i = 0; i < count; i++)
      slopes[i] += moved * (covariance[to * count + i] - covariance[from * count + i]);
  }
  return { sizes, converged: false };
}
