// The kernel's specification and test oracle. It runs for a few series, and wherever SIMD is missing.
import { dot } from '../../numerics/triangular';
import { addCovariance, addOwnVariance, correlationPath, type Sweep, type Variances } from '../market/dcc';

/** The sum of each pair's products, row by row. Only the lower triangle is filled. */
export function productsPlain(series: Float64Array[]): Float64Array {
  const size = series.length;
  const sums = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) sums[i * size + j] = dot(series[i], series[j]);
  return sums;
}

/** Adds the variance of the weighted sum to `sums`, and returns tomorrow's correlations. */
export function sweepPlain(sums: Variances, { margins, weights, target, dcc, start }: Sweep): Float64Array {
  const size = margins.length;
  const next = target.slice();
  const path = new Float64Array(sums.ahead.length);
  for (let i = 0; i < size; i++) {
    addOwnVariance(sums, margins[i], weights[i] ** 2, start);
    for (let j = 0; j < i; j++) {
      correlationPath(margins[i], margins[j], target[i * size + j], dcc, start, path);
      addCovariance(sums, margins[i], margins[j], 2 * weights[i] * weights[j], path, start);
      next[i * size + j] = next[j * size + i] = path[path.length - 1];
    }
  }
  return next;
}
