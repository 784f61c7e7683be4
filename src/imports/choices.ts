import { InputError } from '../engine/errors';
import type { Outcome } from './series/read-series';
import type { ReadOptions } from './types';

type Read = Extract<Outcome, { series: unknown }>;

function commonest<Value>(values: (Value | undefined)[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The kind and the decimal mark of most series, and those that differ. */
export function seriesChoices(read: Read[], options: ReadOptions, fileName: string): ReadOptions {
  const values = commonest(read.map((outcome) => outcome.values));
  const marks = read.map((outcome) => outcome.decimal);
  const decimal = commonest(marks);
  if (
    options.decimal &&
    decimal &&
    !marks.includes(options.decimal) &&
    !options.exceptions?.some((exception) => exception.decimal)
  ) {
    throw new InputError(
      'wrong-decimal',
      `${fileName} has numbers with a decimal ${decimal}, so it cannot be read with a decimal ${options.decimal}. Give --decimal ${decimal}, or leave it to be detected.`,
    );
  }
  const exceptions = read
    .filter((outcome) => outcome.values !== values || (outcome.decimal ?? decimal) !== decimal)
    .map((outcome) =>
      withoutBlanks({ name: outcome.series.name, values: outcome.values, decimal: outcome.decimal }),
    );
  return {
    values,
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
