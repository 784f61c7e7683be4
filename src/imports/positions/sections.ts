import { isMissing, isNumber } from '../cells/numbers';
import type { Cell } from '../cells/text';
import { type Grid, range, rowCells } from '../source/grid';
import { isAmount } from './amounts';
import { readHeading } from './headings';
import {
  bareLongColumn,
  columnsWithRole,
  filledCells,
  isSectionHeader,
  MOST_COLUMNS,
  type PositionsTable,
  tableUnder,
} from './table';
import { looksLikeTrades } from './trades';

/** A sheet or a text, cut at its rows of headings. */
export interface Sections {
  /** The table that is likeliest to hold the positions. */
  main: PositionsTable;
  /** Every table in the file's order, `main` among them. */
  tables: PositionsTable[];
  /** The rows above the first table. */
  titles: number[];
}

interface Header {
  row: number;
  recognised: number;
}

const MOST_TABLES = 500;
const SEARCHED_ROWS = 40;
const HELD_SECTION = /position|holding|portfolio|balances|bestand/i;

const isWordy = (cells: Cell[]): boolean => cells.length > 1 && !cells.some(isNumber);

/** Counts the known headings of a row, and remembers each text, since a table of text has the same ones on every row. */
function headingCounter(wanted: string[]): (cells: Cell[]) => number {
  const known = new Map(wanted.map((heading) => [heading.toLowerCase(), true]));
  const isKnown = (cell: Cell): boolean => {
    const key = String(cell).toLowerCase();
    if (!known.has(key)) known.set(key, readHeading(String(cell)).roles.length > 0);
    return known.get(key) === true;
  };
  return (cells) => cells.slice(0, MOST_COLUMNS).filter(isKnown).length;
}

/** Under a table, a row of words is taken for new headings only if it could hardly be a holding without amounts. */
function findHeaders(grid: Grid, filled: number[], count: (cells: Cell[]) => number): Header[] {
  const isStatement = filled.slice(0, SEARCHED_ROWS).some((row) => isSectionHeader(grid, row));
  const headers: Header[] = [];
  for (const [at, row] of filled.entries()) {
    if (isStatement && !isSectionHeader(grid, row)) continue;
    const cells = filledCells(grid, row);
    if (!isStatement && !isWordy(cells)) continue;
    const recognised = count(cells);
    const standsApart = at === 0 || grid.line(row) > grid.line(filled[at - 1]) + 1;
    const isPlain = !cells.some(isMissing) && recognised >= (standsApart ? 0.3 : 0.6) * cells.length;
    const isAboveData = at < SEARCHED_ROWS && recognised > (headers.at(-1)?.recognised ?? 0);
    if (isStatement || (recognised > 1 && (isPlain || isAboveData))) headers.push({ row, recognised });
  }
  return headers;
}

const hasSameHeadings = (grid: Grid, a: number, b: number): boolean =>
  rowCells(grid, a).every((cell, at) => cell === grid.cell(b, at));

/** Whether it names instruments, and gives them a size. */
export function holdsPositions(table: PositionsTable): boolean {
  const hasSize = (['value', 'quantity', 'dv01'] as const).some((role) =>
    columnsWithRole(table, role).some(({ isNumeric }) => isNumeric),
  );
  return (
    (hasSize || bareLongColumn(table) !== undefined) &&
    columnsWithRole(table, 'instrument').some(({ isEmpty }) => !isEmpty)
  );
}

export const isHeldSection = ({ section }: PositionsTable): boolean => HELD_SECTION.test(section ?? '');

/** A table of positions beats one of trades, however many more of its headings are known. */
export function merit(table: PositionsTable): number {
  const { grid, rows, columns, recognised } = table;
  const sample = rows.slice(0, 50);
  const sound = sample.filter((row) => {
    const cells = columns.map(({ index }) => grid.cell(row, index)).filter((cell) => cell !== '');
    return cells.some(isAmount) && !cells.every(isAmount);
  });
  const kind = !holdsPositions(table) ? 0 : isHeldSection(table) ? 3 : looksLikeTrades(table) ? 1 : 2;
  return 1000 * kind + recognised + sound.length / (sample.length + 1);
}

/** With no known headings: a row of words over the first row with an amount, or none. */
function onlyTable(grid: Grid, label: string, filled: number[], count: (cells: Cell[]) => number): Sections {
  const top = filled.slice(0, SEARCHED_ROWS).map((row) => filledCells(grid, row));
  const first = top.findIndex((cells) => cells.length > 1 && cells.some(isAmount));
  const at = first > 0 && isWordy(top[first - 1]) ? first - 1 : -1;
  const header = { row: filled[at] ?? null, recognised: at < 0 ? 0 : count(top[at]) };
  const main = tableUnder(grid, label, header, filled.slice(at + 1));
  return { main, tables: [main], titles: filled.slice(0, Math.max(0, at)) };
}

/** `wanted` are the headings that the user has named, which mark a row of headings as known ones do. */
export function cutIntoSections(grid: Grid, label: string, wanted: string[]): Sections {
  const filled = range(0, grid.rowCount).filter((row) => filledCells(grid, row).length > 0);
  const count = headingCounter(wanted);
  // Headings that are merely repeated, as on each page of a report, go on with the same table.
  const headers = findHeaders(grid, filled, count)
    .filter(({ row }, at, all) => at === 0 || !hasSameHeadings(grid, row, all[at - 1].row))
    .slice(0, MOST_TABLES);
  if (headers.length === 0) return onlyTable(grid, label, filled, count);
  const starts = headers.map(({ row }) => filled.indexOf(row));
  const tables = headers.map((header, at) =>
    tableUnder(grid, label, header, filled.slice(starts[at] + 1, starts.at(at + 1))),
  );
  const hasWanted = ({ columns }: PositionsTable): boolean =>
    wanted.every((name) => columns.some(({ heading }) => heading.toLowerCase() === name.toLowerCase()));
  const scores = tables.map((table) => merit(table) + (hasWanted(table) ? 1e4 : 0));
  return { main: tables[scores.indexOf(Math.max(...scores))], tables, titles: filled.slice(0, starts[0]) };
}
