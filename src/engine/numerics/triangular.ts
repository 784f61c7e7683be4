// Small square matrices, row by row. These run inside the optimisers, so they work on typed arrays.

/** Over the first `count` entries. */
export function dot(a: Float64Array, b: Float64Array, count = a.length): number {
  let total = 0;
  for (let index = 0; index < count; index++) total += a[index] * b[index];
  return total;
}

/** The lower factor L of L Lᵀ, or null for a matrix that is not positive definite. */
export function cholesky(matrix: ArrayLike<number>, size: number): Float64Array | null {
  const lower = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row * size + column];
      for (let k = 0; k < column; k++) rest -= lower[row * size + k] * lower[column * size + k];
      if (row === column && !(rest > 0 && rest < Infinity)) return null;
      lower[row * size + column] = row === column ? Math.sqrt(rest) : rest / lower[column * size + column];
    }
  }
  return lower;
}

/** Replaces v by L⁻¹ v. */
export function solveLower(lower: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < row; k++) vector[row] -= lower[row * size + k] * vector[k];
    vector[row] /= lower[row * size + row];
  }
  return vector;
}

/** Replaces v by L⁻ᵀ v. */
export function solveTransposed(lower: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  for (let row = size - 1; row >= 0; row--) {
    for (let k = row + 1; k < size; k++) vector[row] -= lower[k * size + row] * vector[k];
    vector[row] /= lower[row * size + row];
  }
  return vector;
}

/** Replaces v by L v. */
export function multiplyLower(lower: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  for (let row = size - 1; row >= 0; row--) {
    vector[row] *= lower[row * size + row];
    for (let k = 0; k < row; k++) vector[row] += lower[row * size + k] * vector[k];
  }
  return vector;
}

/** (L Lᵀ)⁻¹. */
function inverseOfProduct(lower: Float64Array, size: number): Float64Array {
  const inverse = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    inverse[row * size + row] = 1;
    solveTransposed(lower, solveLower(lower, inverse.subarray(row * size, (row + 1) * size)));
  }
  return inverse;
}

/** From the lower factor of a covariance to that of the precision, or back. */
export function factorOfInverse(lower: Float64Array, size: number): Float64Array | null {
  return cholesky(inverseOfProduct(lower, size), size);
}

export function logDeterminant(lower: Float64Array, size: number): number {
  let total = 0;
  for (let row = 0; row < size; row++) total += Math.log(Math.abs(lower[row * size + row]));
  return total;
}

export function identity(size: number): Float64Array {
  return Float64Array.from({ length: size * size }, (_, index) => Number(index % (size + 1) === 0));
}
