import { dayOf } from '../engine/calendar/days';
import { InputError } from '../engine/errors';
import { readFile } from './reading';
import type { ImportResult, ReadOptions } from './types';

const LINE_FEED = 10;
/** Read again, so that the caller can check them against what it has. */
const KNOWN_ROWS = 5;
const MOST_HEADER_LINES = 40;
/** Calendar days: more than a month, so that monthly rows pass. */
const LONGEST_STEP = 40;

const lineBefore = (bytes: Buffer, start: number): number =>
  start < 2 ? 0 : bytes.lastIndexOf(LINE_FEED, start - 2) + 1;

const DATE = /\d[-/. ]?(?:\d\d?|[A-Za-z]{3})[-/. ]?\d{2}/;

/** Whether a line starts with a date, or a ticker and a date, and goes on with little but numbers. */
function isRow(line: string): boolean {
  return DATE.test(line.slice(0, 60)) && line.replace(/[^A-Za-z\x80-\xff]/g, '').length * 3 < line.length;
}

/** Where the first row starts, or -1. */
function endOfHeader(bytes: Buffer, limit: number): number {
  for (let start = 0, count = 0; start < limit && count <= MOST_HEADER_LINES; count++) {
    const end = bytes.indexOf(LINE_FEED, start);
    if (isRow(bytes.toString('latin1', start, Math.min(end, start + 200)))) return start;
    start = end + 1;
  }
  return -1;
}

/** A mistyped year shows only against a whole history. */
function hasLongStep(dates: string[]): boolean {
  return dates.some((date, index) => index > 0 && dayOf(date) - dayOf(dates[index - 1]) > LONGEST_STEP);
}

/**
 * The last known rows of a text file and those appended since, for a caller that has read its first
 * `knownLength` bytes before and knows them to be unchanged. Null wherever the whole file must be read.
 */
export async function readAppended(
  content: Uint8Array,
  fileName: string,
  options: ReadOptions,
  knownLength: number,
): Promise<ImportResult | null> {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  if (!options.values || bytes[knownLength - 1] !== LINE_FEED || bytes.at(-1) !== LINE_FEED) return null;
  let start = knownLength;
  for (let row = 0; row < KNOWN_ROWS; row++) start = lineBefore(bytes, start);
  const headerEnd = endOfHeader(bytes, start);
  if (headerEnd < 0) return null;
  const part = Buffer.concat([bytes.subarray(0, headerEnd), bytes.subarray(start)]);
  try {
    const result = await readFile(part, fileName, options, { warnings: [] });
    const timelines = new Set(result.series.map(({ dates }) => dates));
    const isPlain =
      result.warnings.length === 0 && [...timelines].every((dates) => dates && !hasLongStep(dates));
    return isPlain ? { ...result, choices: options } : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
