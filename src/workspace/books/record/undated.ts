// Positions without a date are those of the last close before their file was written.
import { calendarOf } from '../../../engine/calendar';
import { countUpTo } from '../../../engine/backtest/count-up-to';
import { localDate } from '../../../engine/calendar/days';
import type { Market } from '../market';
import { lastCloseOf } from './calendar';
import { latest } from './timeline';

/** A day counts as closed from this hour, by the computer's clock. */
const CLOSING_HOUR = 16;

function lastDayClosedBy(instant: number): string {
  const moment = new Date(instant);
  if (moment.getHours() < CLOSING_HOUR) moment.setDate(moment.getDate() - 1);
  return localDate(moment);
}

/**
 * The close of a file that was written at `writtenAt`: one of the `series`, or the next that is due. Null where the
 * time says nothing, as it is before the close `since` of the last positions or the prices are further behind, as in a replay of old files.
 */
export function closeWrittenAfter(
  market: Market,
  series: string[],
  writtenAt: number,
  since: string,
): string | null {
  const day = lastDayClosedBy(writtenAt);
  const lastClose = lastCloseOf(market, series);
  if (!lastClose || day < since) return null;
  const calendars = series.map((name) => market.historyOf(name)?.dates ?? []);
  if (day <= lastClose) return latest(calendars.map((dates) => dates[countUpTo(dates, day) - 1])) ?? null;
  const [next, later] = calendarOf(calendars.find((dates) => dates.at(-1) === lastClose) ?? null).next(2);
  return next && later && next <= day && day < later ? next : null;
}
