import { InputError } from '../../engine/errors';
import type { ImportedSeries } from '../../imports/types';
import { listSome } from '../../text';

/** A series keyed by day: a date, or in a file without dates `#` and the row's number, padded to sort. */
export interface KeyedSeries {
  kind: ImportedSeries['kind'];
  days: string[];
  values: number[];
}

/** The days that the store and the file share, with the value that each has. */
export interface Overlap {
  days: string[];
  old: number[];
  fresh: number[];
}

export interface Finding {
  /** What the stored days before the file must be multiplied by, to meet it without a jump. */
  scale: number;
  differs: boolean;
  /** The first day that was corrected, by more than a rescaling and its rounding. */
  correctedFrom: string | null;
  notes: string[];
}

const DAYS_NAMED = 5;
const RECENT_VALUES = 250;
const LARGEST_CHANGE_IN_TYPICAL_MOVES = 10;
/** Vendors that work in single precision give the same price a little differently each day. */
export const RELATIVE_NOISE = 2e-6;

/** Names the first few days, each followed by what `detail` says of it. */
export function describeDays(days: string[], detail: (index: number) => string = () => ''): string {
  const described = days.map((day, i) => (i < DAYS_NAMED ? day.replace(/^#0*/, 'value ') + detail(i) : day));
  return listSome(described, String, DAYS_NAMED);
}

/** How many of the sorted days come before `day`. */
export function countBefore(days: string[], day: string): number {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] < day) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const brief = (value: number): string => String(Number(value.toPrecision(9)));

export function otherInstrument(file: string, evidence: string): InputError {
  return new InputError(
    'other-instrument',
    `${file} seems to be of another instrument: ${evidence}. Put the right file back, or link the instrument again and replace its history.`,
  );
}

/** The most that rounding can have moved a value of either series, whether to decimals or to digits. */
export function roundingError(...series: number[][]): (value: number) => number {
  let fewestDecimals = Infinity;
  let fewestDigits = Infinity;
  for (const values of series) {
    const written = values.slice(-RECENT_VALUES).map((value) => {
      const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
      const digits = mantissa.replace('.', '').length;
      return { digits, decimals: digits - 1 - Number(exponent) };
    });
    fewestDecimals = Math.min(fewestDecimals, Math.max(0, ...written.map((each) => each.decimals)));
    // A handful of prices can all end in zeros by chance.
    const floor = values.length < 5 ? 4 : 1;
    fewestDigits = Math.min(fewestDigits, Math.max(floor, ...written.map((each) => each.digits)));
  }
  return (value) => {
    const magnitude = Math.floor(Math.log10(Math.abs(value)));
    const unit = Math.max(10 ** -fewestDecimals, 10 ** (magnitude + 1 - fewestDigits));
    return unit / 2 + RELATIVE_NOISE * Math.abs(value);
  };
}

/** The root mean square of the recent moves: log returns of prices, changes of a level, or returns as they are. */
export function typicalMove({ kind, values }: KeyedSeries): number {
  const recent = values.slice(-RECENT_VALUES);
  const step = (value: number, i: number): number =>
    kind === 'price' ? Math.log(value / recent[i]) : value - recent[i];
  const moves = kind === 'return' ? recent : recent.slice(1).map(step);
  return Math.sqrt(moves.reduce((sum, move) => sum + move * move, 0) / moves.length);
}

/** Whether a level's step is that from percent to basis points or back, and beyond any real one. */
export function isChangeOfUnit(series: KeyedSeries, from: number, to: number): boolean {
  const factor = Math.abs(Math.log10(Math.abs(to / from)));
  return factor > 1 && Math.abs(to - from) > LARGEST_CHANGE_IN_TYPICAL_MOVES * typicalMove(series);
}
