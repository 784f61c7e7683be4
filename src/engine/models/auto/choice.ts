import { MEANS } from '../../means';
import { mean, meanSquare } from '../../numerics/statistics';
import { INPUT_NAMES, type Observations } from '../../observations';
import type { MeanName, ModelSpec } from '../../types';
import type { Places } from '../places';
import { WINDOW } from './likelihood';

/** Below these, a drift or an autocorrelation changes ten days' risk by a fifth or a tenth at most. */
const LEAST_DRIFT = 0.15;
const LEAST_CORRELATION = 0.12;
/** Either must also be this many standard errors from zero, so that chance almost never gives one. */
const LEAST_EVIDENCE = 4;
/** Returns count as at most this many mean deviations, so that one crisis or bad price decides nothing. */
const REACH = 2.5;
/** An input is read if so many days have it, and one of the latest does. */
export const FEWEST_INPUT_DAYS = 60;
const LATELY_DAYS = 22;

export function choose(
  { model, distribution }: Places,
  observations: Observations,
  mayChooseMean: boolean,
): { model: ModelSpec; reason: string } {
  const { returns } = observations;
  const { variance, order, dist, prior } = model;
  const inputs = INPUT_NAMES.filter((name) => isWorthReading(observations[name]));
  const found = mayChooseMean
    ? meanFor(returns.subarray(-WINDOW))
    : { mean: model.mean, why: 'as was asked' };
  const label = MEANS[found.mean].label;
  return {
    model: { variance, order, dist, mean: found.mean, prior, ...(inputs.length > 0 && { inputs }) },
    reason: `Auto weighs recent moves against the long-run level, with ${distribution.label} residuals and ${found.mean === 'ar1' ? 'an' : 'a'} ${label}, ${found.why}.`,
  };
}

function isWorthReading(column: Float64Array | undefined): boolean {
  const countOver = (days: number): number =>
    column?.subarray(-days).filter((value) => value > 0).length ?? 0;
  return countOver(LATELY_DAYS) > 0 && countOver(WINDOW) >= FEWEST_INPUT_DAYS;
}

function meanFor(returns: Float64Array): { mean: MeanName; why: string } {
  const { length } = returns;
  const gaps = new Float64Array(length);
  let drift = mean(returns);
  for (let round = 0, reach = Infinity; round < 3; round++) {
    let sizes = 0;
    for (let day = 0; day < length; day++) {
      gaps[day] = Math.max(-reach, Math.min(reach, returns[day] - drift));
      sizes += Math.abs(gaps[day]);
    }
    drift += mean(gaps);
    reach = (REACH * sizes) / length;
  }
  const centre = mean(gaps);
  const noise = Math.sqrt(meanSquare(gaps) - centre * centre);
  const products = new Float64Array(length - 1);
  for (let day = 1; day < length; day++) products[day - 1] = (gaps[day] - centre) * (gaps[day - 1] - centre);
  const correlation = mean(products) / (noise * noise);
  const isClear = (size: number, spread: number): boolean =>
    Math.abs(size) * Math.sqrt(length) > LEAST_EVIDENCE * spread;
  if (Math.abs(correlation) > LEAST_CORRELATION && isClear(mean(products), Math.sqrt(meanSquare(products)))) {
    const habit = correlation > 0 ? 'follow' : 'undo';
    return {
      mean: 'ar1',
      why: `since returns tend to ${habit} one another (a correlation of ${correlation.toFixed(2)})`,
    };
  }
  if (Math.abs(drift) > LEAST_DRIFT * noise && isClear(drift, noise))
    return {
      mean: 'constant',
      why: `since the drift is large beside the noise (${Math.abs(drift / noise).toPrecision(2)} times it)`,
    };
  return { mean: 'zero', why: 'since there is no clear drift and returns do not follow one another' };
}
