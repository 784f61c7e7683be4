import { productsPlain } from './plain';
import { hasSimd, productsSimd } from './simd';

/** Fewer series do not pay for an instance of the kernel. */
const FEWEST_SERIES = 12;

/** The sum of each pair's products, row by row. Only the lower triangle is filled. */
export const products = (series: Float64Array[]): Float64Array =>
  (series.length >= FEWEST_SERIES && hasSimd() ? productsSimd : productsPlain)(series);
