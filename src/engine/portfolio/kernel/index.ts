import { dot } from '../../numerics/triangular';
import { hasSimd, productsSimd } from './simd';

// The kernel's specification and test oracle. It runs for a few series, and wherever SIMD is missing.

/** The sum of each pair's products, row by row. Only the lower triangle is filled. */
export function productsPlain(series: Float64Array[]): Float64Array {
  const size = series.length;
  const sums = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) sums[i * size + j] = dot(series[i], series[j]);
  return sums;
}

/** Fewer series do not pay for an instance of the kernel. */
const FEWEST_SERIES = 12;

/** The sum of each pair's products, row by row. Only the lower triangle is filled. */
export const products = (series: Float64Array[]): Float64Array =>
  (series.length >= FEWEST_SERIES && hasSimd() ? productsSimd : productsPlain)(series);
