// Exchanges and statistical offices print a year as days by months, and funds a history as years by months.
import { isoDate, NO_DAY, toDay } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { calendarWord } from '../cells/calendar-words';
import { isMissing } from '../cells/numbers';
import type { Cell } from '../cells/text';
import { type Grid, place, range, rowCells, transpose } from '../source/grid';

/** A grid's values, each with its day and its place. */
export interface Unfolded {
  /** The line above the grid, without its year. Grids of one title are one series. */
  title: string;
  grid: Grid;
  cells: { day: number; value: Cell; line: number }[];
}

const LABEL_COLUMNS = 3;
const MOST_TITLE_ROWS = 40;
const FEWEST_MONTHS = 3;
const MOST_COLUMNS = 20;
const YEAR = /(?<![\d.,])(?:19|20)\d\d(?!\d|[.,]\d)/g;
/** The day of an export is not the year of its grid. */
const NO_TITLE = /\d[-/.]\d\d?[-/.]\d|^[\W_]{3}/;

const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1800 && value < 2200;

/** The month and any year of a heading: `Jan`, `fev.`, `1月`, `Mar 2021`. */
function monthOf(cell: Cell): { month: number; year?: number } | null {
  const match = /^(?:(\p{L}{3,12})\.?|(\d\d?) ?[月월])(?:[ /-]+(\d{4}))?$/u.exec(String(cell));
  const month = match && (match[1] ? calendarWord(match[1]) : Number(match[2]));
  return match && month ? { month, ...(match[3] && { year: Number(match[3]) }) } : null;
}

/** The row and column at which days start to count from 1, or years to run. Few other tables have one. */
function findStart(grid: Grid): { row: number; column: number } | null {
  for (const column of [...range(0, LABEL_COLUMNS), grid.columnCount - 1]) {
    const rows = range(1, Math.min(grid.rowCount, 2 * MOST_TITLE_ROWS)).filter(
      (row) => grid.cell(row, column) !== '',
    );
    const numbers = rows.map((row) => Number(grid.cell(row, column)));
    const first = numbers.findIndex((number, at) =>
      isYear(number)
        ? Math.abs(numbers[at + 1] - number) === 1 && grid.columnCount > 12
        : number === 1 && numbers[at + 27] === 28 && numbers[at + 31] !== 32,
    );
    if (first >= 0) return { row: rows[first], column };
  }
  return null;
}

/** Each month's column, if the row is mostly months. */
function monthsIn(grid: Grid, row: number): { column: number; month: number; year?: number }[] {
  const months = rowCells(grid, row).flatMap((cell, column) => {
    const heading = monthOf(cell);
    return heading ? { column, ...heading } : [];
  });
  const different = new Set(months.map(({ month }) => month)).size;
  return different >= FEWEST_MONTHS && months.length * 2 > grid.width(row) ? months : [];
}

/** From the nearest text that has one, and only one. */
function yearIn(texts: string[]): number | undefined {
  const years = texts.map((text) => new Set(text.match(YEAR))).find(({ size }) => size === 1);
  return years && Number([...years][0]);
}

function unfoldRows(grid: Grid, label: string, names: string[]): Unfolded[] {
  const start = grid.columnCount > FEWEST_MONTHS && grid.columnCount < MOST_COLUMNS ? findStart(grid) : null;
  if (!start || !range(Math.max(0, start.row - 3), start.row).some((row) => monthsIn(grid, row).length > 0))
    return [];
  const blocks: Unfolded[] = [];
  let [months, above]: [ReturnType<typeof monthsIn>, string[]] = [[], []];
  let blockYear: number | undefined;
  for (let row = 0; row < grid.rowCount; row++) {
    const number = Number(grid.cell(row, start.column));
    const isDay = Number.isInteger(number) && number >= 1 && number <= 31;
    const texts = rowCells(grid, row).map(String).filter(Boolean);
    const headings = monthsIn(grid, row);
    if (headings.length > 0) {
      const title = (above[0] ?? '').replace(YEAR, '').replace(/^[\s,:/-]+|[\s,:/-]+$/g, '');
      blocks.push({ title: title || (blocks.at(-1)?.title ?? ''), grid, cells: [] });
      const corner = String(grid.cell(row, start.column));
      blockYear = yearIn([corner, ...above.toReversed(), ...(blocks.length === 1 ? names : [])]);
      [months, above] = [headings, []];
    } else if (months.length > 0 && (isDay || (isYear(number) && texts.length > 1))) {
      for (const { column, month, year = isDay ? blockYear : number } of months) {
        if (year === undefined) {
          throw new InputError(
            'no-dates',
            `${label}, ${place(grid, row)}: the table is a grid of days by months, and nothing says its year. Write the year above the grid, or in the name of its sheet or file.`,
          );
        }
        const day = isDay
          ? toDay(year, month, number)
          : toDay(year + Math.floor(month / 12), (month % 12) + 1, 1) - 1;
        const value = grid.cell(row, column);
        if (day !== NO_DAY && !isMissing(value))
          blocks[blocks.length - 1].cells.push({ day, value, line: grid.line(row) });
      }
    } else if (texts.length > 0 && texts.length < 3 && !texts.some((text) => NO_TITLE.test(text)))
      above.push(texts.join(' '));
  }
  return blocks;
}

/** None for any other table. `names` are those of the sheet and the file, which may give the year. */
export function unfoldMonthGrids(grid: Grid, label: string, names: string[]): Unfolded[] {
  const upright = unfoldRows(grid, label, names);
  const mayBeTurned =
    upright.length === 0 && grid.columnCount > 28 && grid.columnCount < 40 && grid.rowCount < 20;
  if (!mayBeTurned) return upright;
  const titles = range(0, Math.min(3, grid.rowCount)).map((row) => String(grid.cell(row, 0)));
  return unfoldRows(transpose(grid), label, [...titles, ...names]);
}

/** A date and a value in each row, oldest first, under the grids' title. */
export function joinMonthGrids(parts: Unfolded[]): Grid {
  const [{ title, grid }] = parts;
  const cells = parts.flatMap((part) => part.cells).sort((a, b) => a.day - b.day);
  const percentColumns = new Set(grid.traits.percentColumns.size > 0 ? [1] : []);
  return {
    rowCount: cells.length + 1,
    columnCount: 2,
    traits: { ...grid.traits, separator: null, percentColumns },
    width: () => 2,
    cell: (row, column) => {
      const cell = cells[row - 1];
      return (cell ? [isoDate(cell.day), cell.value] : ['Date', title || 'Value'])[column] ?? '';
    },
    line: (row) => cells[row - 1]?.line ?? 0,
  };
}
