// Yesterday's figures, sent again under today's date, pass for a day on which nothing moved.
import { warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import type { ImportedSeries } from '../types';

/** So many of the latest days are watched. Further back, one flat day no longer moves today's figures. */
export const DAYS_WATCHED = 5;
/** In one file, fewer series may all stand still by chance. */
const FEWEST_SERIES = 3;
const DAYS_OF_HABIT = 250;

type Dated = ImportedSeries & { dates: string[] };

/** Of the latest days, those on which every series that has the day repeats its value. */
function stillDays(all: Dated[], count: number): string[] {
  const lastOf = ({ dates }: Dated): string => dates[dates.length - 1];
  const lead = all.reduce((latest, each) => (lastOf(each) > lastOf(latest) ? each : latest));
  const isStill = (date: string): boolean =>
    all.every(({ dates, values }) => {
      const at = dates.lastIndexOf(date);
      return at < 0 || values[at] === values[at - 1];
    });
  const start = Math.max(1, lead.dates.length - count);
  return lead.dates
    .slice(start)
    .filter((date, at) => lead.values[start + at] === lead.values[start + at - 1] && isStill(date));
}

/**
 * The latest days on which a whole table stood still, unless it has a habit of that, as a table does whose
 * holidays are filled in. `isRun` is for a file a day, where a repeated file is the likeliest cause.
 */
export function findRepeatedDays(series: ImportedSeries[], isRun: boolean): string[] {
  const all = series.filter((each): each is Dated => each.dates !== null && each.dates.length > 0);
  if (all.length < (isRun ? 1 : FEWEST_SERIES)) return [];
  const latest = stillDays(all, DAYS_WATCHED);
  const holders = (date: string): number => all.filter(({ dates }) => dates.lastIndexOf(date) >= 0).length;
  if (latest.length === 0) return [];
  const earlier = stillDays(all, DAYS_OF_HABIT).length - latest.length;
  const days = Math.min(DAYS_OF_HABIT, Math.max(...all.map(({ dates }) => dates.length)));
  const isHabit = isRun && all.length > 1 ? earlier > days / 10 : earlier >= 2;
  return isHabit ? [] : latest.filter((date) => isRun || holders(date) >= FEWEST_SERIES);
}

export function repeatedDayWarnings({ name, dates }: ImportedSeries, repeated: string[]): Warning[] {
  return repeated
    .filter((date) => dates?.includes(date))
    .map((date) => {
      const text = `On ${date}, ${name} and all else in its file repeat the values of the day before. That day's file may have been sent again, or the market was closed. Get the right file, or exclude the day.`;
      return warning('repeated-day', text, { dates: [date], remedies: [{ kind: 'exclude', date }] });
    });
}
