import { estimateOf } from '../inference/draws';
import { approximate, chooseFor } from '../inference/fit';
import { createProblem } from '../inference/problem';
import { recursionOf } from '../models/layout';
import type { Recursion } from '../models/recursion';
import { mean, meanSquare } from '../numerics/statistics';
import { observationsOf, usableObservations } from '../observations';
import { optionsOf, requireWhole, resolveOptions } from '../options';
import { dateOf, returnsOf } from '../series';
import type { FitOptions, Posterior, ReturnSeries } from '../types';
import { HORIZON_DAYS } from './forecast';
import type { PastForecast } from './types';

const FEWEST_KNOWN = 500;
const LONGEST_REPLAY = 2520;
const STEP = 10;
const FORECASTS_PER_FIT = 50;

/** How many returns each past forecast knows: every tenth day of the last ten years, after two to learn from. */
export function originsOf(count: number): number[] {
  const origins: number[] = [];
  for (let known = count - STEP; known >= Math.max(FEWEST_KNOWN, count - LONGEST_REPLAY); known -= STEP)
    origins.unshift(known);
  return origins;
}

/** The expected variance of each of the `days` after each origin, from a model fitted to earlier days alone. */
export function replay(
  series: ReturnSeries,
  options: FitOptions,
  origins: number[],
  days: number,
): Float64Array[] {
  const observations = observationsOf(series, origins.at(-1) ?? 0);
  const { model, method } = resolveOptions(options);
  const quick = resolveOptions({ seed: method.seed }).method;
  let recursion: Recursion;
  let seen = 0;
  return origins.map((count, index) => {
    if (index % FORECASTS_PER_FIT === 0) {
      // Only the estimate is needed, so the default method serves, without its correction.
      const known = usableObservations(series, count);
      const problem = createProblem(
        { ...chooseFor(model, known, options.mean == null), method: quick },
        known,
      );
      recursion = recursionOf(problem.layout, estimateOf(approximate(problem, null))).startOn(known.returns);
      seen = 0;
    }
    for (; seen < count; seen++) recursion.observe(observations.returns[seen], observations, seen);
    const variances = new Float64Array(days);
    recursion.project(variances);
    return variances;
  });
}

/** What the posterior's model would have forecast for `horizon` days, where those have since passed. */
export function pastForecasts(posterior: Posterior, series: ReturnSeries, horizon: number): PastForecast[] {
  requireWhole('The horizon of past forecasts', horizon, 1, HORIZON_DAYS);
  const returns = returnsOf(series, posterior.count);
  const origins = originsOf(posterior.count).filter((count) => count + horizon <= posterior.count);
  return replay(series, optionsOf(posterior), origins, horizon).map((variances, index) => {
    const count = origins[index];
    return {
      count,
      asOf: dateOf(series, count - 1),
      forecast: Math.sqrt(mean(variances)),
      realised: Math.sqrt(meanSquare(returns.subarray(count, count + horizon))),
    };
  });
}
