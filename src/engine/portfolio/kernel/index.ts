import type { Sweep, Variances } from '../market/dcc';
import { productsPlain, sweepPlain } from './plain';
import { hasSimd, productsSimd, sweepSimd } from './simd';

/** Fewer series do not pay for an instance of the kernel. */
const FEWEST_SERIES = 12;

const isWorthIt = (size: number): boolean => size >= FEWEST_SERIES && hasSimd();

export const products = (series: Float64Array[]): Float64Array =>
  (isWorthIt(series.length) ? productsSimd : productsPlain)(series);

export const sweepPairs = (sums: Variances, sweep: Sweep): Float64Array =>
  (isWorthIt(sweep.margins.length) ? sweepSimd : sweepPlain)(sums, sweep);
