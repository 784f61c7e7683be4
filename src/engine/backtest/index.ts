import { calendarOf } from '../calendar';
import { periodName } from '../calendar/periods';
import { refuse, resolveOptions } from '../options';
import { rollingForecasts } from '../sequential/rolling';
import type { RollingDay } from '../sequential/types';
import type { FitOptions, ReturnSeries } from '../types';
import { assess, type ScoredDay } from './assess';
import { BASELINES } from './baselines';
import { periodicForecasts } from './periodic';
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
  resolveOptions(options);
  const { side = 'long', refitEvery } = settings;
  if (side !== 'long' && side !== 'short') refuse(`The side must be long or short, not ${side}.`);
  const start = findStart(series, startDate);
  const days =
    refitEvery === undefined
      ? rollingForecasts(series, start, options, settings)
      : periodicForecasts(series, start, options, { ...settings, refitEvery });
  return scoreForecasts(series, days, options, settings);
}

/** `days` are the forecasts of the last returns of the series. */
export function scoreForecasts(
  series: ReturnSeries,
  days: RollingDay[],
  options: FitOptions,
  settings: BacktestSettings,
): Backtest {
  const { model, method } = resolveOptions(options);
  const { side = 'long', refitEvery } = settings;
  const start = series.values.length - days.length;
  const { daysPerYear } = calendarOf(series.dates);
  const assessment = assess(side === 'long' ? days : days.map(mirrored), daysPerYear);
  const strictest = assessment.levels[assessment.levels.length - 1];
  const unconvergedDays = days.filter((day) => !day.converged).length;
  const circumstances = { days: days.length, daysBefore: start, unconvergedDays, daysPerYear, side };
  return {
    period: { firstDate: days[0].date, lastDate: days[days.length - 1].date, count: days.length },
    side,
    daysPerYear,
    levelUnit: series.levelUnit ?? null,
    model,
    method: method.method,
    strategy: settings.strategy ?? 'auto',
    refitEvery: refitEvery ?? null,
    ...judge(strictest, { ...circumstances, isLevel: Boolean(series.levelUnit) }),
    headline: strictest.recent,
    ...assessment,
    unconvergedDays,
    warnings: backtestWarnings(circumstances),
    days: days.map((day) => ({ ...publicFields(day, day), converged: day.converged })),
    baselines: runBaselines(series.values, days, { side, daysPerYear }),
  };
}

/** The day as a short position met it. */
function mirrored(day: ScoredDay): ScoredDay {
  return { ...day, return: -day.return, probability: 1 - day.probability };
}

function runBaselines(
  returns: number[],
  modelDays: ScoredDay[],
  { side, daysPerYear }: Pick<Backtest, 'side' | 'daysPerYear'>,
): Baseline[] {
  const levels = modelDays[0].risk.map(({ level }) => level);
  const profits = side === 'long' ? returns : returns.map((value) => -value);
  return BASELINES.map(({ name, label, forecast }) => {
    const days = forecast(profits, returns.length - modelDays.length, levels);
    return {
      name,
      label: label(periodName(daysPerYear)),
      ...assess(days, daysPerYear),
      days: days.map((day, i) => publicFields(modelDays[i], day)),
    };
  });
}

function publicFields(
  outcome: ScoredDay,
  { volatility, risk }: Pick<ScoredDay, 'volatility' | 'risk'>,
): BacktestDay {
  return { date: outcome.date, return: outcome.return, volatility, risk };
}
