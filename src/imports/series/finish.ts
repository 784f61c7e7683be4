import { InputError } from '../../engine/errors';
import { isoDate, weekday } from '../../engine/calendar/days';
import { listSome, plural } from '../../text';
import { place } from '../source/grid';
import type { Column } from '../table/columns';
import type { Table } from '../table/locate';
import type { ImportedSeries, ImportWarning, ValueKind } from '../types';
import { findAnomalies } from './anomalies';
import { datesOf, describeUnreadable, type Observations, type Timeline } from './observations';

/** Where a series is to be read from. */
export interface SeriesSource {
  name: string;
  table: Table;
  column: Column;
  timeline: Timeline;
}

function refuseUnusable(
  { name, table, column, timeline }: SeriesSource,
  found: Observations,
  kind: ValueKind,
): void {
  if (kind !== 'price') {
    if (found.earlierBars === 0) return;
    throw new InputError(
      'intraday-returns',
      `${table.label}: ${name} has several returns a day. Export daily returns, or the prices.`,
    );
  }
  const index = found.values.findIndex((value) => value <= 0);
  if (index < 0) return;
  const row = found.rows[index];
  const date = timeline.calendar ? ` on ${isoDate(timeline.calendar.days[row])}` : '';
  const count = found.values.filter((value) => value <= 0).length;
  const remedy =
    count === 1
      ? 'Correct or remove the row'
      : `${plural(count, 'row')} are zero or negative: correct or remove them`;
  const subject = column.heading === name || !column.isHeaded ? name : `${column.heading} of ${name}`;
  throw new InputError(
    'non-positive-price',
    `${table.label}, ${place(table.grid, row)}: ${subject} is ${found.values[index]}${date}, and a log return needs a positive price. ${remedy}, then import again.`,
  );
}

function omissions(
  { name, table, column, timeline: { calendar } }: SeriesSource,
  found: Observations,
  kind: ValueKind,
): ImportWarning[] {
  const warnings: ImportWarning[] = [];
  const warn = (code: string, text: string): number => warnings.push({ code, message: `${name} ${text}.` });
  const locate = (row: number): string =>
    calendar ? `${isoDate(calendar.days[row])} (${place(table.grid, row)})` : place(table.grid, row);
  if (found.earlierBars > 0) {
    warn(
      'intraday',
      `has several bars a day. The last of each day was kept, and ${plural(found.earlierBars, 'earlier bar')} left out`,
    );
  }
  if (found.unreadableRows.length > 0)
    warn('rows-left-out', `was read without ${describeUnreadable(table, column, found.unreadableRows)}`);
  // No value on a weekend is no news.
  const missing = found.missingRows.filter((row) => !calendar || weekday(calendar.days[row]) % 6 !== 0);
  if (missing.length > 0)
    warn(
      'missing-values',
      `has no value on ${plural(missing.length, 'row')}, left out: ${listSome(missing, locate)}`,
    );
  if (found.repeatedRows.length > 0) {
    warn(
      'repeated-rows',
      `has ${plural(found.repeatedRows.length, 'repeated row')}, read once: ${listSome(found.repeatedRows, locate)}`,
    );
  }
  if (!calendar && kind === 'price')
    warn('no-dates', 'has no dates, so its first price is taken as the oldest');
  return warnings;
}

export function finishSeries(source: SeriesSource, found: Observations, kind: ValueKind): ImportedSeries {
  refuseUnusable(source, found, kind);
  const { name, timeline } = source;
  const series = {
    name,
    kind: kind === 'price' || kind === 'level' ? kind : ('return' as const),
    unit: kind === 'price' ? null : kind === 'level' ? ('plain' as const) : kind,
    dates: datesOf(timeline, found.rows),
    values: found.values,
  };
  const dayAt = (index: number): number => timeline.calendar?.days[found.rows[index]] ?? index;
  return { ...series, warnings: [...findAnomalies(series, dayAt), ...omissions(source, found, kind)] };
}
