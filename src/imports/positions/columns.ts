import { InputError } from '../../engine/errors';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import { currencyCode } from './currencies';
import { PARTLY_KNOWN } from './headings';
import { type Column, columnsWithRole, type PositionsTable, rankAs } from './table';
import { POSITION_FIELDS, type PositionField, type PositionsOptions } from './types';

export type FieldColumns = Partial<Record<PositionField, Column>>;

/** Whether a name is that of an instrument at hand. It tells a company called Total from a total. */
export type IsInstrument = (name: string) => boolean;

export const SIZE_FIELDS = ['value', 'quantity', 'dv01'] as const;
const AMOUNT_FIELDS: PositionField[] = [...SIZE_FIELDS, 'multiplier', 'price', 'notional'];

export const isUsed = (layout: FieldColumns, column: Column): boolean =>
  Object.values(layout).includes(column);
export const distinctCount = ({ sample }: Column): number => new Set(sample).size;

const listHeadings = ({ columns }: PositionsTable): string =>
  listSome(columns, ({ heading }) => quote(heading), 12);

/** A heading that fits several fields, or is known only in part, is settled by what stands under it. */
function suits(column: Column, field: PositionField): boolean {
  const isGuess = (rankAs(column, field) ?? 0) >= PARTLY_KNOWN;
  if (field === 'currency') return !isGuess || column.holdsCurrencies;
  const isAlsoCurrency = rankAs(column, 'currency') !== undefined;
  if (field === 'instrument')
    return !isAlsoCurrency && !(column.isNumeric && rankAs(column, 'quantity') !== undefined);
  if (!AMOUNT_FIELDS.includes(field)) return !isAlsoCurrency;
  const isDoubtful = isGuess || isAlsoCurrency || rankAs(column, 'instrument') !== undefined;
  return column.isNumeric || !isDoubtful;
}

const isInOneCurrency = ({ isConverted, currency, sign }: Column): boolean =>
  isConverted || currency !== null || sign !== null;

export const findColumn = ({ columns }: PositionsTable, heading: string): Column | undefined =>
  columns.find((each) => each.heading.toLowerCase() === heading.toLowerCase());

function namedColumn(table: PositionsTable, field: PositionField, heading: string): Column {
  const column = findColumn(table, heading);
  if (column) return column;
  throw new InputError(
    'no-such-column',
    `${table.label} has no column ${quote(heading)}, which was chosen for the ${field}. Choose among its columns: ${listHeadings(table)}.`,
  );
}

/** The columns of typed rows with no headings: a name, one amount, and perhaps a currency and a group. */
function guessByContent(
  table: PositionsTable,
  layout: FieldColumns,
  isOpen: (field: PositionField) => boolean,
): void {
  const free = (): Column[] =>
    table.columns.filter((column) => !column.isEmpty && column.roles.length === 0 && !isUsed(layout, column));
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

/** Of several columns of names, the one wins that names most instruments that are followed, whatever its heading. */
function instrumentColumn(
  table: PositionsTable,
  layout: FieldColumns,
  isInstrument: IsInstrument,
): Column | undefined {
  const mostNames = Math.max(0, ...columnsWithRole(table, 'instrument').map(distinctCount));
  const candidates = table.columns.flatMap((column) => {
    if (isUsed(layout, column) || !suits(column, 'instrument')) return [];
    const rank = rankAs(column, 'instrument');
    const isUnknownText = column.roles.length === 0 && !column.isNumeric && !column.holdsCurrencies;
    if (rank === undefined && (!isUnknownText || table.headerRow === null)) return [];
    const names = [...new Set(column.sample)];
    // A column that repeats a few names is about the fund or the kind of product.
    const isCoarse = 2 * names.length <= mostNames && rankAs(column, 'underlying') === undefined;
    const known =
      isCoarse && (rank === undefined || names.length === 1) ? 0 : names.filter(isInstrument).length;
    if (rank === undefined && known === 0) return [];
    const isAboutMany = isCoarse && (rank ?? 0) > 20;
    return { column, penalty: (rank ?? 400) + (column.isEmpty ? 900 : isAboutMany ? 450 : 0) - 1e4 * known };
  });
  return candidates.sort((a, b) => a.penalty - b.penalty).at(0)?.column;
}

/** The user's choices, then the headings. */
export function layOut(
  table: PositionsTable,
  chosen: PositionsOptions['columns'] = {},
  isInstrument: IsInstrument,
): FieldColumns {
  const layout: FieldColumns = {};
  for (const field of POSITION_FIELDS) {
    const heading = chosen[field];
    if (heading) layout[field] = namedColumn(table, field, heading);
  }
  const isOpen = (field: PositionField): boolean => chosen[field] === undefined && !layout[field];
  if (isOpen('instrument')) layout.instrument = instrumentColumn(table, layout, isInstrument);
  for (const field of POSITION_FIELDS.slice(1).filter(isOpen)) {
    const penalty = (column: Column): number =>
      (rankAs(column, field) ?? 0) +
      (column.isEmpty ? 1e3 : 0) +
      (field === 'value' && isInOneCurrency(column) ? (column.sign ? 5 : 100) : 0) -
      (column.isLocal ? 5 : 0);
    [layout[field]] = columnsWithRole(table, field)
      .filter((column) => suits(column, field) && !isUsed(layout, column))
      .sort((a, b) => penalty(a) - penalty(b));
  }
  // A future's exposure is its notional, but the other rows of such a table are sized by their market value.
  const isNotional = layout.value && rankAs(layout.value, 'notional') !== undefined;
  const marketValue = columnsWithRole(table, 'value').find(
    (column) => column.isNumeric && /\b(?:market|mkt)\b/i.test(column.heading) && !isUsed(layout, column),
  );
  if (
    isNotional &&
    marketValue &&
    chosen.value === undefined &&
    isOpen('notional') &&
    !/exposure/i.test(layout.value?.heading ?? '')
  )
    [layout.notional, layout.value] = [layout.value, marketValue];
  guessByContent(table, layout, isOpen);
  return layout;
}

export function checkLayout(table: PositionsTable, layout: FieldColumns): void {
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
