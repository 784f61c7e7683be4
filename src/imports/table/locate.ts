import { InputError } from '../../engine/errors';
import { setting, words } from '../../engine/findings/words';
import { parseDate, type WrittenDate } from '../cells/dates';
import { isMissing, isNumber } from '../cells/numbers';
import { quote } from '../cells/text';
import { checkCount, MAX_CELLS, MAX_COLUMNS, MAX_SERIES } from '../limits';
import { type Grid, place, range, rowCells, sampleRows, transpose } from '../source/grid';
import { type DateColumn, type DateColumns, findDateColumns } from './date-columns';
import { describeHeading, isField } from './vocabulary';

/** A run of data rows, with the rows above that may name its columns. */
export interface LocatedTable {
  grid: Grid;
  /** The file, and the sheet if there is one, as a message names them. */
  label: string;
  dates: DateColumns;
  /** For each block, every row's date. */
  written: (WrittenDate | null)[][];
  headerRows: number[];
  start: number;
  /** One past the last data row. */
  end: number;
  /** One past the footer. */
  limit: number;
}

const MOST_HEADER_ROWS = 40;

function filledCells(grid: Grid, row: number): string[] {
  return rowCells(grid, row).map(String).filter(Boolean);
}

function headerRowsBetween(grid: Grid, from: number, start: number): number[] {
  const rows: number[] = [];
  for (let row = start - 1; row >= from && rows.length < MOST_HEADER_ROWS; row--) {
    if (filledCells(grid, row).length > 0) rows.unshift(row);
  }
  return rows;
}

/** A date and a value, or the sign of a missing one. Titles and footers have dates too. */
function isDataRow(grid: Grid, row: number, dateColumns: Set<number>): boolean {
  return rowCells(grid, row).some(
    (cell, column) => !dateColumns.has(column) && cell !== '' && (isNumber(cell) || isMissing(cell)),
  );
}

/** Whether the rows between two runs of data head a new table, and are no repeated header or page break. */
function headsNewTable(
  grid: Grid,
  gap: number[],
  known: Set<string>,
  datesStartAgain: () => boolean,
): boolean {
  const texts = gap.map((row) => filledCells(grid, row)).filter((cells) => !cells.some(isNumber));
  const fresh = texts.filter((cells) => !known.has(cells.join().toLowerCase()));
  const isHeader = (cells: string[]): boolean =>
    cells.length > 1 &&
    cells.some((cell) => {
      const { role, isPhrase } = describeHeading(cell);
      return (
        isPhrase &&
        (role === 'date' || (known.size > 0 && isField(role) && role !== 'extra' && cells.length > 2))
      );
    });
  if (known.size > 0 && fresh.some(isHeader)) return true;
  return (
    fresh.length > 0 &&
    texts.some((cells) => cells.length > 1 && !cells.some((cell) => parseDate(cell))) &&
    datesStartAgain()
  );
}

function datedTables(grid: Grid, label: string, dates: DateColumns): LocatedTable[] {
  const rows = range(0, grid.rowCount);
  const written = dates.blocks.map((block) => rows.map(block.read));
  const isDated =
    written.length === 1
      ? (row: number) => written[0][row] !== null
      : (row: number) => written.some((column) => column[row]);
  const tables: LocatedTable[] = [];
  let known = new Set<string>();
  for (const row of rows) {
    if (!isDated(row)) continue;
    const table = tables.at(-1);
    if (table?.end === row) {
      table.end++;
      continue;
    }
    if (!isDataRow(grid, row, dates.all) && !(row + 1 < grid.rowCount && isDated(row + 1))) continue;
    const above = headerRowsBetween(grid, table?.end ?? 0, row);
    if (table && !headsNewTable(grid, above, known, () => startsAgain(grid, dates.blocks[0], table, row))) {
      table.end = row + 1;
      continue;
    }
    let start = row;
    while (above.at(-1) === start - 1 && hasBrokenDate(grid, start - 1, dates)) start = above.pop() ?? start;
    if (table) table.limit = above[0];
    tables.push({
      grid,
      label,
      dates,
      written,
      headerRows: above,
      start,
      end: row + 1,
      limit: grid.rowCount,
    });
    checkCount(tables.length, MAX_SERIES, 'tables', label);
    known = new Set(above.map((header) => filledCells(grid, header).join().toLowerCase()));
  }
  return tables;
}

