import { InputError } from '../engine/errors';

const MEGABYTE = 1024 * 1024;

/** For a file as it is on disk, and again for what a workbook or an archive unpacks to. */
export const MAX_BYTES = 200 * MEGABYTE;
/** A hundred bytes for each of the most columns allowed. */
export const MAX_LINE_BYTES = 5 * MEGABYTE;
export const MAX_SERIES = 5000;
/** Room for the open, high, low, close and volume of every series, and as much again. */
export const MAX_COLUMNS = 10 * MAX_SERIES;
export const MAX_ROWS = 5_000_000;
/** In a Parquet file or a workbook. Only a table of many instruments and days needs more. */
export const MAX_UNDATED_ROWS = 250_000;
export const MAX_CELLS = 60_000_000;

/** What to offer in a file chooser, and to take from a folder. The content decides how a file is read. */
export const PRICE_FILE_EXTENSIONS =
  'csv tsv txt tab dat prn xlsx xlsm xlsb xls ods parquet pq json jsonl ndjson zip gz'.split(' ');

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

/** Leaps a whole limit at a time, so that it costs nothing beside the reading. */
export function checkLineLengths(bytes: Uint8Array, fileName: string): void {
  const isLineEnd = (byte: number): boolean => byte === 10 || byte === 13;
  for (let start = 0; bytes.length - start > MAX_LINE_BYTES;) {
    let end = start + MAX_LINE_BYTES;
    while (end >= start && !isLineEnd(bytes[end])) end--;
    if (end >= start) {
      start = end + 1;
      continue;
    }
    let line = 1;
    for (let at = 0; at < start; at++)
      if (isLineEnd(bytes[at]) && !(bytes[at] === 13 && bytes[at + 1] === 10)) line++;
    throw new InputError(
      'too-large',
      `${fileName}, line ${line}: the line is longer than the limit of ${MAX_LINE_BYTES / MEGABYTE} MB. The file has lost its line breaks, or is no table. Export it again, with a line for each row.`,
    );
  }
}

export function checkCount(count: number, limit: number, things: string, fileName: string): void {
  if (count <= limit) return;
  throw beyondLimit(fileName, `has more than the limit of ${limit.toLocaleString('en-US')} ${things}`);
}
