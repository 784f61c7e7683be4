import { InputError } from '../../engine/errors';
import { warning } from '../../engine/findings/words';
import { toRefusal } from '../questions';
import { range } from '../source/grid';
import { decimalMarkOf } from './amounts';
import { checkLayout, columnsWithRole, type Layout, layOut, SIZE_FIELDS } from './columns';
import { checkRowCount } from './limits';
import { openTable } from './open';
import { readRows } from './rows';
import type { PositionsTable } from './table';
import { POSITION_FIELDS, type PositionsFile, type PositionsOptions, type PositionsPreview } from './types';

/** Whether a name is that of an instrument at hand. It tells a company called Total from a total. */
type IsInstrument = (name: string) => boolean;

const SHOWN_ROWS = 8;
const SHOWN_COLUMNS = 40;
const SHOWN_CHARACTERS = 60;
/** A day is a number, which tells "5 Jan 2024" from "Euro Stoxx 50". */
const DATE_LIKE = /^(\d{1,4}[-/. ]+\w{1,9}|\w{3,9}[-/. ]+\d{1,2})[-/., ]+\d{2,4}\b/;

function readTable(
  table: PositionsTable,
  layout: Layout,
  fileName: string,
  options: PositionsOptions,
  isInstrument: IsInstrument,
): PositionsFile {
  checkRowCount(table.rows.length, table.label);
  checkLayout(table, layout);
  const sizeColumns = [...SIZE_FIELDS, 'multiplier' as const].flatMap((field) => layout[field]?.index ?? []);
  const mark = options.decimal ?? decimalMarkOf(table, sizeColumns);
  const { positions, warnings } = readRows(table, layout, mark, isInstrument);

  const ownName = fileName.replace(/(?<=.)(?:\.\w{2,7}){1,2}$/, '');
  const books = new Map<string, PositionsFile['books'][number]>();
  for (const { book, position } of positions) {
    const name = book || ownName;
    const entry = books.get(name.toLowerCase()) ?? { name, source: table.label, positions: [] };
    books.set(name.toLowerCase(), entry);
    entry.positions.push(position);
  }
  const unassigned = positions.find(({ book }) => book === '');
  if (unassigned && books.size > 1) {
    const message = `${table.label}, row ${unassigned.position.row}: the row names no book. Such rows form a book of their own, "${ownName}".`;
    warnings.push(warning('no-book', message));
  }
  if (layout.value?.isConverted && new Set(positions.map(({ position }) => position.currency)).size > 1) {
    const message = `${table.label}: "${layout.value.heading}" seems to be in one currency throughout, but each value is taken to be in its row's currency. Choose a column of local values, or no currency column.`;
    warnings.push(warning('converted-values', message));
  }
  const { grid } = table;
  return {
    books: [...books.values()],
    hasBookColumn: layout.book !== undefined,
    endsInNumber:
      grid.traits.ending === 'mid-line' && sizeColumns.includes(grid.width(grid.rowCount - 1) - 1),
    warnings,
  };
}

/**
 * The books in a table of positions, in any form that prices may have, or in typed lines. Throws an
 * `InputError` that names the row, or an `AmbiguityError` where an option would settle it.
 */
export async function readPositions(
  bytes: Uint8Array,
  fileName: string,
  options: PositionsOptions = {},
  isInstrument: IsInstrument = () => false,
): Promise<PositionsFile> {
  const { table } = await openTable(bytes, fileName, options);
  return readTable(table, layOut(table, options.columns, isInstrument), fileName, options, isInstrument);
}

/** As `readPositions`, with the top of the table, and a refusal as data. */
export async function previewPositions(
  bytes: Uint8Array,
  fileName: string,
  options: PositionsOptions = {},
  isInstrument: IsInstrument = () => false,
): Promise<PositionsPreview> {
  const preview: PositionsPreview = {
    sheets: [],
    sheet: null,
    columns: [],
    rows: [],
    file: null,
    refusal: null,
  };
  try {
    const { table, sheets, sheet } = await openTable(bytes, fileName, options);
    const shown = range(0, Math.min(table.columns.length, SHOWN_COLUMNS));
    Object.assign(preview, { sheets, sheet });
    preview.columns = shown.map((index) => ({ heading: table.columns[index].heading, field: null }));
    preview.rows = table.rows.slice(0, SHOWN_ROWS).map((row) => ({
      line: table.grid.line(row),
      cells: shown.map((index) => String(table.grid.cell(row, index)).slice(0, SHOWN_CHARACTERS)),
    }));
    const layout = layOut(table, options.columns, isInstrument);
    preview.columns.forEach((column, index) => {
      column.field = POSITION_FIELDS.find((field) => layout[field]?.index === index) ?? null;
    });
    preview.file = readTable(table, layout, fileName, options, isInstrument);
  } catch (error) {
    preview.refusal = toRefusal(error);
  }
  return preview;
}

/** Whether a file that holds no history of prices is meant as positions, even if a row of it is wrong. */
export async function looksLikePositions(bytes: Uint8Array, fileName: string): Promise<boolean> {
  try {
    const { table } = await openTable(bytes, fileName, {});
    const layout = layOut(table, {}, () => false);
    const { instrument } = layout;
    const hasSizes =
      SIZE_FIELDS.some((field) => layout[field]) || columnsWithRole(table, 'weight').length > 0;
    if (!instrument || !hasSizes) return false;
    const cells = ({ index }: { index: number }): string[] =>
      table.rows.slice(0, 200).map((row) => String(table.grid.cell(row, index)));
    const days = columnsWithRole(table, 'date').map((column) => new Set(cells(column)).size);
    const names = cells(instrument);
    const dates = names.filter((name) => DATE_LIKE.test(name));
    return 2 * dates.length < names.length && days.every((count) => count < 3);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
