// A long backtest on two cores: this thread takes the posterior from day to day, and a worker forecasts from each.
import { setImmediate } from 'node:timers/promises';
import { backtest, scoreForecasts } from '../engine/backtest';
import { findStart } from '../engine/backtest/start';
import type { Backtest, BacktestSettings } from '../engine/backtest/types';
import { rollingPosteriors } from '../engine/sequential/rolling';
import type { RollingDay } from '../engine/sequential/types';
import type { FitOptions, Posterior, ReturnSeries } from '../engine/types';
import { Pool } from '../workspace/pool/pool';
import type { DaysJob } from './fit-job';
import { coresFor, isSlowMethod, threadSpawner } from './threads';

const DAYS_PER_CORE = 600;
const DAYS_PER_JOB = 128;

export async function runBacktest(
  series: ReturnSeries,
  startDate: string | null,
  options: FitOptions,
  settings: BacktestSettings,
  { workerScript, jobs }: { workerScript: URL; jobs?: number },
): Promise<Backtest> {
  const start = findStart(series, startDate);
  const count = series.values.length - start;
  if (settings.refitEvery || isSlowMethod(options) || coresFor(count, DAYS_PER_CORE, jobs) === 1)
    return backtest(series, startDate, options, settings);

  const pool = new Pool({ spawn: threadSpawner(workerScript, 'fit'), size: 1, reserved: 0 });
  try {
    pool.warm(1);
    const forecasts: Promise<RollingDay[]>[] = [];
    const waiting: Posterior[] = [];
    let done = 0;
    for (const posterior of rollingPosteriors(series, start, options, settings.strategy)) {
      waiting.push(posterior);
      if (++done % DAYS_PER_JOB > 0 && done < count) continue;
      const job: DaysJob = { posteriors: waiting.splice(0), series, side: settings.side };
      const forecast = pool.run('days', job, 'long') as Promise<RollingDay[]>;
      // Its failure is met below.
      forecast.catch(() => {});
      forecasts.push(forecast);
      settings.onProgress?.(done / count);
      await setImmediate();
    }
    return scoreForecasts(series, (await Promise.all(forecasts)).flat(), options, settings);
  } finally {
    pool.close();
  }
}
