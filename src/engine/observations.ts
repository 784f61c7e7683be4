import { returnsOf, usableReturns } from './series';
import type { InputName, ReturnSeries } from './types';

export const INPUT_NAMES: InputName[] = ['range', 'realised', 'implied'];

/** Each input of a series with one entry a return, which is NaN where the day has none. */
export type InputColumns = Partial<Record<InputName, Float64Array>>;

/** What a model reads of a series. All its columns have the same days. */
export interface Observations extends InputColumns {
  returns: Float64Array;
}

/** The days from `from` up to, and not including, `count`. */
export function observationsOf(series: ReturnSeries, count = series.values.length, from = 0): Observations {
  return { returns: returnsOf(series, count, from), ...inputsOf(series, count, from) };
}

/** The first `count` days, if a model can be fitted to them. */
export function usableObservations(series: ReturnSeries, count = series.values.length): Observations {
  return { returns: usableReturns(series, count), ...inputsOf(series, count, 0) };
}

function inputsOf(series: ReturnSeries, count: number, from: number): InputColumns {
  const columns: InputColumns = {};
  if (!series.inputs) return columns;
  const rows = inputRows(series, count, from);
  for (const name of INPUT_NAMES) {
    const values = series.inputs[name];
    if (!values) continue;
    const column = (columns[name] = new Float64Array(rows.length).fill(NaN));
    for (let day = 0; day < rows.length; day++) {
      const value = rows[day] < 0 ? null : values[rows[day]];
      if (typeof value === 'number' && value > 0 && value < Infinity) column[day] = value;
    }
  }
  return columns;
}

/**
 * Each day's row of the inputs, or −1. They are matched by date, since a program may cut or mend a series'
 * `dates` and `values` and know nothing of its inputs. Undated ones serve only while they are as many as the returns.
 */
function inputRows({ dates, values, inputs }: ReturnSeries, count: number, from: number): Int32Array {
  const rows = new Int32Array(count - from).fill(-1);
  const known = inputs?.dates;
  if (!dates || !known) {
    const isWhole = INPUT_NAMES.every((name) => (inputs?.[name] ?? values).length === values.length);
    return isWhole ? rows.map((_, day) => from + day) : rows;
  }
  for (let day = from, row = 0; day < count && row < known.length; day++) {
    while (known[row] !== dates[day] && known[row] < dates[day]) row++;
    if (known[row] === dates[day]) rows[day - from] = row++;
  }
  return rows;
}
