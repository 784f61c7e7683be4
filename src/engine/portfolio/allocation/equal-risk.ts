import { feasibleSizes, type AllocationProblem, multiply } from './problem';

const TOLERANCE = 1e-9;
const MOST_ROUNDS = 60;
const MOST_SWEEPS = 300;

/**
 * The least of ½ xᵀ C x − λ Σ log x gives every instrument that is off its bounds the contribution λ. It is found one
 * size at a time (Griveau-Billion, Richard and Roncalli), and λ is moved until the sizes add up.
 */
export function equalRisk(problem: AllocationProblem): { sizes: Float64Array; converged: boolean } {
  const sizes = feasibleSizes(problem);
  const slopes = multiply(problem.covariance, sizes).map((slope, i) => slope + problem.fixed[i]);
  let [low, high, logShare] = [-40, 40, -Math.log(sizes.length)];
  let last = { logShare: NaN, excess: NaN };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const isSettled = settle(problem, sizes, slopes, Math.exp(logShare));
    const excess = Math.log(sizes.reduce((sum, size) => sum + size, 0));
    if (Math.abs(excess) < 10 * TOLERANCE) return { sizes, converged: isSettled };
    if (excess > 0) high = logShare;
    else low = logShare;
    // Without bounds the sizes grow with the root of λ. With them, the last two rounds give the slope.
    const slope = round === 0 ? 0.5 : (excess - last.excess) / (logShare - last.logShare);
    last = { logShare, excess };
    logShare -= excess / slope;
    if (!(logShare > low && logShare < high)) logShare = (low + high) / 2;
  }
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return { sizes: sizes.map((size) => size / total), converged: false };
}

function settle(
  { lower, upper, covariance }: AllocationProblem,
  sizes: Float64Array,
  slopes: Float64Array,
  share: number,
): boolean {
  const count = sizes.length;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let moved = 0;
    for (let i = 0; i < count; i++) {
      const own = covariance[i * count + i];
      const others = slopes[i] - own * sizes[i];
      const root = Math.sqrt(others * others + 4 * own * share);
      const free = others > 0 ? (2 * share) / (root + others) : (root - others) / (2 * own);
      const change = Math.max(lower[i], Math.min(upper[i], free)) - sizes[i];
      sizes[i] += change;
      moved += Math.abs(change);
      for (let j = 0; j < count; j++) slopes[j] += change * covariance[i * count + j];
    }
    if (moved < TOLERANCE) return true;
  }
  return false;
}
