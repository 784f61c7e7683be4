// Headings that leave open which column is a position's size, or what it counts.
import { listSome } from '../../text';
import { fold, quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import { parseAmount } from './amounts';
import { isUsed, type FieldColumns } from './columns';
import { isNear } from './contract';
import { PARTLY_KNOWN } from './headings';
import { bareLongColumn, type Column, columnsWithRole, type PositionsTable, rankAs } from './table';
import type { PositionsOptions } from './types';

/** Money to a bank, and a number of shares or coins to many a broker. */
const EITHER = /^(?:amount|balance)$/;
const WHOLE_SIZE = /available|free|total|net|current|end|clos|long|short/i;
const CHECKED_ROWS = 50;

const placeOf = ({ label, grid, headerRow }: PositionsTable): string =>
  `${label}, row ${grid.line(headerRow ?? 0)}`;

/** Whether, on most rows, the product of two columns is the third. */
function multiplies({ grid, rows }: PositionsTable, columns: Column[]): boolean {
  return (['point', 'comma'] as const).some((mark) => {
    const ratios = rows
      .slice(0, CHECKED_ROWS)
      .map((row) => columns.map(({ index }) => Math.abs(parseAmount(grid.cell(row, index), mark))))
      .flatMap(([first, second, product]) => (first && second && product ? (first * second) / product : []));
    return 2 * ratios.filter((ratio) => isNear(ratio, 1, 0.02)).length > ratios.length;
  });
}

function settleAmount(table: PositionsTable, layout: FieldColumns): void {
  const { value: amount, price, currency } = layout;
  if (!amount || layout.quantity || !EITHER.test(fold(amount.heading))) return;
  const free = table.columns.filter((column) => column.isNumeric && !isUsed(layout, column));
  const values = free.filter((column) => rankAs(column, 'value') !== undefined);
  const prices = price?.isNumeric ? [price] : [];
  const product = [...values, ...free].find((column) =>
    prices.some((each) => multiplies(table, [amount, each, column])),
  );
  if (product) {
    // A product under an unknown heading may be the cost, so only the quantity is taken from it.
    Object.assign(layout, { quantity: amount, value: values.includes(product) ? product : values[0] });
    return;
  }
  const witness = prices.at(0) ?? (currency ? undefined : values.at(0));
  if (!witness) return;
  throw new AmbiguityError(
    `${placeOf(table)}: beside ${quote(witness.heading)}, the column ${quote(amount.heading)} may hold money or a number of units.`,
    {
      option: 'columns',
      text: `What does ${quote(amount.heading)} hold?`,
      answers: [
        { value: `quantity=${amount.heading}`, label: 'A number of units' },
        { value: `value=${amount.heading}`, label: 'Money' },
      ],
    },
  );
}

/** Two columns of values, as of two days or two accounts, of which neither heading is the plain one. */
function askAmongRivals(table: PositionsTable, layout: FieldColumns, field: 'value' | 'quantity'): void {
  const taken = layout[field];
  if (!taken || (rankAs(taken, field) ?? 0) < PARTLY_KNOWN || WHOLE_SIZE.test(taken.heading)) return;
  const { quantity, price } = layout;
  if (field === 'value' && quantity && price && multiplies(table, [quantity, price, taken])) return;
  const rivals = columnsWithRole(table, field).filter(
    (column) =>
      column.isNumeric &&
      !isUsed(layout, column) &&
      (['currency', 'sign', 'isLocal', 'isConverted'] as const).every((key) => column[key] === taken[key]) &&
      column.sample.join() !== taken.sample.join(),
  );
  if (rivals.length === 0) return;
  const headings = [taken, ...rivals].map(({ heading }) => heading);
  throw new AmbiguityError(
    `${placeOf(table)}: each of ${listSome(headings, quote)} may give the positions' ${field}, and they differ.`,
    {
      option: 'columns',
      text: `Which column gives the ${field}?`,
      answers: headings.slice(0, 6).map((heading) => ({ value: `${field}=${heading}`, label: heading })),
    },
  );
}

/** Columns headed just Long and Short count units where another gives the value, and may be either where none does. */
export function settleLongAndShort(
  table: PositionsTable,
  layout: FieldColumns,
  chosen: PositionsOptions['columns'] = {},
): void {
  const long = bareLongColumn(table);
  if (!long || isUsed(layout, long) || layout.quantity || layout.dv01 || chosen.quantity !== undefined)
    return;
  const { value } = layout;
  if (value) {
    const isValueAgain = long.sample.some(
      (text) => parseAmount(text, 'point') !== 0 && value.sample.includes(text),
    );
    if (!isValueAgain) layout.quantity = long;
    return;
  }
  throw new AmbiguityError(
    `${placeOf(table)}: the columns Long and Short may hold money or numbers of units.`,
    {
      option: 'columns',
      text: 'What do Long and Short hold?',
      answers: [
        { value: `quantity=${long.heading}`, label: 'Numbers of units' },
        { value: `value=${long.heading}`, label: 'Money' },
      ],
    },
  );
}

/** Completes `layout` in place, or asks. */
export function settleSizeColumns(
  table: PositionsTable,
  layout: FieldColumns,
  chosen: PositionsOptions['columns'] = {},
): void {
  if (chosen.value === undefined && chosen.quantity === undefined) settleAmount(table, layout);
  const field = layout.value ? 'value' : 'quantity';
  if (chosen[field] === undefined) askAmongRivals(table, layout, field);
}
