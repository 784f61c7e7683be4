import type { Side } from '../backtest/types';
import { centralEnsemble } from '../forecast/ensemble';
import { fitFirst } from '../inference/fit';
import { mean } from '../numerics/statistics';
import type { RollingDay } from './types';
import { measure, STANDARD_LEVELS } from '../risk';
import { NextReturn } from '../risk/next-return';
import { datesToBacktest } from '../series';
import type { FitOptions, Posterior, ReturnSeries, Strategy } from '../types';
import { updatePosterior } from './update';

/** One-day forecasts of the returns from `startIndex` on. Each uses the days before it and no others. */
export function rollingForecasts(
  series: ReturnSeries,
  startIndex: number,
  options: FitOptions = {},
  settings: { strategy?: Strategy; side?: Side; onProgress?: (fraction: number) => void } = {},
): RollingDay[] {
  const days: RollingDay[] = [];
  for (const posterior of rollingPosteriors(series, startIndex, options, settings.strategy)) {
    days.push(forecastNextDay(posterior, series, settings.side));
    settings.onProgress?.(days.length / (series.values.length - startIndex));
  }
  return days;
}

/** The posterior on the eve of each day from `startIndex` on. Each needs the last, but their forecasts can run anywhere. */
export function* rollingPosteriors(
  series: ReturnSeries,
  startIndex: number,
  options: FitOptions,
  strategy?: Strategy,
): Generator<Posterior> {
  datesToBacktest(series);
  let posterior = fitFirst(series, startIndex, options);
  for (let day = startIndex; day < series.values.length; day++)
    yield (posterior = updatePosterior(posterior, series, strategy, day));
}

/** Of the first day that the posterior has not seen, beside what came. */
export function forecastNextDay(posterior: Posterior, series: ReturnSeries, side?: Side): RollingDay {
  const value = series.values[posterior.count];
  const next = NextReturn.of(centralEnsemble(posterior, series));
  return {
    date: datesToBacktest(series)[posterior.count],
    return: value,
    volatility: mean(next.volatilities),
    variance: next.variance(),
    risk: STANDARD_LEVELS.map((level) => ({
      level,
      ...measure(next.tail(1 - level, side === 'short' ? 1 : -1)),
    })),
    logScore: next.logDensity(value),
    probability: next.cdf(value),
    converged: posterior.converged,
  };
}
