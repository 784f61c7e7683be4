import { InputError } from '../../engine/errors';
import { checkCount, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_SERIES } from '../limits';
import { gridOfRecords, type Sheet } from './grid';
import { findJsonTables } from './json-tables';

/** A string, to be passed over; or what writers and people add to JSON: NaN, comments, fences, a last comma. */
const LIBERTIES = /"[^"\\]*(?:\\.[^"\\]*)*"?|(-?\b(?:NaN|Infinity)\b)|(?:\/\/|#|```).*|,(?=\s{0,99}[\]}])/g;
const TOO_DEEP = /^(?:[^\]}[{]*[[{]){40}/;

/** Of the same length, so that a position in it is one in the file. */
const strict = (text: string): string =>
  text.replace(LIBERTIES, (match, number?: string) =>
    match[0] === '"' ? match : (number ? '""' : '').padEnd(match.length),
  );

/** The runtime's message gives a position, or quotes the text around it, or says that the text ended. */
function positionOf(error: unknown, text: string): number {
  const [, position, around] =
    /position (\d+)|, (?:\.{3})?"(.*)"(?:\.{3})? is not valid/s.exec(String(error)) ?? [];
  return position ? Number(position) : around ? text.indexOf(around) + (around.length >> 1) : text.length;
}

function damaged(text: string, error: unknown, firstLine: number, fileName: string): InputError {
  const position = positionOf(error, text);
  let [line, start] = [firstLine, 0];
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', start))
    [line, start] = [line + 1, at + 1];
  const fault =
    position >= text.trimEnd().length
      ? 'is cut off. If it is still being written, wait; otherwise export'
      : 'is malformed. Export';
  return new InputError(
    'damaged-file',
    `${fileName}, line ${line}, near character ${position - start + 1}: the JSON ${fault} it again.`,
  );
}

/** Undefined for a text of nothing but comments. */
function parseDocument(text: string, firstLine: number, fileName: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const mended = strict(text);
    try {
      return /\S/.test(mended) ? JSON.parse(mended) : undefined;
    } catch (error) {
      throw damaged(mended, error, firstLine, fileName);
    }
  }
}

/** One document, or one on each line. */
function parse(text: string, fileName: string): unknown {
  if (!/^\{.*\} *[\r\n]\s*\{/m.test(text.slice(0, 100_000)) || /^\s*\[/.test(text))
    return parseDocument(text.trimEnd(), 1, fileName);
  const lines = text.split(/\r\n?|\n/, MAX_ROWS + 1);
  checkCount(lines.length, MAX_ROWS, 'rows', fileName);
  return lines.flatMap(
    (line, index) => (/\S/.test(line) && [parseDocument(line, index + 1, fileName)].filter(Boolean)) || [],
  );
}

function countUpTo(text: string, sign: string, most: number): number {
  let count = 0;
  for (let at = text.indexOf(sign); at >= 0 && count <= most; at = text.indexOf(sign, at + 1)) count++;
  return count;
}

/** Parsed, a document takes many times its size, so one that is plainly beyond the limits is refused first. */
function checkSize(text: string, fileName: string): void {
  const containers = countUpTo(text, '{', MAX_ROWS) + countUpTo(text, '[', MAX_ROWS);
  checkCount(containers > 1 ? containers : countUpTo(text, ',', MAX_ROWS), MAX_ROWS, 'rows', fileName);
}

/** A sheet for each table in the document, named by its key where there are several. */
export function readJson(text: string, fileName: string): Sheet[] {
  checkSize(text, fileName);
  const tables = TOO_DEEP.test(text.slice(0, 1000)) ? [] : findJsonTables(parse(text, fileName));
  if (tables.length === 0) {
    throw new InputError(
      'not-a-table',
      `${fileName} is JSON with no table of prices in it. The service may have sent an error: download the file again, as an array of records that each have a date and a price.`,
    );
  }
  checkCount(tables.length, MAX_SERIES, 'tables', fileName);
  checkCount(
    tables.reduce((sum, { count, headings }) => sum + count * headings.length, 0),
    MAX_CELLS,
    'cells',
    fileName,
  );
  return tables.map(({ name, headings, count, cell }, index) => {
    checkCount(count, MAX_ROWS, 'rows', fileName);
    checkCount(headings.length, MAX_COLUMNS, 'columns', fileName);
    const grid = gridOfRecords(headings, count, cell);
    return {
      name: tables.length > 1 ? name || `Table ${index + 1}` : null,
      isHidden: false,
      grid: () => grid,
    };
  });
}
