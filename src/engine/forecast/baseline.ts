// Forecasts with nothing fitted, which a model must beat. Each gives the variance of every day ahead.
import { meanSquare } from '../numerics/statistics';

const DECAY = 0.94;

/** Over the last 500 days, from the mean square of the first half of them. */
function ewma(returns: Float64Array): number {
  const recent = returns.subarray(-500);
  const start = meanSquare(recent.subarray(0, Math.ceil(recent.length / 2)));
  return recent.reduce((variance, value) => DECAY * variance + (1 - DECAY) * value * value, start);
}

export function ewmaForecast(returns: Float64Array, days: number): Float64Array {
  return new Float64Array(days).fill(ewma(returns));
}

/** EWMA, fading to the last year's mean square, which fades in turn to the last ten years'. */
export function baselineForecast(returns: Float64Array, days: number): Float64Array {
  const recent = ewma(returns);
  const [year, decade] = [252, 2520].map((span) => meanSquare(returns.subarray(-span)));
  return new Float64Array(days).map((_, day) => {
    const [fast, slow] = [0.75 * 0.97 ** day, 0.75 * 0.996 ** day];
    return fast * recent + (1 - fast) * (slow * year + (1 - slow) * decade);
  });
}
