import { isoDate } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import type { Remedy } from '../../engine/findings/types';
import { setting, words } from '../../engine/findings/words';
import { plural } from '../../text';
import { place } from '../source/grid';
import type { SeriesOptions } from '../types';
import type { ColumnValues, SeriesSource } from './observations';

/** Beyond so many, excluding the days one by one is no remedy. */
const MOST_EXCLUSIONS = 5;

/** A price of zero, and a loss of everything, have no log return. */
function floorOf({ values, returns }: SeriesOptions): number {
  if (values === 'price') return 0;
  return returns !== 'simple' ? -Infinity : values === 'decimal' ? -1 : -100;
}

function refusal(source: SeriesSource, rows: number[], value: number, isPrice: boolean): InputError {
  const { name, table, column, timeline } = source;
  const { calendar } = timeline;
  const dates = calendar ? rows.slice(0, MOST_EXCLUSIONS).map((row) => isoDate(calendar.days[row])) : [];
  const exclusions =
    dates.length === rows.length ? dates.map((date): Remedy => ({ kind: 'exclude', date })) : [];
  const subject = column.heading === name || !column.isHeaded ? name : `${column.heading} of ${name}`;
  const fact = `${table.label}, ${place(table.grid, rows[0])}: ${subject} is ${value}${calendar ? ` on ${dates[0]}` : ''}`;
  const repair =
    rows.length === 1
      ? `correct the row${calendar ? ' or exclude the day' : ''}`
      : `correct the ${plural(rows.length, 'row')} like it${calendar ? ' or leave their days out' : ''}`;
  const other = isPrice ? setting('values', 'level') : setting('returns', 'log');
  return new InputError(
    isPrice ? 'non-positive-price' : 'total-loss',
    isPrice
      ? words`${fact}, and a log return needs a positive price. If it can reach zero, as a yield or a spread can, choose ${other}. Otherwise ${repair}.`
      : words`${fact}, and a simple return must be above −100%. If these are log returns, choose ${other}. Otherwise ${repair}.`,
    { dates, remedies: [other, ...exclusions] },
  );
}

/** Refuses the series for a value that has no log return, unless its day will not be used. */
export function withoutImpossible(
  source: SeriesSource,
  found: ColumnValues,
  reading: SeriesOptions,
): ColumnValues {
  const floor = floorOf(reading);
  const { values, rows } = found;
  let lowest = Infinity;
  for (let at = 0; at < values.length; at++) if (values[at] < lowest) lowest = values[at];
  if (lowest > floor) return found;
  const faulty = rows.filter((_, index) => values[index] <= floor);
  const used = faulty.length === rows.length ? faulty : faulty.filter((row) => !source.isSpared(row));
  if (used.length > 0) throw refusal(source, used, values[rows.indexOf(used[0])], reading.values === 'price');
  return {
    ...found,
    values: values.filter((value) => value > floor),
    rows: rows.filter((_, index) => values[index] > floor),
    sparedRows: [...found.sparedRows, ...faulty],
  };
}
