/** A step far larger than those before it. */
export interface Outlier {
  index: number;
  size: number;
  /** The usual size of a step just before it: a standard deviation that needs no model. */
  usual: number;
  sigmas: number;
}

const FIRST_STEPS = 60;
const [QUICK_DECAY, SLOW_DECAY, QUICK_WEIGHT] = [0.94, 0.99, 0.6];
/** No step counts for more than four usual ones, so that one fault does not hide the next. */
const LARGEST_SQUARE = 16;
/** The standard deviation over the median size, under a distribution with the tails of returns. */
const SPREAD_OF_MEDIAN = 1.7;

function startingVariance(values: ArrayLike<number>, count: number): number {
  const sizes: number[] = [];
  for (let index = 0; index < count && sizes.length < FIRST_STEPS; index++)
    if (values[index] !== 0) sizes.push(Math.abs(values[index]));
  return (SPREAD_OF_MEDIAN * Float64Array.from(sizes).sort()[sizes.length >> 1]) ** 2;
}

/** The steps beyond `sigmas` usual ones. A step of zero says nothing about the usual size, and is passed over. */
export function findOutliers(values: ArrayLike<number>, count: number, sigmas: number): Outlier[] {
  const outliers: Outlier[] = [];
  let quick = startingVariance(values, count);
  let slow = quick;
  for (let index = 0; index < count; index++) {
    const size = values[index];
    if (size * size === 0) continue;
    const variance = QUICK_WEIGHT * quick + (1 - QUICK_WEIGHT) * slow;
    let square = size * size;
    if (variance > 0 && square > sigmas * sigmas * variance) {
      const usual = Math.sqrt(variance);
      outliers.push({ index, size, usual, sigmas: Math.abs(size) / usual });
      square = Math.min(square, LARGEST_SQUARE * variance);
    }
    quick += (1 - QUICK_DECAY) * (square - quick);
    slow += (1 - SLOW_DECAY) * (square - slow);
  }
  return outliers;
}
