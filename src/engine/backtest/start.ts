import { isCalendarDate } from '../calendar/days';
import { periodOf } from '../calendar/periods';
import { InputError } from '../errors';
import { FEWEST_RETURNS, datesToBacktest } from '../series';
import type { ReturnSeries } from '../types';
import { HISTORICAL_DAYS } from './baselines';

/** The periods that a backtest leaves to learn from, and those that it needs to test on, unless told. */
const FEWEST_BY_DEFAULT = {
  day: [HISTORICAL_DAYS, 50],
  week: [104, 50],
  month: [60, 24],
  quarter: [FEWEST_RETURNS, 12],
};
const MOST_DEFAULT_DAYS = 1000;

/** The position of the first return to forecast: the first on or after `startDate`. */
export function findStart(series: ReturnSeries, startDate: string | null): number {
  const dates = datesToBacktest(series);
  return startDate === null ? defaultStart(series.name, dates) : chosenStart(series.name, dates, startDate);
}

/** Tests the later half of the series, up to 1,000 periods. */
function defaultStart(name: string, dates: string[]): number {
  const [toLearn, toTest] = FEWEST_BY_DEFAULT[periodOf(dates)];
  const days = Math.min(MOST_DEFAULT_DAYS, Math.floor(dates.length / 2), dates.length - toLearn);
  if (days < toTest)
    throw new InputError(
      'too-short',
      `${name} has ${dates.length} returns, and a backtest needs ${toLearn + toTest}: ${toLearn} to learn from and ${toTest} to test on. Use a longer history.`,
    );
  return dates.length - days;
}

function chosenStart(name: string, dates: string[], startDate: string): number {
  if (!isCalendarDate(startDate))
    throw new InputError(
      'bad-start',
      `The backtest's start, "${startDate}", is not a date. Write it as YYYY-MM-DD.`,
    );
  if (dates.length <= FEWEST_RETURNS)
    throw new InputError(
      'too-short',
      `${name} has ${dates.length} returns, and a backtest needs ${FEWEST_RETURNS} before its first day. Use a longer history.`,
    );
  const start = dates.findIndex((date) => date >= startDate);
  if (start === -1)
    throw new InputError(
      'late-start',
      `${name} ends on ${dates.at(-1)}, before the backtest's start on ${startDate}. Choose an earlier start.`,
    );
  if (start < FEWEST_RETURNS)
    throw new InputError(
      'early-start',
      `${name} has ${start} returns before ${startDate}, and the first forecast needs at least ${FEWEST_RETURNS}. Start on ${dates[FEWEST_RETURNS]} or later.`,
    );
  return start;
}
