import { resolveOptions } from '../options';
import { rollingForecasts } from '../sequential/rolling';
import type { FitOptions, ReturnSeries } from '../types';
import { assess, type ScoredDay } from './assess';
import { BASELINES } from './baselines';
import { findStart } from './start';
import type { Backtest, BacktestDay, BacktestSettings, Baseline } from './types';
import { backtestWarnings, judge } from './verdict';

/**
 * Forecasts each day from `startDate` on from the days before it, and scores the forecasts beside the
 * baselines'. With no start it tests the later half of the series, up to 1,000 days.
 */
export function backtest(
  series: ReturnSeries,
  startDate: string | null,
  options: FitOptions = {},
  settings: BacktestSettings = {},
): Backtest {
  const { model, method } = resolveOptions(options);
  const start = findStart(series, startDate);
  const days = rollingForecasts(series, start, options, settings);
  const assessment = assess(days);
  const unconvergedDays = days.filter((day) => !day.converged).length;
  const circumstances = { days: days.length, daysBefore: start, unconvergedDays };
  return {
    period: { firstDate: days[0].date, lastDate: days[days.length - 1].date, count: days.length },
    model,
    method: method.method,
    strategy: settings.strategy ?? 'auto',
    ...judge(assessment.levels[assessment.levels.length - 1], circumstances),
    ...assessment,
    unconvergedDays,
    warnings: backtestWarnings(circumstances),
    days: days.map((day) => ({ ...publicFields(day), converged: day.converged })),
    baselines: runBaselines(series.values, start, days),
  };
}

function runBaselines(returns: number[], start: number, modelDays: ScoredDay[]): Baseline[] {
  const levels = modelDays[0].risk.map(({ level }) => level);
  return BASELINES.map(({ name, label, forecast }) => {
    const days = forecast(returns, start, levels).map((day, i) => ({ ...day, date: modelDays[i].date }));
    return { name, label, ...assess(days), days: days.map(publicFields) };
  });
}

function publicFields(day: ScoredDay): BacktestDay {
  return { date: day.date, return: day.return, volatility: day.volatility, risk: day.risk };
}
