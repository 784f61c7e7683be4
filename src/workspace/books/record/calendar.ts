// The closes at which a book has a run.
import { countUpTo } from '../../../engine/backtest/count-up-to';
import { calendarOf } from '../../../engine/calendar';
import { dayOf } from '../../../engine/calendar/days';
import { tradedSeries } from '../../../engine/portfolio';
import type { Book } from '../../../engine/portfolio/types';
import type { Market } from '../market';
import { latest } from './timeline';

const DAYS_IN_A_YEAR = 365.25;

export const workspaceSeries = (market: Market): string[] => [market.mostRecent() ?? []].flat();

/** The series whose days are the book's. Cash in its own currency takes those of the workspace. */
export function calendarSeries(market: Market, book: Book): string[] {
  const traded = tradedSeries(book, market.knownNames);
  return traded.length > 0 ? traded : workspaceSeries(market);
}

const datesOf = (market: Market, name: string): string[] => market.historyOf(name)?.dates ?? [];

export const lastCloseOf = (market: Market, series: string[]): string | undefined =>
  latest(series.map((name) => datesOf(market, name).at(-1)));

/** Those from `first` to `last` on which any of the series has a price, in no order. */
export function closesBetween(market: Market, series: string[], first: string, last?: string): Set<string> {
  const closes = new Set<string>();
  for (const name of series) {
    const dates = datesOf(market, name);
    const end = last ? countUpTo(dates, last) : dates.length;
    for (let at = end - 1; at >= 0 && dates[at] >= first; at--) closes.add(dates[at]);
  }
  return closes;
}

/** By a series' own week and holidays. */
function periodsExpected(dates: string[], since: string, date: string): number {
  const count = countUpTo(dates, since);
  const calendar = calendarOf(dates, count);
  const span = dayOf(date) - dayOf(since);
  if (calendar.period !== 'day') return Math.round((span * calendar.daysPerYear) / DAYS_IN_A_YEAR);
  const expected = calendar.next(dayOf(date) - dayOf(dates[count - 1] ?? since));
  return 1 + expected.filter((day) => day && day > since && day < date).length;
}

/**
 * How many periods a P&L covers. A day that is missing from every file counts, so that the loss of two days is not
 * held against a one-day VaR. One on which any of the markets was due to be closed does not.
 */
export function periodsBetween(market: Market, series: string[], since: string, date: string): number {
  const closes = closesBetween(market, series, since, date);
  closes.delete(since);
  const known = Math.max(1, closes.size);
  if (dayOf(date) - dayOf(since) <= known) return known;
  let fewest = Infinity;
  for (const name of series) {
    if (fewest <= known) break;
    const dates = datesOf(market, name);
    if (dates[countUpTo(dates, date) - 1] === date)
      fewest = Math.min(fewest, periodsExpected(dates, since, date));
  }
  return fewest === Infinity ? known : Math.max(known, fewest);
}
