// A long backtest on two cores: this thread takes the posterior from day to day, and a worker forecasts from each.
import { setImmediate } from 'node:timers/promises';
import { backtest, scoreForecasts } from '../engine/backtest';
import { findStart } from '../engine/backtest/start';
import type { Backtest, BacktestSettings } from '../engine/backtest/types';
import { rollingPosteriors } from '../engine/sequential/rolling';
import type { RollingDay } from '../engine/sequential/types';
import type { FitOptions, Posterior, ReturnSeries } from '../engine/types';
import type { Runner } from '../workspace/runner';
import type { Invocation } from './options/flags';
import { coresFor, isSlowMethod } from './threads';
import { withWorkspace } from './workspace';

const DAYS_PER_CORE = 600;
const DAYS_PER_JOB = 128;

export async function runBacktest(
  series: ReturnSeries,
  startDate: string | null,
  options: FitOptions,
  settings: BacktestSettings,
  invocation: Invocation,
): Promise<Backtest> {
  const start = findStart(series, startDate);
  const count = series.values.length - start;
  if (
    settings.refitEvery ||
    isSlowMethod(options) ||
    coresFor(count, DAYS_PER_CORE, invocation.flags.jobs) === 1
  )
    return backtest(series, startDate, options, settings);

  const withOneWorker = async (runner: Runner): Promise<Backtest> => {
    const forecasts: Promise<RollingDay[]>[] = [];
    const waiting: Posterior[] = [];
    let done = 0;
    for (const posterior of rollingPosteriors(series, start, options, settings.strategy)) {
      waiting.push(posterior);
      if (++done % DAYS_PER_JOB > 0 && done < count) continue;
      const job = { posteriors: waiting.splice(0), series, side: settings.side };
      const forecast = runner.run('fit.forecastDays', job);
      // Its failure is met below.
      forecast.catch(() => {});
      forecasts.push(forecast);
      settings.onProgress?.(done / count);
      await setImmediate();
    }
    return scoreForecasts(series, (await Promise.all(forecasts)).flat(), options, settings);
  };
  return withWorkspace(invocation, withOneWorker, 1, true);
}
