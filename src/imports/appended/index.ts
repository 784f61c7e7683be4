import { dayOf } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { readFile, type Trail } from '../reading';
import { endsInLiveRow } from '../series/live-row';
import { findRepeatedDays } from '../series/repeated-days';
import type { ImportedSeries, ImportResult, ReadOptions } from '../types';
import { learnTemplate, readByTemplate, type Template } from './template';

const LINE_FEED = 10;
/** Read again, so that the caller can check them against what it has. */
const KNOWN_ROWS = 5;
const MOST_HEADER_LINES = 40;
/** Calendar days: more than a month, so that monthly rows pass. */
const LONGEST_STEP = 40;
const MOST_TEMPLATES = 50;
/** Tickers such as 600519 and S1001 have the digits of a date, but a heading or an empty corner before them. */
const HEADER_OF_CODES = /^\W*(?:date|dat[aou]m?|time\w*)?"?[,;\t]/i;
const DATE = /\d[-/. ]?(?:\d\d?|[A-Za-z]{3})[-/. ]?\d{2}/;

/** By header and options. The files of a morning come from a few vendors, and working out a layout is most of the cost. */
const templates = new Map<string, Template | null>();

const lineBefore = (bytes: Buffer, start: number): number =>
  start < 2 ? 0 : bytes.lastIndexOf(LINE_FEED, start - 2) + 1;

/** Whether a line starts with a date, or a ticker and a date, and goes on with little but numbers. */
function isRow(line: string): boolean {
  const letterCount = line.replace(/[^A-Za-z\x80-\xff]+/g, '').length;
  return DATE.test(line.slice(0, 60)) && letterCount * 3 < line.length && !HEADER_OF_CODES.test(line);
}

/** Where the first row starts, or -1. */
function endOfHeader(bytes: Buffer, limit: number): number {
  for (let start = 0, count = 0; start < limit && count <= MOST_HEADER_LINES; count++) {
    const end = bytes.indexOf(LINE_FEED, start);
    const line = bytes.toString('latin1', start, Math.min(end, start + 200));
    if (isRow(line)) return start;
    start = end + 1;
  }
  return -1;
}

/** A mistyped year, or a live quote after weekly rows, shows only against a whole history. */
function keepsStep({ dates }: ImportedSeries): boolean {
  return (
    !!dates &&
    !endsInLiveRow(dates.length, (index) => dayOf(dates[index])) &&
    dates.every((date, index) => index === 0 || dayOf(date) - dayOf(dates[index - 1]) <= LONGEST_STEP)
  );
}

async function readRows(
  header: Buffer,
  rows: Buffer,
  fileName: string,
  options: ReadOptions,
): Promise<ImportedSeries[] | null> {
  const key = JSON.stringify(options) + header.toString('latin1');
  const template = templates.get(key);
  const known = template && readByTemplate(template, rows, fileName);
  if (known) return known;
  const trail: Trail = { warnings: [] };
  const result = await readFile(Buffer.concat([header, rows]), fileName, options, trail);
  if (result.warnings.length > 0 || result.refused.length > 0) return null;
  // A template knows only the chosen columns.
  if (result.implied) return [...result.series, ...result.implied];
  if (templates.size >= MOST_TEMPLATES) templates.clear();
  templates.set(key, learnTemplate(trail, result));
  return result.series;
}

/**
 * The last known rows of a text file and those appended since, for a caller that has read its first
 * `knownLength` bytes before and knows them to be unchanged. Null wherever the whole file must be read.
 * Nothing is said of large moves, which only a whole history can judge.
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
  try {
    const series = await readRows(bytes.subarray(0, headerEnd), bytes.subarray(start), fileName, options);
    const isPlain = series?.every(keepsStep) && findRepeatedDays(series, false).length === 0;
    return series && isPlain ? { series, refused: [], warnings: [], choices: options } : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
