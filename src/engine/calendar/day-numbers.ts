import { dayOf, isoDate } from './days';

const known = new WeakMap<string[], Int32Array>();
let latest: Int32Array = new Int32Array();

function areOf(dates: string[], days: Int32Array): boolean {
  if (days.length !== dates.length) return false;
  for (let at = 0; at < days.length; at++) if (isoDate(days[at]) !== dates[at]) return false;
  return true;
}

/**
 * The day of each date. Most series of a book have the same dates, and then get the same array: do not write to it.
 * A caller may have changed its dates since, so what is kept is always checked, which is far quicker than reading them.
 */
export function dayNumbers(dates: string[]): Int32Array {
  const kept = known.get(dates) ?? latest;
  if (areOf(dates, kept)) latest = kept;
  else {
    latest = new Int32Array(dates.length);
    for (let at = 0; at < dates.length; at++) latest[at] = dayOf(dates[at]);
  }
  known.set(dates, latest);
  return latest;
}
