import { InputError } from '../errors';
import { centralEnsemble } from '../forecast/ensemble';
import { fitFirst } from '../inference/fit';
import { mean } from '../numerics/statistics';
import type { RollingDay } from './types';
import { measure, STANDARD_LEVELS } from '../risk';
import { NextReturn } from '../risk/next-return';
import type { FitOptions, ReturnSeries, Strategy } from '../types';
import { updatePosterior } from './update';

/** One-day forecasts of the returns from `startIndex` on. Each uses the days before it and no others. */
export function rollingForecasts(
  series: ReturnSeries,
  startIndex: number,
  options: FitOptions = {},
  settings: { strategy?: Strategy; side?: 'long' | 'short'; onProgress?: (fraction: number) => void } = {},
): RollingDay[] {
  const { dates, values } = series;
  if (!dates) throw new InputError('no-dates', `${series.name} has no dates, and a backtest needs them.`);
  const days: RollingDay[] = [];
  let posterior = fitFirst(series, startIndex, options);
  for (let day = startIndex; day < values.length; day++) {
    posterior = updatePosterior(posterior, series, settings.strategy, day);
    const next = NextReturn.of(centralEnsemble(posterior, series));
    days.push({
      date: dates[day],
      return: values[day],
      volatility: mean(next.volatilities),
      variance: next.variance(),
      risk: STANDARD_LEVELS.map((level) => ({
        level,
        ...measure(next.tail(1 - level, settings.side === 'short' ? 1 : -1)),
      })),
      logScore: next.logDensity(values[day]),
      probability: next.cdf(values[day]),
      converged: posterior.converged,
    });
    settings.onProgress?.(days.length / (values.length - startIndex));
  }
  return days;
}
