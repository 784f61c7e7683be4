import type { Cell } from './cells/text';
import { checkCount, MAX_CELLS } from './limits';
import { type Grid, range, rowCells } from './source/grid';
import { chooseSheets, openFile } from './source/open';
import type { ReadOptions } from './types';

/** A sheet or a text file as it stands, with no meaning given to its cells. */
export interface PlainTable {
  /** Null where the file has no sheets. */
  sheet: string | null;
  /** Without the empty rows. Text is trimmed and unquoted, and a workbook's dates are `YYYY-MM-DD`. */
  rows: { line: number; cells: Cell[] }[];
  /** What a message calls a row, how the text was cut and how it ends, and the columns shown in percent. */
  traits: Grid['traits'];
}

/** The tables of any file that prices can be read from: one for each visible sheet, or the one asked for. */
export async function readPlainTables(
  bytes: Uint8Array,
  fileName: string,
  options: Pick<ReadOptions, 'sheet' | 'encoding' | 'separator'> = {},
): Promise<PlainTable[]> {
  const file = await openFile(bytes, fileName, { ...options, isUndated: true });
  return chooseSheets(file, fileName, options.sheet).map(({ name, grid: open }) => {
    const grid = open();
    checkCount(grid.rowCount * grid.columnCount, MAX_CELLS, 'cells', fileName);
    const rows = range(0, grid.rowCount).map((row) => ({ line: grid.line(row), cells: rowCells(grid, row) }));
    return {
      sheet: name,
      rows: rows.filter(({ cells }) => cells.some((cell) => cell !== '')),
      traits: grid.traits,
    };
  });
}
