import { assess, type ScoredDay } from '../../backtest/assess';
import { BASELINES } from '../../backtest/baselines';
import { findStart } from '../../backtest/start';
import { backtestWarnings, judge } from '../../backtest/verdict';
import { isoDate } from '../../calendar/days';
import { periodName } from '../../calendar/periods';
import { note } from '../../findings/words';
import { mean } from '../../numerics/statistics';
import { STANDARD_LEVELS } from '../../risk/limits';
import type { Warning } from '../../types';
import { ResolvedBook } from '../holdings/resolved-book';
import { CHALLENGED_DAYS } from '../risk/challengers';
import type { Book, BookBacktest, BookBacktestSettings, Instrument } from '../types';
import { forecastDays, hypotheticalPnl } from './forecasts';

const STRICTEST = STANDARD_LEVELS.length - 1;

/** Holds today's values constant, and forecasts each day's P&L from the days before it alone. */
export function backtestBook(
  book: Book,
  instruments: Instrument[],
  settings: BookBacktestSettings = {},
): BookBacktest {
  const resolved = new ResolvedBook(book, instruments);
  const { daysPerYear } = resolved;
  const dates = Array.from(resolved.days.subarray(1), isoDate);
  const start = findStart({ name: book.name, dates, values: dates.map(() => 0) }, settings.start ?? null);
  const pnl = hypotheticalPnl(resolved, Math.max(0, start - CHALLENGED_DAYS));
  const profits = [...pnl];
  const days = forecastDays(resolved, pnl, start, settings);
  const { levels } = assess(days, daysPerYear);
  const unconvergedDays = days.filter(({ converged }) => !converged).length;
  const circumstances = { days: days.length, daysBefore: start, unconvergedDays, daysPerYear };
  return {
    period: { firstDate: dates[start], lastDate: resolved.asOf, count: days.length },
    levels,
    ...judge(levels[STRICTEST], circumstances),
    ...(days.every((day) => day.volatility === 0 && day.return === 0) && {
      verdict: 'The book had no risk and no P&L on any of these days, so there is nothing to test.',
      grade: 'good',
    }),
    warnings: [...backtestWarnings(circumstances), ...modelledVolatilityNotes(resolved)],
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

function modelledVolatilityNotes({ holdings }: ResolvedBook): Warning[] {
  if (!holdings.some(({ details }) => details?.volatilitySeries === null)) return [];
  const text =
    'Some options have no history of implied volatility. Their past P&L has only the moves that the underlying explains, while their VaR also allows for the rest, so expect too few exceptions.';
  return [note('backtest-of-modelled-volatility', text)];
}

function pinballLoss(days: Pick<ScoredDay, 'return' | 'risk'>[]): number {
  return mean(
    days.map((day) => {
      const { level, var: limit } = day.risk[STRICTEST];
      return (1 - level - Number(day.return < -limit)) * (day.return + limit);
    }),
  );
}
