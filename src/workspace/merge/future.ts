// A day in the future would get a ledger row for good, and the true days before it would count as older.
import { InputError } from '../../engine/errors';
import { futureDates, futureFinding, MOST_MISTYPED_DATES } from '../../imports/doubts/future';
import { pickRows } from '../../imports/frame';
import { leavesOut } from '../../imports/returns';
import type { ImportedSeries, Selection } from '../../imports/types';
import type { KeyedSeries } from './keyed-series';

const runsFarAhead = ({ dates }: ImportedSeries): boolean => futureDates(dates).length > MOST_MISTYPED_DATES;

/**
 * Refuses a series for its future days, unless the selection leaves them out; they are then not stored. A history
 * that ran far into the future when it was linked is a simulation, and is only warned of.
 */
export function withoutFutureDays(
  incoming: ImportedSeries,
  file: string,
  selection: Selection,
  stored = incoming,
): ImportedSeries {
  const { dates } = incoming;
  if (!dates || futureDates(dates).length === 0 || runsFarAhead(stored)) return incoming;
  // A file of the latest row alone does not show how often the values come.
  const future = futureDates((stored.dates ?? []).filter((date) => date < dates[0]).concat(dates)).filter(
    (date) => date >= dates[0],
  );
  const isLeftOut = leavesOut(selection);
  const used = future.filter((date) => !isLeftOut(date));
  const count = dates.length - future.length;
  if (used.length > 0 || count === 0)
    throw new InputError('future-date', futureFinding(file, used.length > 0 ? used : future));
  return { ...incoming, ...pickRows(incoming, (row) => row < count) };
}

/** Without the stored days in the future that the file no longer gives. */
export function withoutFutureEnd(old: KeyedSeries, fresh: KeyedSeries): KeyedSeries {
  const future = futureDates(old.days);
  if (future.length > MOST_MISTYPED_DATES) return old;
  const gone = future.filter((day) => day > fresh.days[fresh.days.length - 1]);
  const count = Math.max(1, old.days.length - gone.length);
  return gone.length === 0
    ? old
    : { ...old, days: old.days.slice(0, count), values: old.values.slice(0, count) };
}
