// A table of dates with each day's actual P&L, the NAV, or both.
import { InputError } from '../engine/errors';
import { listNames } from '../text';
import { isMissing } from './cells/numbers';
import { type Cell, quote } from './cells/text';
import { parseAmount } from './positions/amounts';
import { Dates } from './positions/dates';
import { decimalMarkOf } from './positions/decimal-mark';
import { checkPositionsSize } from './positions/limits';
import { filledCells, tableUnder, type PositionsTable } from './positions/table';
import { type Grid, range, rowCells } from './source/grid';
import { openFile } from './source/open';
import type { DecimalMark, Separator } from './types';

export interface ActualRow {
  date: string;
  pnl: number | null;
  nav: number | null;
}

type Field = keyof ActualRow | 'book';
type Layout = Partial<Record<Field, number>>;

const SEARCHED_ROWS = 40;
const SEPARATORS: Separator[] = ['comma', 'semicolon', 'tab', 'pipe'];

/** For each field, the likeliest heading first. */
const HEADINGS: Record<Field, RegExp[]> = {
  date: [/^(date|day|as ?of|datum|close)$/, /\bdate\b/],
  pnl: [/\b(actual|daily|day|net)\b.*\b(pnl|profit)\b/, /\b(pnl|profit)\b/, /^(actual|amount|result)$/],
  nav: [/^(nav|net asset value|net assets)$/, /\b(nav|net asset value|net assets|aum)\b/],
  book: [/^(book|portfolio|fund|desk|account)$/],
};

/** Totals over a longer time, shares and prices, which are neither the day's P&L nor the fund's NAV. */
const OTHER_AMOUNT =
  /\b(mtd|ytd|wtd|qtd|itd|ltd|cum|cumulative|hypothetical|per (share|unit)|percent|pct|bps?)\b|%/;

const plain = (cell: Cell): string =>
  String(cell)
    .toLowerCase()
    .replace(/\bp ?[&/n]? ?l\b|\bp and l\b/g, 'pnl')
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();

function layoutOf(cells: Cell[]): Layout {
  const headings = cells.map((cell) => plain(String(cell).replaceAll('_', ' ')));
  const layout: Layout = {};
  for (const field of ['date', 'book', 'pnl', 'nav'] as const) {
    const isFree = (at: number): boolean =>
      !Object.values(layout).includes(at) && !OTHER_AMOUNT.test(headings[at]);
    const places = HEADINGS[field].map((pattern) =>
      headings.findIndex((text, at) => isFree(at) && pattern.test(text)),
    );
    layout[field] = places.find((at) => at >= 0);
  }
  return layout;
}

function tableIn(grid: Grid, label: string): { table: PositionsTable; layout: Layout } | null {
  for (const row of range(0, Math.min(grid.rowCount, SEARCHED_ROWS))) {
    const layout = layoutOf(rowCells(grid, row));
    if (layout.date === undefined || (layout.pnl ?? layout.nav) === undefined) continue;
    const rows = range(row + 1, grid.rowCount).filter((each) => filledCells(grid, each).length > 0);
    return { table: tableUnder(grid, label, { row, recognised: 2 }, rows), layout };
  }
  return null;
}

async function findTable(
  bytes: Uint8Array,
  fileName: string,
): Promise<{ table: PositionsTable; layout: Layout }> {
  checkPositionsSize(bytes.length, fileName);
  for (const separator of SEPARATORS) {
    const { sheets, text } = await openFile(bytes, fileName, { separator });
    for (const { grid, isHidden } of sheets) {
      const found = isHidden ? null : tableIn(grid(), fileName);
      if (found) return found;
    }
    if (!text) break;
  }
  throw new InputError(
    'no-actual-columns',
    `${fileName}, row 1: the headings do not name a Date column together with a P&L or a NAV column. Head the columns Date, P&L and NAV.`,
  );
}

const refusal = ({ label, grid }: PositionsTable, row: number, fault: string): InputError =>
  new InputError('bad-actual', `${label}, row ${grid.line(row)}: ${fault}`);

