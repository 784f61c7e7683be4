import { parseOptionSymbol } from '../../engine/contracts/option/symbol';
import { InputError } from '../../engine/errors';
import { toRefusal } from '../questions';
import { type IsInstrument, layOut, SIZE_FIELDS } from './columns';
import { toFile } from './file';
import { namesHoldings } from './held-headings';
import { checkRowCount } from './limits';
import { openTable } from './open';
import { kindsOfRows, previewColumns, previewRows } from './preview';
import { prepareReading } from './read-table';
import { readStatement } from './statement';
import { bareLongColumn, type Column, columnsWithRole } from './table';
import { looksLikeTrades } from './trades';
import type { PositionsFile, PositionsOptions, PositionsPreview, RowKind } from './types';

/** A day is a number, which tells "5 Jan 2024" from "Euro Stoxx 50". */
const DATE_LIKE = /^(\d{1,4}[-/. ]+\w{1,9}|\w{3,9}[-/. ]+\d{1,2})[-/., ]+\d{2,4}\b/;

/**
 * The books in a table of positions, in any form that prices may have, in a 13F information table, or in typed lines.
 * Throws an `InputError` that names the row, or an `AmbiguityError` where an option would settle it.
 */
export async function readPositions(
  bytes: Uint8Array,
  fileName: string,
  options: PositionsOptions = {},
  isInstrument: IsInstrument = () => false,
): Promise<PositionsFile> {
  const sections = await openTable(bytes, fileName, options);
  const { main } = sections;
  checkRowCount(main.rows.length, main.label);
  const reading = prepareReading(main, layOut(main, options.columns, isInstrument), options, isInstrument);
  return toFile(sections, readStatement(sections, reading), fileName);
}

/**
 * As `readPositions`, with what each row and column was taken for, and a refusal as data.
 * `kindsByName` gives the rows that turn out to be cash or not modelled once their names are matched.
 */
export async function previewPositions(
  bytes: Uint8Array,
  fileName: string,
  options: PositionsOptions = {},
  isInstrument: IsInstrument = () => false,
  kindsByName: (file: PositionsFile) => Map<number, RowKind> = () => new Map(),
): Promise<PositionsPreview> {
  const preview: PositionsPreview = {
    sheets: [],
    sheet: null,
    columns: [],
    rows: [],
    counts: {},
    total: null,
    file: null,
    refusal: null,
  };
  try {
    const sections = await openTable(bytes, fileName, options);
    const { main, sheets, sheet } = sections;
    const unread = previewRows(
      main,
      main.rows.map((row) => [row, null]),
    );
    Object.assign(preview, { sheets, sheet, columns: previewColumns(main, {}) }, unread);
    const layout = layOut(main, options.columns, isInstrument);
    preview.columns = previewColumns(main, layout);
    checkRowCount(main.rows.length, main.label);
    const reading = prepareReading(main, layout, options, isInstrument);
    preview.columns = previewColumns(main, layout, reading.side);
    const statement = readStatement(sections, reading);
    const file = toFile(sections, statement, fileName);
    const byName = kindsByName(file);
    const rows = previewRows(main, kindsOfRows(statement, file), (line) => byName.get(line));
    Object.assign(preview, { file, total: statement.read[0].total }, rows);
  } catch (error) {
    preview.refusal = toRefusal(error);
  }
  return preview;
}

/** Whether a file is meant as positions, even if a row of it is wrong. */
export async function looksLikePositions(bytes: Uint8Array, fileName: string): Promise<boolean> {
  try {
    const { main: table } = await openTable(bytes, fileName, {});
    const layout = layOut(table, {}, () => false);
    const { instrument } = layout;
    const hasSizes =
      SIZE_FIELDS.some((field) => layout[field]) ||
      bareLongColumn(table) ||
      columnsWithRole(table, 'weight').length > 0;
    if (!instrument || !hasSizes) return false;
    const cells = ({ index }: Column): string[] =>
      table.rows.slice(0, 200).map((row) => String(table.grid.cell(row, index)));
    const days = columnsWithRole(table, 'date').map(({ sample }) => new Set(sample).size);
    const names = cells(instrument);
    const dates = names.filter((name) => DATE_LIKE.test(name) && !parseOptionSymbol(name));
    const isOfOneDay = days.every((count) => count < 3);
    const isHeld = namesHoldings(table.columns.map(({ heading }) => heading));
    return 2 * dates.length < names.length && (isOfOneDay || isHeld || looksLikeTrades(table));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
