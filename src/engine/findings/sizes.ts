export function rootMeanSquare(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index] * values[index];
  return Math.sqrt(sum / values.length);
}

export function meanOf(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

/** The standard deviation. A crawling peg's is far below its root mean square. */
export const noiseOf = (values: Float64Array): number =>
  Math.sqrt(Math.max(0, rootMeanSquare(values) ** 2 - meanOf(values) ** 2));