function rowsOfBook(table: PositionsTable, { book }: Layout, names: string[]): number[] {
  if (book === undefined) return table.rows;
  const nameIn = (row: number): string => String(table.grid.cell(row, book));
  const held = [...new Set(table.rows.map(nameIn))];
  const isBook = (name: string): boolean => names.some((own) => own.toLowerCase() === name.toLowerCase());
  if (held.some(isBook) || held.length === 0) return table.rows.filter((row) => isBook(nameIn(row)));
  throw new InputError(
    'book-not-in-file',
    `${table.label} has no rows for the book "${names[0]}". It holds ${listNames(held, { quoted: true })}. Write the book's name in that column, or leave the column out.`,
  );
}

function amountIn(
  table: PositionsTable,
  row: number,
  column: number | undefined,
  mark: DecimalMark,
): number | null {
  const cell = column === undefined ? '' : table.grid.cell(row, column);
  if (column === undefined || (isMissing(cell) && !String(cell).startsWith('#'))) return null;
  const amount = parseAmount(cell, mark);
  if (Number.isFinite(amount)) return amount;
  const heading = quote(table.columns[column].heading);
  throw refusal(
    table,
    row,
    `${quote(cell)} under ${heading} is no amount of money. Correct it, or leave it empty.`,
  );
}

/** A lost digit changes a NAV by about ten times, and another unit by more. */
const NAV_LEAP = 5;

/** A fund can grow or shrink that much, so a leap stands once the next NAV is near it. */
function checkNavs(table: PositionsTable, read: ActualRow[], rowOf: Map<string, number>): void {
  const navs = read.flatMap(({ date, nav }) => (nav === null ? [] : { date, nav }));
  const isLeap = (from: number, to: number): boolean => Math.max(from / to, to / from) > NAV_LEAP;
  navs.forEach(({ date, nav }, at) => {
    const [before, after] = [navs[at - 1], navs[at + 1]];
    if (!before || !isLeap(before.nav, nav) || (after && !isLeap(nav, after.nav))) return;
    throw refusal(
      table,
      rowOf.get(date) ?? 0,
      `the NAV is ${nav}, and was ${before.nav} on ${before.date}. It may be cut short, or in another unit. Correct it, or leave it empty until a later NAV confirms it.`,
    );
  });
}

/** Oldest first. `names` are those under which a Book column may list the book. */
export async function readActuals(
  bytes: Uint8Array,
  fileName: string,
  names: string[],
): Promise<ActualRow[]> {
  const { table, layout } = await findTable(bytes, fileName);
  const { grid, columns } = table;
  const dateColumn = columns[layout.date ?? 0];
  const dates = new Dates(table, [dateColumn], undefined);
  const mark = decimalMarkOf(table, [layout.pnl ?? [], layout.nav ?? []].flat());
  const width = grid.width(table.headerRow ?? 0);
  const firstRows = new Map<string, number>();
  const read = rowsOfBook(table, layout, names).map((row): ActualRow => {
    if (
      rowCells(grid, row)
        .slice(width)
        .some((cell) => cell !== '')
    )
      throw refusal(
        table,
        row,
        'it has more cells than there are headings. Put an amount that holds commas in quotes.',
      );
    const cell = grid.cell(row, dateColumn.index);
    const date = dates.certain(cell);
    if (!date)
      throw refusal(
        table,
        row,
        `${quote(cell)} is no date, or could be either of two. Write it as YYYY-MM-DD.`,
      );
    const first = firstRows.get(date);
    if (first !== undefined)
      throw refusal(
        table,
        row,
        `${date} is also the date of row ${grid.line(first)}. Keep one row for each date.`,
      );
    firstRows.set(date, row);
    const [pnl, nav] = [layout.pnl, layout.nav].map((column) => amountIn(table, row, column, mark));
    if (nav !== null && nav <= 0)
      throw refusal(table, row, `the NAV is ${nav}, and must be above 0. Correct it, or leave it empty.`);
    return { date, pnl, nav };
  });
  read.sort((a, b) => (a.date < b.date ? -1 : 1));
  checkNavs(table, read, firstRows);
  if (read.length > 0) return read;
  throw refusal(
    table,
    table.headerRow ?? 0,
    'there are no rows under these headings. Add a row for each day.',
  );
}
