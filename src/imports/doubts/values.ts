import { dayOf } from '../../engine/calendar/days';
import { setting, warning, words } from '../../engine/findings/words';
import type { ReturnSeries, Warning } from '../../engine/types';
import { listSome } from '../../text';
import { levelAsPrice, namesLevel } from '../series/level';
import { LARGEST_DECIMAL, SMALLEST_PERCENT, usualSize } from '../series/return-size';
import { findLoneEnds } from '../series/stray-dates';
import type { ImportedSeries } from '../types';

/** Percent. A loss of this size differs by a twentieth between a simple return and a log return. */
const LARGE_MOVE = 10;

/** Returns of the size of decimals, which only a few days make as large as percent. */
function decimalsAsPercent({ name, unit, values }: ImportedSeries): Warning[] {
  if (unit !== 'percent' || values.length < 20) return [];
  const size = usualSize(values);
  const rootMeanSquare = (): number =>
    Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
  if (size >= LARGEST_DECIMAL / 2 || rootMeanSquare() < SMALLEST_PERCENT) return [];
  const text = words`${name} is read as returns in percent, which makes a typical move only ${Number(size.toPrecision(2))}%. If they are decimals, its risk is 100 times as large: read it again with ${setting('values', 'decimal')}.`;
  return [warning('doubtful-values', text)];
}

/** Where one move in a hundred of the last year is large, or one of the last month is twice that. */
function unstatedReturns({ name, values }: ReturnSeries): Warning[] {
  const sizes = values.slice(-250).map(Math.abs);
  const latest = Math.max(...sizes.slice(-22));
  const tail = sizes.sort((a, b) => b - a)[2] ?? 0;
  if (tail < LARGE_MOVE && latest < 2 * LARGE_MOVE) return [];
  const move = Math.min(90, Math.round(tail < LARGE_MOVE ? latest : tail));
  const asLog = -100 * Math.log1p(-move / 100);
  const text = words`${name} is taken as log returns, and moves enough for that to matter: a simple return of −${move}% is a log return of −${asLog.toFixed(1)}%. Say which they are with ${setting('returns', 'simple')} or ${setting('returns', 'log')}.`;
  return [warning('simple-returns', text)];
}

/** What suggests that the values are not what they were read as. */
export function doubtsAboutValues(series: ImportedSeries, steps: ReturnSeries): Warning[] {
  const { name, kind, returns, values } = series;
  if (kind === 'price') return namesLevel(name, values) ? [levelAsPrice(name)] : [];
  return kind === 'return' ? [...decimalsAsPercent(series), ...(returns ? [] : unstatedReturns(steps))] : [];
}

/** A stored history may end on a date that the importer would leave out. */
export function strayEnds({ name, dates }: ImportedSeries, isLeftOut: (date: string) => boolean): Warning[] {
  if (!dates) return [];
  const stray = findLoneEnds(dates.length, (index) => dayOf(dates[index]))
    .filter((index) => index > dates.length / 2)
    .map((index) => dates[index])
    .filter((date) => !isLeftOut(date));
  if (stray.length === 0) return [];
  const text = `${name} ends on ${listSome(stray, String)}, long after its other dates, and its figures are as of then. If the year is mistyped, correct it in the file.`;
  return [
    warning('stray-date', text, { dates: stray, remedies: stray.map((date) => ({ kind: 'exclude', date })) }),
  ];
}
