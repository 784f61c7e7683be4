import { mean, variance } from '../../numerics/statistics';

/** Split R̂ and effective sample size of one quantity, as in Gelman and others, Bayesian Data Analysis, 3rd edition. */
export function diagnoseChains(chains: Float64Array[]): { rHat: number; effectiveSampleSize: number } {
  const length = Math.floor(chains[0].length / 2);
  const halves = chains.flatMap((chain) => [chain.subarray(0, length), chain.subarray(-length)]);
  const within = mean(halves.map(variance));
  const pooled = (within * (length - 1)) / length + variance(halves.map(mean));
  const correlation = (lag: number): number => {
    let squares = 0;
    for (const half of halves) {
      for (let step = lag; step < length; step++) squares += (half[step] - half[step - lag]) ** 2;
    }
    return 1 - squares / (halves.length * (length - lag) * 2 * pooled);
  };
  // Geyer's rule: add pairs of autocorrelations while they stay positive and keep falling.
  let time = -1;
  let previous = Infinity;
  for (let lag = 0; lag + 1 < Math.min(length, LONGEST_LAG); lag += 2) {
    previous = Math.min(previous, correlation(lag) + correlation(lag + 1));
    if (!(previous > 0)) break;
    time += 2 * previous;
  }
  return {
    rHat: Math.sqrt(pooled / within),
    effectiveSampleSize: (halves.length * length) / Math.max(time, 1),
  };
}

/** Chains still correlated at this lag fail on R̂, so adding up more would only cost time. */
const LONGEST_LAG = 1000;
