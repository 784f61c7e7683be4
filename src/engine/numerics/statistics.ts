export function mean(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total / values.length;
}

export function meanSquare(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index] * values[index];
  return total / values.length;
}

/** Of no values, 0. */
export const rootMeanSquare = (values: ArrayLike<number>): number =>
  values.length > 0 ? Math.sqrt(meanSquare(values)) : 0;

/** With n − 1 as the divisor. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let total = 0;
  for (let index = 0; index < values.length; index++)
    total += (values[index] - centre) * (values[index] - centre);
  return total / (values.length - 1);
}

/** Of ascending values, each taken as the middle of an equal share of probability. */
export function quantile(sorted: ArrayLike<number>, probability: number): number {
  const position = Math.min(Math.max(probability * sorted.length - 0.5, 0), sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** One column of a matrix held row by row. */
export function column(rows: Float64Array, width: number, index: number): Float64Array {
  const values = new Float64Array(rows.length / width);
  for (let row = 0; row < values.length; row++) values[row] = rows[row * width + index];
  return values;
}

export function logSumExp(logs: Float64Array): number {
  const largest = logs.reduce((most, value) => Math.max(most, value), -Infinity);
  if (largest === -Infinity) return largest;
  return largest + Math.log(logs.reduce((total, value) => total + Math.exp(value - largest), 0));
}

/** The mean and the lower triangle of the covariance of rows, with weights that sum to 1, or equal ones. */
export function moments(
  rows: Float64Array,
  width: number,
  weights?: Float64Array,
): { centre: Float64Array; covariance: Float64Array } {
  const count = rows.length / width;
  const centre = new Float64Array(width);
  const covariance = new Float64Array(width * width);
  for (let row = 0; row < count; row++) {
    const weight = weights ? weights[row] : 1 / count;
    for (let i = 0; i < width; i++) centre[i] += weight * rows[row * width + i];
  }
  for (let row = 0; row < count; row++) {
    const weight = weights ? weights[row] : 1 / count;
    for (let i = 0; i < width; i++) {
      const gap = weight * (rows[row * width + i] - centre[i]);
      for (let j = 0; j <= i; j++) covariance[i * width + j] += gap * (rows[row * width + j] - centre[j]);
    }
  }
  return { centre, covariance };
}
