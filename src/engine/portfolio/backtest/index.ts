import { assess, type ScoredDay } from '../../backtest/assess';
import { BASELINES } from '../../backtest/baselines';
import { findStart } from '../../backtest/start';
import { backtestWarnings, judge } from '../../backtest/verdict';
import { isoDate } from '../../calendar/days';
import { periodName } from '../../calendar/periods';
import { mean } from '../../numerics/statistics';
import { STANDARD_LEVELS } from '../../risk/limits';
import { ResolvedBook } from '../holdings/resolved-book';
import { pastProfits } from '../scenarios/past';
import type { Book, BookBacktest, BookBacktestSettings, Instrument } from '../types';
import { forecastDays } from './forecasts';

const STRICTEST = STANDARD_LEVELS.length - 1;

/** Holds today's values constant, and forecasts each day's profit from the days before it alone. */
export function backtestBook(
  book: Book,
  instruments: Instrument[],
  settings: BookBacktestSettings = {},
): BookBacktest {
  const held = new ResolvedBook(book, instruments);
  const { daysPerYear } = held;
  const dates = Array.from(held.days.subarray(1), isoDate);
  const profits = [...pastProfits(held)];
  const start = findStart({ name: book.name, dates, values: profits }, settings.start ?? null);
  const days = forecastDays(held, start, settings);
  const { levels } = assess(days, daysPerYear);
  const unconvergedDays = days.filter(({ converged }) => !converged).length;
  const circumstances = { days: days.length, daysBefore: start, unconvergedDays, daysPerYear };
  return {
    period: { firstDate: dates[start], lastDate: held.asOf, count: days.length },
    levels,
    ...judge(levels[STRICTEST], circumstances),
    warnings: backtestWarnings(circumstances),
    days: days.map((day) => ({ date: day.date, profit: day.return, risk: day.risk })),
    loss: pinballLoss(days),
    baselines: BASELINES.map(({ name, label, forecast }) => {
      const theirs = forecast(profits, start, STANDARD_LEVELS);
      return {
        name,
        label: label(periodName(daysPerYear)),
        levels: assess(theirs, daysPerYear).levels,
        loss: pinballLoss(theirs),
        var: theirs.map(({ risk }) => risk[STRICTEST].var),
      };
    }),
  };
}

function pinballLoss(days: Pick<ScoredDay, 'return' | 'risk'>[]): number {
  return mean(
    days.map((day) => {
      const { level, var: limit } = day.risk[STRICTEST];
      return (1 - level - Number(day.return < -limit)) * (day.return + limit);
    }),
  );
}
