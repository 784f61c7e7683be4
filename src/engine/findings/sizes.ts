import { mean, rootMeanSquare } from '../numerics/statistics';

/** The values held to three standard deviations of what then remains, so that a few faults leave no trace. */
export function damped(values: Float64Array): Float64Array {
  let held = values;
  for (let noise = noiseOf(held), before = Infinity; noise < 0.95 * before;) {
    const centre = mean(held);
    held = held.map((value) => Math.max(centre - 3 * noise, Math.min(centre + 3 * noise, value)));
    [before, noise] = [noise, noiseOf(held)];
  }
  return held;
}

/** The standard deviation. A crawling peg's is far below its root mean square. */
export const noiseOf = (values: Float64Array): number =>
  Math.sqrt(Math.max(0, rootMeanSquare(values) ** 2 - mean(values) ** 2));
