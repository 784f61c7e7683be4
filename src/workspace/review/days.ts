import { applySelection } from '../../imports/returns';
import type { Fitted } from '../instruments/load';
import type { Days } from './types';

const AROUND = 30;
const YEAR = 250;

export function daysAround({ history, series, instrument }: Fitted, date: string | null): Days {
  const { kind, unit, values } = history;
  const firstStep = kind === 'return' ? 1 : 0;
  const dates = history.dates ?? values.map((_, index) => `#${index + firstStep}`);
  const placeOf = (day: string): number =>
    history.dates ? dates.findLastIndex((each) => each <= day) : dates.indexOf(day);
  const last = instrument.selection.to ? placeOf(series.dates?.at(-1) ?? '') : dates.length - 1;
  const end = 1 + (date === null ? last : Math.min(last, Math.max(0, placeOf(date)) + AROUND));
  const start = Math.max(0, end - (date === null ? YEAR : 2 * AROUND + 1));
  const shown = { dates: dates.slice(start, end), values: values.slice(start, end) };

  const used = applySelection(history, { corrections: instrument.selection.corrections });
  const usedOn = new Map((used.dates ?? dates).map((day, index) => [day, used.values[index]]));
  const corrected = shown.dates.map((day) => usedOn.get(day) ?? null);
  const isChanged = corrected.some((value, index) => value !== shown.values[index]);
  return { kind, unit, ...shown, corrected: isChanged ? corrected : null };
}
