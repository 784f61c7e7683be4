import { InputError } from '../engine/errors';
import type { ReturnSeries } from '../engine/types';
import type { ImportedSeries, Selection } from './types';

type Observations = Pick<ImportedSeries, 'dates' | 'values'>;

/** The values in the selection's range, with its corrections made. The series itself is left as it is. */
export function applySelection(
  series: Observations & Pick<ImportedSeries, 'name' | 'kind' | 'unit'>,
  { from, to, corrections = [] }: Selection,
): Observations {
  const { name, dates } = series;
  if (!from && !to && corrections.length === 0) return { dates, values: series.values };
  if (!dates) {
    throw new InputError(
      'no-dates',
      `${name} has no dates, so a date range or a correction cannot apply to it.`,
    );
  }
  if (from && to && from > to) {
    throw new InputError(
      'empty-range',
      `The range starts on ${from}, after its end on ${to}. Swap the two dates.`,
    );
  }
  const values = [...series.values];
  const excluded = new Set<string>();
  for (const correction of corrections) {
    if (correction.kind === 'exclude') excluded.add(correction.date);
    else adjustForSplit(series, dates, values, correction);
  }
  const kept = dates.map((date) => (!from || date >= from) && (!to || date <= to) && !excluded.has(date));
  if (!kept.includes(true)) {
    throw new InputError(
      'empty-range',
      `${name} runs from ${dates[0]} to ${dates.at(-1)}, and has no day in the chosen range. Widen the range.`,
    );
  }
  return { dates: dates.filter((_, index) => kept[index]), values: values.filter((_, index) => kept[index]) };
}

function adjustForSplit(
  { kind, unit }: Pick<ImportedSeries, 'kind' | 'unit'>,
  dates: string[],
  values: number[],
  { date, ratio }: { date: string; ratio: number },
): void {
  if (!(ratio > 0 && Number.isFinite(ratio))) {
    throw new InputError(
      'bad-split',
      `The split on ${date} has the ratio ${ratio}. Give a positive one: 2 for 2:1.`,
    );
  }
  if (kind === 'price') {
    for (let index = 0; index < dates.length && dates[index] < date; index++) values[index] /= ratio;
  } else if (dates.includes(date)) {
    values[dates.indexOf(date)] += Math.log(ratio) * (unit === 'decimal' ? 1 : 100);
  }
}

/** Log returns in percent, each dated by its later price. */
export function toReturns(series: ImportedSeries, selection: Selection = {}): ReturnSeries {
  const { name } = series;
  const { dates, values } = applySelection(series, selection);
  if (series.kind === 'return') {
    const scale = series.unit === 'decimal' ? 100 : 1;
    return { name, dates, values: values.map((value) => value * scale) };
  }
  const returns: number[] = [];
  let previous = Math.log(values[0]);
  for (let index = 1; index < values.length; index++) {
    const current = Math.log(values[index]);
    returns.push(100 * (current - previous));
    previous = current;
  }
  return { name, dates: dates && dates.slice(1), values: returns };
}
