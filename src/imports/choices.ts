import { InputError } from '../engine/errors';
import { setting, words } from '../engine/findings/words';
import type { SeriesResult } from './series/read-series';
import type { DecimalMark, ReadOptions, SeriesOptions } from './types';

type Read = Extract<SeriesResult, { series: unknown }>;

const KEYS = ['values', 'decimal', 'levelUnit', 'returns'] as const;

function commonest<Value>(values: (Value | undefined)[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function checkDecimal(marks: (DecimalMark | undefined)[], options: ReadOptions, fileName: string): void {
  const [given, found] = [options.decimal, commonest(marks)];
  if (!given || !found || marks.includes(given) || options.exceptions?.some(({ decimal }) => decimal)) return;
  throw new InputError(
    'wrong-decimal',
    words`${fileName} has numbers with a decimal ${found}, so it cannot be read with a decimal ${given}. Choose ${setting('decimal', found)}, or leave it to be detected.`,
  );
}

/** How most series were read, and those that differ. */
export function seriesChoices(read: Read[], options: ReadOptions, fileName: string): ReadOptions {
  const readings = read.map(({ reading }) => reading);
  const marks = readings.map(({ decimal }) => decimal);
  checkDecimal(marks, options, fileName);
  const values = commonest(readings.map((reading) => reading.values));
  const decimal = commonest(marks);
  const levelUnit = commonest(readings.map((reading) => reading.levelUnit));
  // Returns of an unstated kind must not take on what is stated of their neighbours.
  const kinds = new Set(read.flatMap(({ series }) => (series.kind === 'return' ? [series.returns] : [])));
  const returns = kinds.size === 1 ? [...kinds][0] : options.returns;
  const common: SeriesOptions = { values, decimal, levelUnit, returns };
  const exceptions = read
    .filter(({ reading }) => KEYS.some((key) => (reading[key] ?? common[key]) !== common[key]))
    .map(({ series, reading }) => withoutBlanks({ name: series.name, ...reading }));
  return {
    ...common,
    decimal: decimal ?? options.decimal,
    exceptions: exceptions.length > 0 ? exceptions : undefined,
  };
}

/** What several tables were all read with. Columns differ from table to table, and are found anew each time. */
export function tableChoices(choices: ReadOptions[]): ReadOptions {
  if (choices.length === 1) return choices[0];
  const orders = new Set(choices.flatMap(({ dateOrder }) => dateOrder ?? []));
  return { dateOrder: orders.size === 1 ? [...orders][0] : undefined };
}

export function withoutBlanks<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
