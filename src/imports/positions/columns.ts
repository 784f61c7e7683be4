import { InputError } from '../../engine/errors';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import { currencyCode } from './currencies';
import type { Role } from './headings';
import type { Column, PositionsTable } from './table';
import { POSITION_FIELDS, type PositionField, type PositionsOptions } from './types';

export type Layout = Partial<Record<PositionField, Column>>;

export const SIZE_FIELDS = ['value', 'quantity', 'dv01'] as const;

const listHeadings = ({ columns }: PositionsTable): string =>
  listSome(columns, ({ heading }) => quote(heading), 12);

const rankAs = (column: Column, role: Role): number | undefined =>
  column.roles.find((each) => each.role === role)?.rank;

export const columnsWithRole = ({ columns }: PositionsTable, role: Role): Column[] =>
  columns.filter((column) => rankAs(column, role) !== undefined);

/** A heading that fits both a name and a quantity is settled by what stands under it. */
function suits(column: Column, field: PositionField): boolean {
  return column.roles.length < 2 || column.isNumeric === (field !== 'instrument');
}

const isInOneCurrency = ({ isConverted, currency }: Column): boolean => isConverted || currency !== null;

function namedColumn(table: PositionsTable, field: PositionField, heading: string): Column {
  const column = table.columns.find((each) => each.heading.toLowerCase() === heading.toLowerCase());
  if (column) return column;
  throw new InputError(
    'no-such-column',
    `${table.label} has no column ${quote(heading)}, which was chosen for the ${field}. Choose among its columns: ${listHeadings(table)}.`,
  );
}

/** The columns of typed rows with no headings: a name, one amount, and perhaps a currency and a group. */
function guessByContent(
  table: PositionsTable,
  layout: Layout,
  isOpen: (field: PositionField) => boolean,
): void {
  const free = (): Column[] =>
    table.columns.filter(
      (column) => !column.isEmpty && column.roles.length === 0 && !Object.values(layout).includes(column),
    );
  const texts = (): Column[] => free().filter(({ isNumeric }) => !isNumeric);
  if (isOpen('instrument')) layout.instrument = texts()[0];
  if (table.headerRow !== null) return;
  const amounts = free().filter(({ isNumeric }) => isNumeric);
  if (SIZE_FIELDS.every(isOpen) && amounts.length === 1) layout.value = amounts[0];
  const holdsCurrencies = ({ index }: Column): boolean =>
    table.rows.every((row) => {
      const cell = String(table.grid.cell(row, index));
      return cell === '' || currencyCode(cell, 'known') !== null;
    });
  if (isOpen('currency')) layout.currency = texts().find(holdsCurrencies);
  if (isOpen('group') && texts().length === 1) layout.group = texts()[0];
}

/**
 * The user's choices, then the headings. Of several columns of names, the one wins that names most
 * instruments that are followed.
 */
export function layOut(
  table: PositionsTable,
  chosen: PositionsOptions['columns'] = {},
  isInstrument: (name: string) => boolean,
): Layout {
  const layout: Layout = {};
  for (const field of POSITION_FIELDS) {
    const heading = chosen[field];
    if (heading) layout[field] = namedColumn(table, field, heading);
  }
  const isOpen = (field: PositionField): boolean => chosen[field] === undefined && !layout[field];
  const known = ({ index }: Column): number =>
    table.rows.slice(0, 200).filter((row) => isInstrument(String(table.grid.cell(row, index)))).length;
  for (const field of POSITION_FIELDS.filter(isOpen)) {
    const penalty = (column: Column): number =>
      (rankAs(column, field) ?? 0) +
      (column.isEmpty ? 1e3 : 0) +
      (field === 'value' && isInOneCurrency(column) ? 100 : 0) -
      (field === 'instrument' ? 1e3 * known(column) : 0);
    [layout[field]] = columnsWithRole(table, field)
      .filter((column) => suits(column, field) && !Object.values(layout).includes(column))
      .sort((a, b) => penalty(a) - penalty(b));
  }
  guessByContent(table, layout, isOpen);
  // A value that is already converted does not go with the position's own currency, and a quantity does.
  if (chosen.value === undefined && layout.value?.isConverted && layout.currency && layout.quantity)
    layout.value = undefined;
  return layout;
}

export function checkLayout(table: PositionsTable, layout: Layout): void {
  const { label } = table;
  if (!layout.instrument) {
    throw new InputError(
      'no-instrument-column',
      `${label} has no column that names the instruments. Head one "Instrument", or choose among its columns: ${listHeadings(table)}.`,
    );
  }
  if (SIZE_FIELDS.some((field) => layout[field])) return;
  const [weight] = columnsWithRole(table, 'weight');
  throw new InputError(
    'no-size-column',
    weight
      ? `${label} gives weights (${quote(weight.heading)}), and risk in money needs amounts. Add a column "Value": each weight times the size of the book.`
      : `${label} has no column that gives the size of each position. Head one "Value", "Quantity" or "DV01", or choose among its columns: ${listHeadings(table)}.`,
  );
}
