import { logSumExp, mean } from '../../numerics/statistics';

export interface SmoothedWeights {
  /** They sum to 1. */
  weights: Float64Array;
  /** The log of the mean of the weights before they were scaled. */
  logMean: number;
  paretoK: number;
}

/**
 * Pareto-smoothed importance sampling (Vehtari, Simpson, Gelman, Yao and Gabry): the largest weights give
 * way to the quantiles of a generalised Pareto distribution fitted to them, whose shape k̂ says how far to trust them.
 */
export function smoothWeights(logWeights: Float64Array): SmoothedWeights {
  const count = logWeights.length;
  const tailLength = Math.ceil(Math.min(count / 5, 3 * Math.sqrt(count)));
  const sorted = logWeights.slice().sort();
  const largest = sorted[count - 1];
  const weights = logWeights.map((value) => Math.exp(value - largest));
  const threshold = Math.exp(sorted[count - tailLength - 1] - largest);
  const tail: number[] = [];
  weights.forEach((weight, index) => weight > threshold && tail.push(index));
  tail.sort((a, b) => weights[a] - weights[b]);

  const { shape, scale } = fitPareto(tail.map((index) => weights[index] - threshold));
  if (Number.isFinite(shape)) {
    tail.forEach((index, rank) => {
      const excess = (scale * Math.expm1(-shape * Math.log1p(-(rank + 0.5) / tail.length))) / shape;
      weights[index] = Math.min(1, threshold + excess);
    });
  }
  const average = mean(weights);
  return {
    weights: weights.map((weight) => weight / (average * count)),
    logMean: largest + Math.log(average),
    // A tail that cannot be fitted has nearly all its weight on a few draws.
    paretoK: Number.isFinite(shape) ? shape : 10,
  };
}

/** Zhang and Stephens's (2009) estimate from ascending excesses, its shape drawn a little towards 0.5. */
export function fitPareto(excesses: number[]): { shape: number; scale: number } {
  const count = excesses.length;
  const points = 30 + Math.floor(Math.sqrt(count));
  const quartile = excesses[Math.floor(count / 4 + 0.5) - 1];
  const shapeAt = (rate: number): number => mean(excesses.map((excess) => Math.log1p(-rate * excess)));
  const rates = Float64Array.from(
    { length: points },
    (_, index) => 1 / excesses[count - 1] + (1 - Math.sqrt(points / (index + 0.5))) / (3 * quartile),
  );
  const profile = rates.map((rate) => {
    const shape = shapeAt(rate);
    return count * (Math.log(-rate / shape) - shape - 1);
  });
  const total = logSumExp(profile);
  const rate = rates.reduce((sum, value, index) => sum + value * Math.exp(profile[index] - total), 0);
  const shape = shapeAt(rate);
  return { shape: (shape * count + 5) / (count + 10), scale: -shape / rate };
}
