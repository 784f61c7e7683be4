import { SERIAL_ORIGIN_1900 } from '../cells/numeric-dates';
import type { Cell } from '../cells/text';
import type { DecimalMark, Separator } from '../types';

/** The rows and columns of a text file or of one sheet, before anything is known of their meaning. */
export interface Grid {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly traits: GridTraits;
  width(row: number): number;
  /** Trimmed and unquoted; empty beyond the row's end. */
  cell(row: number, column: number): Cell;
  /** A shortcut that makes no string: the value of a cell of bare digits, and NaN for any other. */
  number?(row: number, column: number, mark: DecimalMark): number;
  /** `number` for each row, where that is quicker. It holds until the next call. */
  numbers?(column: number, mark: DecimalMark): Float64Array | null;
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  line(row: number): number;
  /** Where the rows come from several files. */
  fileOf?(row: number): string;
  /** Where the cells were moved, the places of those that `openEnds` gives. */
  readonly openEnds?: CellPlace[];
}

export interface CellPlace {
  row: number;
  column: number;
}

export interface GridTraits {
  rowNoun: 'line' | 'row' | 'column' | 'record';
  /** Null where the cells were not cut from text, and so cannot have been cut wrongly. */
  separator: Separator | null;
  /** How the text ends. Only a file that was cut off ends inside quotes. */
  ending: 'line-end' | 'mid-line' | 'mid-quote';
  serialOrigin: number;
  /** Columns that a workbook shows in percent, and therefore stores as decimals. */
  percentColumns: ReadonlySet<number>;
}

export const PLAIN_TRAITS: GridTraits = {
  rowNoun: 'line',
  separator: null,
  ending: 'line-end',
  serialOrigin: SERIAL_ORIGIN_1900,
  percentColumns: new Set(),
};

export interface Sheet {
  /** Null where the file has no sheets. */
  name: string | null;
  isHidden: boolean;
  grid: () => Grid;
}

export function place(grid: Grid, row: number): string {
  const file = grid.fileOf ? ` of ${grid.fileOf(row)}` : '';
  return `${grid.traits.rowNoun} ${grid.line(row)}${file}`;
}

/** The last cell of each text file that ends with no line break. Only there can a number have been cut short. */
export function openEnds(grid: Grid): CellPlace[] {
  if (grid.openEnds) return grid.openEnds;
  const { separator, ending } = grid.traits;
  const row = grid.rowCount - 1;
  return separator === null || ending === 'line-end' || row < 0 ? [] : [{ row, column: grid.width(row) - 1 }];
}

export function rowCells(grid: Grid, row: number): Cell[] {
  const cells: Cell[] = [];
  for (let column = 0, width = grid.width(row); column < width; column++) cells.push(grid.cell(row, column));
  return cells;
}

export function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let number = start; number < end; number++) numbers.push(number);
  return numbers;
}

/** Runs from the top, the middle and the end: enough to tell what a column holds, whatever the length. */
export function sampleRows(start: number, end: number): number[] {
  if (end - start <= 64) return range(start, end);
  const middle = (start + end) >> 1;
  return [...range(start, start + 32), ...range(middle, middle + 16), ...range(end - 16, end)];
}

/** Rows may be absent, as the empty rows of a sheet are. */
export function gridOfRows(rows: (Cell[] | undefined)[], traits: GridTraits): Grid {
  return {
    rowCount: rows.length,
    columnCount: rows.reduce((widest, cells) => Math.max(widest, cells?.length ?? 0), 0),
    traits,
    width: (row) => rows[row]?.length ?? 0,
    cell: (row, column) => rows[row]?.[column] ?? '',
    line: (row) => row + 1,
  };
}

/** For formats that name their columns: the headings stand in row 0, above the first record. */
export function gridOfRecords(
  headings: string[],
  count: number,
  cell: (record: number, column: number) => Cell,
): Grid {
  return {
    rowCount: count + 1,
    columnCount: headings.length,
    traits: { ...PLAIN_TRAITS, rowNoun: 'record' },
    width: () => headings.length,
    cell: (row, column) => {
      if (!(column >= 0 && column < headings.length && row >= 0 && row <= count)) return '';
      return row === 0 ? headings[column] : cell(row - 1, column);
    },
    line: (row) => row,
  };
}

/** For a table whose dates run along a row. */
export function transpose(grid: Grid): Grid {
  return {
    rowCount: grid.columnCount,
    columnCount: grid.rowCount,
    traits: { ...PLAIN_TRAITS, rowNoun: 'column', serialOrigin: grid.traits.serialOrigin },
    width: () => grid.rowCount,
    cell: (row, column) => grid.cell(column, row),
    line: (row) => row + 1,
    openEnds: openEnds(grid).map(({ row, column }) => ({ row: column, column: row })),
  };
}
