import { products } from '../kernel';
import type { AllocationProblem } from './problem';

/** With more days than this for each instrument, the sample's own covariances are left as they are. */
const DAYS_PER_INSTRUMENT = 10;
/** In the steady covariance, half of the weight is spread evenly and half decays at this pace. */
const DECAY = 0.98;

/** The weight of a one-factor model in the covariances of so many instruments. */
export const shrinkageFor = (instruments: number, days: number): number =>
  instruments > 2 && instruments * DAYS_PER_INSTRUMENT > days ? instruments / (instruments + days) : 0;

export function steadyWeights(count: number): Float64Array {
  return Float64Array.from(
    { length: count },
    (_, t) => (1 / count + (1 - DECAY) * DECAY ** (count - 1 - t)) / 2,
  );
}

/**
 * The weighted covariances of some P&Ls, among themselves and with a fixed one. `scale` is their root mean square
 * volatility, by which all are divided. The one factor to which they are shrunk is their sum.
 */
export function momentsOf(
  units: Float64Array[],
  fixed: Float64Array,
  weights: Float64Array,
  shrinkage: number,
): Pick<AllocationProblem, 'covariance' | 'fixed'> & { scale: number } {
  const count = units.length;
  const roots = weights.map(Math.sqrt);
  const sums = products([...units, fixed].map((pnl) => pnl.map((value, t) => value * roots[t])));
  const at = (i: number, j: number): number => sums[Math.max(i, j) * (count + 1) + Math.min(i, j)];
  const withSum = units.map((_, i) => units.reduce((total, _unit, j) => total + at(i, j), 0));
  const ofSum = withSum.reduce((total, value) => total + value, 0) || 1;
  const variance = units.reduce((total, _, i) => total + at(i, i), 0) / count || 1;
  const covariance = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      const pull = i === j ? 0 : shrinkage * ((withSum[i] * withSum[j]) / ofSum - at(i, j));
      covariance[i * count + j] = (at(i, j) + pull) / variance;
    }
  }
  return {
    covariance,
    fixed: Float64Array.from(units, (_, i) => at(i, count) / variance),
    scale: Math.sqrt(variance),
  };
}
