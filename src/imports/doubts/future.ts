import { DAY_MS, isoDate } from '../../engine/calendar/days';
import { periodOf } from '../../engine/calendar/periods';
import { warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import type { ImportedSeries } from '../types';

/** No market's clock is further ahead of UTC. */
const LEAD_MS = 14 * 3_600_000;
/** Calendar days. A week, a month or a quarter that is still running may be dated by its end. */
const PERIOD_DAYS = { day: 0, week: 6, month: 30, quarter: 91 };

/** The last of these sorted dates, as far as they have not yet begun anywhere on earth. */
export function futureDates(dates: string[] | null): string[] {
  const today = Math.floor((Date.now() + LEAD_MS) / DAY_MS);
  if (!dates || (dates.at(-1) ?? '') <= isoDate(today)) return [];
  const past = dates.findLastIndex((date) => date <= isoDate(today)) + 1;
  const latest = isoDate(today + (past > 2 ? PERIOD_DAYS[periodOf(dates, past)] : 0));
  return dates.filter((date) => date > latest);
}

/** With more, the dates are those of a simulation, or the clock is wrong. */
export const MOST_MISTYPED_DATES = 20;

export function futureFinding(subject: string, dates: string[]): Warning {
  const isFew = dates.length <= MOST_MISTYPED_DATES;
  const [are, them] = dates.length > 1 ? ['are', 'those days'] : ['is', 'that day'];
  const remedy = isFew
    ? `Correct the date in the file, or exclude ${them}.`
    : 'Check the dates in the file, and this computer’s clock.';
  const text = `${subject} has a value for ${listSome(dates, String)}, which ${are} in the future. ${remedy}`;
  return warning(
    'future-date',
    text,
    isFew ? { dates, remedies: dates.map((date) => ({ kind: 'exclude', date })) } : {},
  );
}

export function futureFindings(
  { name, dates }: ImportedSeries,
  isLeftOut: (date: string) => boolean,
): Warning[] {
  const used = futureDates(dates).filter((date) => !isLeftOut(date));
  return used.length > 0 ? [futureFinding(name, used)] : [];
}