/** The dates go back to about where the table began, as those of another instrument would. */
function startsAgain(grid: Grid, { columns }: DateColumn, table: LocatedTable, row: number): boolean {
  const spelling = (at: number): string => columns.map((column) => grid.cell(at, column)).join();
  const earlier = sampleRows(table.start, table.end).map(spelling);
  if (new Set(earlier).size < earlier.length) return false;
  return sampleRows(row, grid.rowCount).some(
    (later) => table.written[0][later] && earlier.includes(spelling(later)),
  );
}

/** A first data row whose date is damaged must be reported, and not be taken for the header. */
function hasBrokenDate(grid: Grid, row: number, dates: DateColumns): boolean {
  return (
    /^\d.{4,}\d$/.test(String(grid.cell(row, dates.blocks[0].columns[0]))) && isDataRow(grid, row, dates.all)
  );
}

function undatedTable(grid: Grid, label: string, dates: DateColumns): LocatedTable[] {
  const numberCount = (row: number): number => rowCells(grid, row).filter(isNumber).length;
  const filled = sampleRows(0, grid.rowCount).filter((row) => filledCells(grid, row).length > 0);
  const counts = filled
    .map(numberCount)
    .filter(Boolean)
    .sort((a, b) => a - b);
  if (counts.length * 2 < filled.length || counts.length === 0) return [];
  const usual = counts[counts.length >> 1];
  const isData = (row: number): boolean => numberCount(row) * 2 > usual;
  let [start, end] = [0, grid.rowCount];
  while (!isData(start)) start++;
  while (!isData(end - 1)) end--;
  return [
    {
      grid,
      label,
      dates,
      written: [],
      headerRows: headerRowsBetween(grid, 0, start),
      start,
      end,
      limit: grid.rowCount,
    },
  ];
}

/** Read undated, a file that runs newest first would give its history backwards. */
function refuseUnreadDates({ grid, label, headerRows, start, end }: LocatedTable): void {
  const rows = sampleRows(start, end);
  for (let column = 0; column < grid.columnCount; column++) {
    const cells = rows.map((row) => String(grid.cell(row, column)));
    const isHeaded = headerRows.some(
      (row) => describeHeading(String(grid.cell(row, column))).role === 'date',
    );
    const isCounter = cells.every((cell) => /^\d*$/.test(cell)) && Number(cells[0]) <= 1;
    const isSeries = cells.every(isNumber) && cells.some((cell) => cell.startsWith('-'));
    const looksDated =
      cells.filter(
        (cell) => /\d\D+\d|\p{L}{3}\W+\d|\d\W+\p{L}{3}/u.test(cell.slice(0, 80)) && !isNumber(cell),
      ).length *
        2 >
      cells.length;
    if (!looksDated && (!isHeaded || isCounter || isSeries)) continue;
    throw new InputError(
      'unreadable-dates',
      words`${label}, ${place(grid, start)}: ${quote(cells[0])} in column ${column + 1} is not a date that can be read. Write the dates as YYYY-MM-DD, or choose ${setting('dateColumn', 0)} to read the rows undated, oldest first.`,
    );
  }
}

function hasDatesAcross(grid: Grid): boolean {
  return range(0, Math.min(grid.rowCount, MOST_HEADER_ROWS)).some((row) => {
    const cells = sampleRows(0, grid.width(row)).map((column) => String(grid.cell(row, column)));
    const count = cells.filter((cell) =>
      isNumber(cell) ? /^(19|20)\d\d[01]\d[0-3]\d$/.test(cell) : parseDate(cell),
    ).length;
    return count >= 2 && count * 2 > cells.length;
  });
}

/** The tables of a grid, from the top down. Most files have one; a file of notes has none. */
export function locateTables(grid: Grid, label: string, dateColumn?: number): LocatedTable[] {
  checkCount(grid.columnCount, MAX_COLUMNS, 'columns', label);
  checkCount(grid.rowCount * grid.columnCount, MAX_CELLS, 'cells', label);
  const dates = findDateColumns(grid, label, dateColumn);
  if (dates.blocks.length > 0) return datedTables(grid, label, dates);
  if (dateColumn === 0) return undatedTable(grid, label, dates);
  if (grid.rowCount <= MAX_COLUMNS && hasDatesAcross(grid)) {
    const turned = transpose(grid);
    const across = findDateColumns(turned, label);
    if (across.blocks.length > 0) return datedTables(turned, label, { ...across, isDoubtful: false });
  }
  const isOneLongRow = grid.rowCount === 1 && grid.columnCount >= 20;
  const tables = undatedTable(isOneLongRow ? transpose(grid) : grid, label, dates);
  tables.forEach(refuseUnreadDates);
  return tables;
}
