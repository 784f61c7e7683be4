import { InputError } from '../engine/errors';
import type { LevelUnit, ReturnSeries, SeriesInputs } from '../engine/types';
import { readBars } from './bars';
import { findFlatDays } from './flat-days';
import { pickRows, withImplied, type Frame } from './frame';
import type { ImportedSeries, ReturnsOptions, Selection } from './types';

type Series = Omit<ImportedSeries, 'warnings'>;

/** Whether the selection leaves a day out. */
export function leavesOut({ from, to, corrections = [] }: Selection): (date: string) => boolean {
  const excluded = new Set(corrections.flatMap(({ kind, date }) => (kind === 'exclude' ? date : [])));
  return (date) => (!!from && date < from) || (!!to && date > to) || excluded.has(date);
}

/** The values in the selection's range, with its corrections made. The series itself is left as it is. */
export function applySelection(series: Series, selection: Selection): Frame {
  const { from, to, corrections = [] } = selection;
  const { name, dates, columns } = series;
  if (!from && !to && corrections.length === 0)
    return { dates, values: series.values, ...(columns && { columns }) };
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
  for (const correction of corrections)
    if (correction.kind === 'split') adjustForSplit(series, dates, values, correction);
  const isLeftOut = leavesOut(selection);
  const kept = dates.map((date) => !isLeftOut(date));
  if (!kept.includes(true)) {
    throw new InputError(
      'empty-range',
      `${name} runs from ${dates[0]} to ${dates.at(-1)}, and has no day in the chosen range. Widen the range.`,
    );
  }
  return pickRows({ dates, values, columns }, (row) => kept[row]);
}

/** What a quantity is valued at: the last close as it was quoted, not as it was adjusted for later dividends. */
export function pricesOf(series: Series, selection: Selection): { last: number | null; firstDate?: string } {
  if (series.kind === 'return') return { last: null };
  const { dates, values, columns } = applySelection(series, selection);
  const quoted = columns?.close?.at(-1) ?? 0;
  return { last: quoted > 0 ? quoted : values[values.length - 1], firstDate: dates?.[0] };
}

function adjustForSplit(
  { kind, unit, returns }: Series,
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
  if (kind !== 'return') {
    for (let index = 0; index < dates.length && dates[index] < date; index++) values[index] /= ratio;
  } else if (dates.includes(date)) {
    const [index, one] = [dates.indexOf(date), unit === 'decimal' ? 1 : 100];
    values[index] =
      returns === 'simple' ? (one + values[index]) * ratio - one : values[index] + Math.log(ratio) * one;
  }
}

/** Every step of the series, those of days with no trading too, but none from one contract to the next. */
export function allSteps(series: Series, selection: Selection): ReturnSeries {
  const steps = stepsOf(series, selection);
  const { dates } = steps;
  if (!series.rollDates || !dates) return steps;
  // The step of a roll whose day is excluded falls on the next day that is kept.
  const start = applySelection(series, selection).dates?.[0] ?? '';
  const rolls = new Set(
    series.rollDates.filter((roll) => roll > start).map((roll) => dates.findIndex((date) => date >= roll)),
  );
  return keepingSteps(steps, (index) => !rolls.has(index));
}

const keepingSteps = (steps: ReturnSeries, isKept: (index: number) => boolean): ReturnSeries => ({
  ...steps,
  ...pickRows(steps, isKept),
});

function stepsOf(series: Series, selection: Selection): ReturnSeries {
  const { name, kind, unit } = series;
  const { dates, values } = applySelection(series, selection);
  if (kind === 'return') {
    const scale = unit === 'decimal' ? 100 : 1;
    const convert =
      series.returns === 'simple'
        ? (value: number) => 100 * Math.log1p((value * scale) / 100)
        : (value: number) => value * scale;
    return { name, dates, values: values.map(convert) };
  }
  // A copy, to be overwritten: an array that grows leaves twice its size in garbage.
  const steps = values.slice(1);
  if (kind === 'level') {
    for (let index = 1; index < values.length; index++) steps[index - 1] -= values[index - 1];
    return { name, dates: dates && dates.slice(1), values: steps, levelUnit: unit as LevelUnit };
  }
  let previous = Math.log(values[0]);
  for (let index = 1; index < values.length; index++) {
    const current = Math.log(values[index]);
    steps[index - 1] = 100 * (current - previous);
    previous = current;
  }
  return { name, dates: dates && dates.slice(1), values: steps };
}

/**
 * Log returns in percent, or a level's changes in its own unit, each dated by its later value.
 * Filled weekends and suspensions are left out: a day with no trading is no evidence of calm.
 */
export function toReturns(series: Series, selection: ReturnsOptions = {}): ReturnSeries {
  const steps = tradedSteps(series, selection);
  const inputs = !selection.closesOnly && inputsOf(series, selection);
  return inputs ? { ...steps, inputs } : steps;
}

/** The columns that `auto` can read, for the days of the selection that have a return. */
function inputsOf(series: Series, { implied, ...selection }: ReturnsOptions): SeriesInputs | null {
  if (implied && !(series.dates && implied.dates)) {
    throw new InputError(
      'no-dates',
      `An implied volatility is matched to ${series.name} by date, and one of the two has no dates. Use a file with a date column.`,
    );
  }
  if (!series.columns && !implied) return null;
  const frame = applySelection(implied ? withImplied(series, implied) : series, selection);
  const columns = {
    range: readBars(frame, series.kind === 'level')?.variances,
    realised: frame.columns?.realised,
    implied: frame.columns?.implied,
  };
  const first = series.kind === 'return' ? 0 : 1;
  const filled = Object.entries(columns).flatMap(([name, cells]) =>
    cells?.some((cell) => cell !== null) ? [[name, cells.slice(first)] as const] : [],
  );
  return filled.length > 0
    ? { dates: frame.dates?.slice(first) ?? null, ...Object.fromEntries(filled) }
    : null;
}

/** The returns alone, as `toReturns` gives them. */
export function tradedSteps(series: Series, selection: Selection = {}): ReturnSeries {
  const steps = allSteps(series, selection);
  const isFlat = selection.keepFlatDays ? null : findFlatDays(steps)?.isFlat;
  return isFlat ? keepingSteps(steps, (index) => !isFlat[index]) : steps;
}

/**
 * The selection under which the series has the `count` returns of a stored posterior. One that was
 * fitted with its flat days goes on counting them.
 */
export function selectionMatching(series: Series, selection: Selection, count: number): Selection {
  if (selection.keepFlatDays || tradedSteps(series, selection).values.length === count) return selection;
  return allSteps(series, selection).values.length === count
    ? { ...selection, keepFlatDays: true }
    : selection;
}
