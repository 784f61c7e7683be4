import { InputError } from '../../engine/errors';

/** Rows of one instrument add up, so a file may have many more of them than a book has positions. */
const MAX_POSITION_ROWS = 50_000;
const MAX_MEGABYTES = 20;
export const MAX_POSITIONS_BYTES = MAX_MEGABYTES * 1024 * 1024;

const tooLarge = (fileName: string, limit: string): InputError =>
  new InputError(
    'too-large',
    `${fileName} is beyond the limit of ${limit} for positions. Add up the rows of each instrument, or split it.`,
  );

export function checkPositionsSize(byteCount: number, fileName: string): void {
  if (byteCount > MAX_POSITIONS_BYTES) throw tooLarge(fileName, `${MAX_MEGABYTES} MB`);
}

export function checkRowCount(count: number, fileName: string): void {
  if (count > MAX_POSITION_ROWS)
    throw tooLarge(fileName, `${MAX_POSITION_ROWS.toLocaleString('en-US')} rows`);
}
