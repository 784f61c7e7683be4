import { InputError } from '../engine/errors';

const MEGABYTE = 1024 * 1024;

/** For a file as it is on disk, and again for what a workbook or an archive unpacks to. */
export const MAX_BYTES = 200 * MEGABYTE;
export const MAX_SERIES = 5000;
/** Room for the open, high, low, close and volume of every series, and as much again. */
export const MAX_COLUMNS = 10 * MAX_SERIES;
export const MAX_ROWS = 5_000_000;
export const MAX_CELLS = 60_000_000;

/** What to offer in a file chooser, and to take from a folder. The content decides how a file is read. */
export const PRICE_FILE_EXTENSIONS = 'csv tsv txt tab dat prn xlsx xlsm xlsb xls ods zip gz'.split(' ');

function beyondLimit(fileName: string, fault: string): InputError {
  return new InputError('too-large', `${fileName} ${fault}. Split it into smaller files, then import those.`);
}

/** Call it with the size on disk, so that an oversized file is refused before it is loaded. */
export function checkFileSize(byteCount: number, fileName: string): void {
  if (byteCount <= MAX_BYTES) return;
  const size = Math.ceil(byteCount / MEGABYTE);
  throw beyondLimit(fileName, `is too large: ${size} MB, and the limit is ${MAX_BYTES / MEGABYTE} MB`);
}

export function unpacksTooLarge(fileName: string): InputError {
  return beyondLimit(
    fileName,
    `is too large: it unpacks to more than the limit of ${MAX_BYTES / MEGABYTE} MB`,
  );
}

export function checkCount(count: number, limit: number, things: string, fileName: string): void {
  if (count <= limit) return;
  throw beyondLimit(fileName, `has more than the limit of ${limit.toLocaleString('en-US')} ${things}`);
}
