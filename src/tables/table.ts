// A table is declared once, as rows and columns. The window, the terminal, the page and the workbook render it.
import type { TermId } from '../format/glossary';
import type { NumberUnit, Scale, Writer } from './writer';

/** `page` is the HTML and PDF report, and `sheet` the workbook. */
export type Medium = 'window' | 'terminal' | 'page' | 'sheet';

/** The media that are read by eye. A sheet is filtered and added up, so it may need a figure in other columns. */
export const FOR_READING: Medium[] = ['window', 'terminal', 'page'];

export interface Tag {
  text: string;
  tone: 'good' | 'warning' | 'error' | 'info' | 'neutral';
}

type Maybe<Value> = Value | null | undefined | false;

/** A pair is a 90% interval, which a sheet gives in two columns. */
export type Value = string | number | boolean | [low: number, high: number] | null | undefined;

export interface Column<Row> {
  /** For a medium that draws this column in a way of its own. */
  id?: string;
  label: string;
  unit: 'text' | 'date' | NumberUnit;
  value: (row: Row) => Value;
  /** Decimal places, or significant digits, where the unit's own do not suit. */
  digits?: number;
  /** Every medium unless given. */
  only?: Medium[];
  /** Left out when no row has anything in it. */
  optional?: boolean;
  /** A second line of the heading, where the medium has room for one. */
  detail?: string;
  /** The heading in a sheet, where a row stands without its table's title. For an interval, the start of both. */
  sheetLabel?: string;
  /** The column of the CSV report that holds it too. */
  csv?: string;
  /** The glossary's entry that explains it in the window. */
  term?: TermId;
  emphasis?: 'strong' | 'muted';
  /** Prose, which may take several lines. */
  wraps?: boolean;
  /** Never shortened, as a path must not be that is to be copied. */
  isWhole?: boolean;
  /** Draws a bar beside the figure, coloured as a risk or as a P&L. */
  bar?: 'risk' | 'pnl';
  // A sheet holds the value alone, without the rest.
  /** Stands in place of the value as its unit writes it. */
  text?: (row: Row, write: Writer) => Maybe<string>;
  /** A quiet remark after it. */
  note?: (row: Row, write: Writer) => Maybe<string>;
  tags?: (row: Row) => Maybe<Tag>[];
  /** Makes the figure stand out, as a p-value does that rejects. */
  isAgainst?: (row: Row) => boolean;
  /** How many steps it is set in, as a node of a tree is. */
  indent?: (row: Row) => number;
}

export interface Table<Row> {
  rows: Row[];
  columns: Maybe<Column<Row>>[];
  /** The currency, unit and period of its figures: of the whole table, or of each row. */
  scale?: Scale | ((row: Row) => Scale);
  /** The rows to highlight. */
  current?: (row: Row) => boolean;
}

export interface WrittenCell {
  text: string;
  note: string;
  tags: Tag[];
  indent: number;
}

const isAbsent = (value: Value): value is null | undefined | '' =>
  value === null || value === undefined || value === '' || Number.isNaN(value);

const tagsOf = <Row>(column: Column<Row>, row: Row): Tag[] =>
  (column.tags?.(row) ?? []).filter((tag) => !!tag);

export const isNumeric = ({ unit }: Pick<Column<never>, 'unit'>): boolean =>
  unit !== 'text' && unit !== 'date' && unit !== 'horizon';

export function columnsFor<Row>({ rows, columns }: Table<Row>, medium: Medium): Column<Row>[] {
  const isFilled = (column: Column<Row>): boolean =>
    rows.some((row) => !isAbsent(column.value(row)) || tagsOf(column, row).length > 0);
  return columns
    .filter((column) => !!column)
    .filter((column) => (column.only?.includes(medium) ?? true) && (!column.optional || isFilled(column)));
}

export const scaleOf = <Row>({ scale = {} }: Table<Row>, row: Row): Scale =>
  typeof scale === 'function' ? scale(row) : scale;

export const yesOrNo = (holds: boolean): string => (holds ? 'yes' : 'no');

function written<Row>({ unit, digits }: Column<Row>, value: Value, write: Writer): string {
  if (isAbsent(value)) return unit === 'text' ? '' : write.missing;
  if (typeof value === 'boolean') return yesOrNo(value);
  if (unit === 'date') return write.date(String(value));
  if (unit === 'text' || typeof value === 'string') return String(value);
  return Array.isArray(value) ? write.interval(unit, value, digits) : write[unit](value, digits);
}

export function cellOf<Row>(column: Column<Row>, row: Row, write: Writer): WrittenCell {
  const own = column.text?.(row, write);
  return {
    text: typeof own === 'string' ? own : written(column, column.value(row), write),
    note: column.note?.(row, write) || '',
    tags: tagsOf(column, row),
    indent: column.indent?.(row) ?? 0,
  };
}

/** The least and the most of some values and zero, for bars on one scale. */
export const extentOf = (values: number[]): [least: number, most: number] =>
  values.reduce<[number, number]>(
    ([least, most], value) => [Math.min(least, value || 0), Math.max(most, value || 0)],
    [0, 0],
  );

/** Where a bar from zero lies on such a scale, in percent of its length. */
export function barOf(
  value: number,
  [least, most]: [number, number],
): Record<'zero' | 'left' | 'width', number> {
  const percent = (length: number): number => (100 * (length || 0)) / (most - least || 1);
  return {
    zero: percent(-least),
    left: percent(Math.min(0, value) - least),
    width: percent(Math.abs(value)),
  };
}
