/**
 * Sizes to be chosen, each between its bounds and together 1. Each is on its instrument's own side, long or short,
 * so none is negative.
 */
export interface AllocationProblem {
  lower: Float64Array;
  upper: Float64Array;
  /** Of the P&L of a size of 1, row by row, scaled to a mean variance of 1. */
  covariance: Float64Array;
  /** The covariance of each with what is held and cannot change. */
  fixed: Float64Array;
}

/** Sizes that meet the bounds: each goes the same share of the way from its lower to its upper. */
export function feasibleSizes({ lower, upper }: AllocationProblem): Float64Array {
  const least = lower.reduce((sum, value) => sum + value, 0);
  const room = upper.reduce((sum, value) => sum + value, -least);
  return lower.map((value, i) => value + (room > 0 ? ((1 - least) / room) * (upper[i] - value) : 0));
}

/** A square matrix, held row by row, times a vector. */
export function multiply(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const product = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let total = 0;
    for (let j = 0, at = i * size; j < size; j++, at++) total += matrix[at] * vector[j];
    product[i] = total;
  }
  return product;
}
