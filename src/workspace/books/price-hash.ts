// A hash of all that a run reads of a series up to a close. It stays the same when later days come.
import { countUpTo } from '../../engine/backtest/count-up-to';
import { dayNumbers } from '../../engine/calendar/day-numbers';
import type { InputName } from '../../engine/types';
import type { ColumnName } from '../../imports/frame';
import { allSteps } from '../../imports/returns';
import type { Fitted } from '../instruments/load';
import { hashOf } from '../store/price-columns';

type Hasher = (date: string) => string;

/** Moves are hashed to six decimals, which the error of an exact rescaling does not reach. */
const HASHED_SCALE = 1e6;
const HASH_LENGTH = 16;
const COLUMNS_OF: [InputName, ColumnName[]][] = [
  ['implied', ['implied']],
  ['realised', ['realised']],
  ['range', ['open', 'high', 'low']],
];

/** `rows` has the same number of cells for each date. */
function prefixHasher(dates: string[], rows: Int32Array | Float32Array): Hasher {
  return (date) => {
    const length = countUpTo(dates, date) * (rows.byteLength / dates.length || 0);
    return hashOf(new Uint8Array(rows.buffer, 0, length)).slice(0, HASH_LENGTH);
  };
}

/** The first date of the fit is a choice of model and no price, so it revises no past run. */
function ofMoves({ instrument, history }: Fitted): Hasher {
  const { dates, values } = allSteps(history, { ...instrument.selection, from: null });
  const moves = new Int32Array(2 * values.length);
  const days = dayNumbers(dates ?? []);
  for (let at = 0; at < days.length; at++) {
    moves[2 * at] = days[at];
    moves[2 * at + 1] = Math.floor(values[at] * HASHED_SCALE + 0.5);
  }
  return prefixHasher(dates ?? [], moves);
}

function ofColumns({ history: { dates, values, columns } }: Fitted, names: ColumnName[]): Hasher {
  const cells = new Float32Array(names.length * values.length);
  names.forEach((name, place) => {
    const column = columns?.[name] ?? [];
    for (let row = 0; row < column.length; row++) cells[row * names.length + place] = column[row] ?? 0;
  });
  return prefixHasher(dates ?? [], cells);
}

/** That of its moves, and after a plus sign each that of a further input. Options read the implied volatility under any model. */
export function hasher(fitted: Fitted): Hasher {
  const { series, posterior } = fitted;
  const isRead = (name: InputName): boolean =>
    !!series.inputs?.[name] && (name === 'implied' || posterior.model.variance === 'auto');
  const parts = [
    ofMoves(fitted),
    ...COLUMNS_OF.map(([name, columns]) => (isRead(name) ? ofColumns(fitted, columns) : () => '')),
  ];
  return (date) =>
    parts
      .map((part) => part(date))
      .join('+')
      .replace(/\++$/, '');
}

/** In which part, if any. To give a series an input, or to take it away, is a choice of model and no change of data. */
export function hashesDiffer(hash: string, other: string): 'moves' | 'inputs' | null {
  const [[moves, ...inputs], [otherMoves, ...otherInputs]] = [hash, other].map((each) => each.split('+'));
  if (moves !== otherMoves) return 'moves';
  return inputs.some((part, at) => part && otherInputs[at] && part !== otherInputs[at]) ? 'inputs' : null;
}
