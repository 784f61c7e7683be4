import { InputError } from '../../engine/errors';
import { warning } from '../../engine/findings/words';
import { quoteCurrencyOf } from '../../engine/portfolio/matching/listings';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import { checkArithmetic, uncheckedQuantities } from './arithmetic';
import { checkLayout, type IsInstrument, type FieldColumns, SIZE_FIELDS } from './columns';
import { settleConversion } from './conversion';
import { Dates } from './dates';
import { settleDays } from './days';
import { decimalMarkOf } from './decimal-mark';
import { settleDv01Signs } from './dv01-signs';
import { settleFilingUnits } from './form-13f';
import { findLots } from './lots';
import type { TableReading, Entry } from './reading';
import { unitsApplied } from './row-units';
import { readRows, type ReadRows } from './rows';
import { sideColumnsOf } from './side-columns';
import { settleLongAndShort, settleSizeColumns } from './size-columns';
import { findSubtotals, subtotalsLeftOut } from './subtotals';
import type { PositionsTable } from './table';
import { settleTitles } from './titles';
import { actionColumn, askAboutTrades, closedRows, looksLikeTrades, tradesIn } from './trades';
import type { PositionsOptions } from './types';

export interface ReadTable extends ReadRows {
  reading: TableReading;
}

/** Settles the columns, the decimal mark and the order of dates, or asks. It completes `layout` in place. */
export function prepareReading(
  table: PositionsTable,
  layout: FieldColumns,
  options: PositionsOptions,
  isInstrument: IsInstrument,
): TableReading {
  if (!options.trades && looksLikeTrades(table)) askAboutTrades(table);
  if (layout.instrument) settleLongAndShort(table, layout, options.columns);
  checkLayout(table, layout);
  settleSizeColumns(table, layout, options.columns);
  const side = sideColumnsOf(table, layout, options.columns);
  const numbers = [...SIZE_FIELDS, 'multiplier', 'strike', 'coupon'] as const;
  const mark =
    options.decimal ??
    decimalMarkOf(
      table,
      numbers.flatMap((field) => layout[field]?.index ?? []),
    );
  const dates = new Dates(table, [layout.date, layout.expiry, layout.maturity], options.dateOrder);
  return { table, layout, side, mark, dates, options, isInstrument };
}

/** Only quantities can be netted, since each trade's value is at its own price. */
function readTrades(reading: TableReading): ReadRows {
  const { table, layout } = reading;
  if (!layout.quantity) {
    throw new InputError(
      'no-size-column',
      `${table.label} has no quantities, so its trades cannot be netted. Choose the column that holds them.`,
    );
  }
  const { directions, warnings } = tradesIn(table, layout.quantity);
  const action = actionColumn(table);
  const read = readRows({
    ...reading,
    table: { ...table, rows: table.rows.filter((row) => directions.has(row)) },
    layout: {
      ...layout,
      value: undefined,
      price: undefined,
      notional: undefined,
      side: layout.side === action ? undefined : layout.side,
    },
  });
  for (const { cells, position } of read.entries) {
    const direction = directions.get(cells.row);
    if (direction) position.quantity &&= direction * Math.abs(position.quantity);
  }
  for (const row of table.rows) if (!directions.has(row)) read.leftOut.set(row, 'remark');
  return { ...read, warnings };
}

export function readTable(reading: TableReading): ReadTable {
  const isOfTrades = reading.options.trades === 'net';
  const read = isOfTrades ? readTrades(reading) : readRows(reading);
  const subtotals = new Set(isOfTrades ? [] : findSubtotals(read.entries, reading));
  const held = read.entries.filter((entry) => !subtotals.has(entry));
  const lots = new Set(isOfTrades ? [] : findLots(held, reading));
  for (const { cells } of lots) read.leftOut.set(cells.row, 'lot');
  const entries = held.filter((entry) => !lots.has(entry));
  // A total counts each position once, so it is checked again without the lots and the subtotals.
  const rows = entries.map(({ cells }) => cells.row);
  const kept = new Set([...rows, ...[...read.leftOut].flatMap(([row, kind]) => (kind === 'lot' ? [] : row))]);
  for (const { cells } of subtotals) read.leftOut.set(cells.row, 'total');
  const totals =
    lots.size + subtotals.size > 0
      ? readRows({
          ...reading,
          table: { ...reading.table, rows: reading.table.rows.filter((row) => kept.has(row)) },
        })
      : read;
  const warnings: Warning[] = [
    ...reading.side.notes,
    ...totals.warnings,
    ...subtotalsLeftOut([...subtotals], reading),
    ...unitsApplied(entries, reading),
    ...settleFilingUnits(reading.table, entries),
    ...settleTitles(entries, reading),
    ...settleConversion(entries, reading),
    ...checkArithmetic(entries, reading),
    ...uncheckedQuantities(entries, reading),
    ...unknownExchanges(entries, reading),
    ...closedRows(entries, reading),
    ...settleDv01Signs(entries, reading),
    ...settleDays(entries, reading),
  ];
  return { reading, entries, leftOut: read.leftOut, total: totals.total, warnings };
}

/** The rows whose exchange should have given their currency, and did not: `TSE` may be Tokyo or Toronto. */
function unknownExchanges(entries: Entry[], { table, side }: TableReading): Warning[] {
  if (!side.exchange) return [];
  const unknown = entries.filter(
    ({ cells, position: { instrument, aliases = [], currency, notModelled } }) =>
      cells.filledText(side.exchange) &&
      !currency &&
      !notModelled &&
      ![instrument, ...aliases].some(quoteCurrencyOf),
  );
  if (unknown.length === 0) return [];
  const rows = listSome(unknown, ({ cells }) => `row ${cells.line} (${quote(cells.text(side.exchange))})`);
  const message = `${table.label}: the exchange does not tell the currency in ${rows}, so the prices may be taken in the wrong one. Add a column "Currency".`;
  return [warning('unknown-exchange', message)];
}
