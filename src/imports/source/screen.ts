// A Parquet file or a workbook can be small on disk and take gigabytes to open. Its metadata say so beforehand.
import { InputError } from '../../engine/errors';
import { checkCount, MAX_UNDATED_ROWS } from '../limits';
import { locateTables } from '../table/locate';
import type { Sheet } from './grid';

/** Given about how many rows a file has and a way to see its first ones, it refuses the file or lets it be opened. */
export type Screen = (rowCount: number, head: () => Promise<Sheet[]> | Sheet[]) => Promise<void>;

function hasDates(sheet: Sheet, fileName: string): boolean {
  try {
    return locateTables(sheet.grid(), fileName, undefined).some(({ written }) => written.length > 0);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function screenFor(fileName: string, checkRows?: (rowCount: number) => void): Screen {
  return async (rowCount, head) => {
    checkRows?.(rowCount);
    if (rowCount > MAX_UNDATED_ROWS && !(await head()).some((sheet) => hasDates(sheet, fileName)))
      checkCount(rowCount, MAX_UNDATED_ROWS, 'rows for a table without dates', fileName);
  };
}
