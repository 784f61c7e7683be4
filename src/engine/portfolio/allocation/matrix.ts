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
