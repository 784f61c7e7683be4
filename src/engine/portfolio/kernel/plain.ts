// The kernel's specification and test oracle. It runs for a few series, and wherever SIMD is missing.
import { dot } from '../../numerics/triangular';

/** The sum of each pair's products, row by row. Only the lower triangle is filled. */
export function productsPlain(series: Float64Array[]): Float64Array {
  const size = series.length;
  const sums = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) sums[i * size + j] = dot(series[i], series[j]);
  return sums;
}
