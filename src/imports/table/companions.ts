// The columns that travel with a series: its open, high and low, the close as quoted, and realised variance.
import { groupBy } from '../../engine/group-by';
import type { ColumnName } from '../frame';
import { isAdjusted } from './bars';
import type { Column } from './columns';
import { instrumentKey } from './value-columns';
import { measureOf, priceRank } from './vocabulary';

export type Companions = Partial<Record<ColumnName, Column>>;

/** The close that an adjusted one was made from. */
function quotedClose(value: Column, own: Column[]): Column | undefined {
  const closes = own.filter(({ role }) => role !== 'adjusted' && priceRank(role) > 1);
  const [close] = closes.toSorted((a, b) => priceRank(b.role) - priceRank(a.role));
  if (!close || (value.isPhrase && value.role !== 'adjusted')) return undefined;
  const isSaid = value.role === 'adjusted' && instrumentKey(value) === instrumentKey(close);
  return isSaid || isAdjusted(value, close) ? close : undefined;
}

function companionsAmong(value: Column, own: Column[]): Companions {
  if (['bar', 'volume', 'extra'].includes(value.role ?? '')) return {};
  const [open, high, low, realised] = (['open', 'high', 'low', 'realised'] as const).map((measure) =>
    own.find(({ role, field }) => role !== null && measureOf(field) === measure),
  );
  const close = quotedClose(value, own) ?? (high && low && value);
  return { ...(high && low && { open, high, low }), close, realised };
}

/** The `NAME IV` of each value column, where a choice of columns has left it out. */
export function findImpliedColumns(columns: Column[], valueColumns: Column[]): Map<Column, Column> {
  const chosen = new Set(valueColumns);
  const others = new Map(
    columns.flatMap((column) =>
      column.content === 'numbers' && !chosen.has(column) ? [[column.heading, column] as const] : [],
    ),
  );
  return new Map(
    valueColumns.flatMap((value) => {
      const implied = others.get(`${value.heading} IV`);
      return implied?.block === value.block ? [[value, implied] as const] : [];
    }),
  );
}

/** For each value column, those of its instrument. A plain "High" belongs to a table's only series. */
export function findCompanions(columns: Column[], valueColumns: Column[]): Map<Column, Companions> {
  const named = columns.filter(({ content, role }) => content === 'numbers' && role !== null);
  const byInstrument = groupBy(named, instrumentKey);
  const plain =
    valueColumns.length === 1
      ? named.filter(({ isPhrase, block }) => isPhrase && block === valueColumns[0].block)
      : [];
  return new Map(
    valueColumns.map((value) => {
      const own = [...(byInstrument.get(instrumentKey(value)) ?? []), ...plain].filter(
        (each) => each !== value,
      );
      return [value, companionsAmong(value, own)];
    }),
  );
}
