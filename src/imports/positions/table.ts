import { isMissing, isNumber } from '../cells/numbers';
import { type Cell, makeUnique } from '../cells/text';
import { type Grid, range, rowCells } from '../source/grid';
import { isAmount } from './amounts';
import { type Heading, readHeading } from './headings';

export interface Column extends Heading {
  index: number;
  heading: string;
  /** Most of its filled cells are amounts. */
  isNumeric: boolean;
  isEmpty: boolean;
}

export interface PositionsTable {
  grid: Grid;
  /** The file and the sheet, as messages name them. */
  label: string;
  headerRow: number | null;
  /** How many of the headings have a known meaning. */
  recognised: number;
  columns: Column[];
  /** The rows under the headings that hold anything. */
  rows: number[];
}

const SEARCHED_ROWS = 40;
const MOST_COLUMNS = 500;

export const filledCells = (grid: Grid, row: number): Cell[] =>
  rowCells(grid, row).filter((cell) => cell !== '');

function countRecognised(cells: Cell[], wanted: string[]): number {
  const known = cells
    .slice(0, MOST_COLUMNS)
    .map(String)
    .filter((cell) => wanted.includes(cell.toLowerCase()) || readHeading(cell).roles.length > 0);
  return known.length;
}

/** The row with the most known headings. Failing that, a row of words over the first row with an amount. */
function findHeader(grid: Grid, filled: number[], wanted: string[]): { row: number | null; count: number } {
  const top = filled.slice(0, SEARCHED_ROWS).map((row) => ({ row, cells: filledCells(grid, row) }));
  const wordy = top.filter(({ cells }) => cells.length > 1 && !cells.some(isNumber));
  const [best] = wordy
    .map(({ row, cells }) => ({ row, count: countRecognised(cells, wanted) }))
    .sort((a, b) => b.count - a.count);
  if (best?.count > 1) return best;
  const first = top.findIndex(({ cells }) => cells.length > 1 && cells.some(isAmount));
  const above = wordy.find((each) => each === top[first - 1]);
  return { row: above?.row ?? null, count: above ? countRecognised(above.cells, wanted) : 0 };
}

/** `wanted` are the headings that the user has named, which mark the header as known ones do. */
export function locateTable(grid: Grid, label: string, wanted: string[]): PositionsTable {
  const filled = range(0, grid.rowCount).filter((row) => filledCells(grid, row).length > 0);
  const header = findHeader(
    grid,
    filled,
    wanted.map((heading) => heading.toLowerCase()),
  );
  const rows = filled.filter((row) => row > (header.row ?? -1));
  const indices = range(0, Math.min(grid.columnCount, MOST_COLUMNS));
  const texts = indices.map((index) => (header.row === null ? '' : String(grid.cell(header.row, index))));
  const headings = makeUnique(texts.map((text, index) => text || `Column ${index + 1}`));
  const columns = indices.map((index) => {
    const cells = rows
      .slice(0, 200)
      .map((row) => grid.cell(row, index))
      .filter((cell) => !isMissing(cell));
    return {
      ...readHeading(texts[index]),
      index,
      heading: headings[index],
      isNumeric: cells.length > 0 && cells.filter(isAmount).length * 2 >= cells.length,
      isEmpty: cells.length === 0,
    };
  });
  return { grid, label, headerRow: header.row, recognised: header.count, columns, rows };
}
