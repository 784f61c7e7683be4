import { InputError } from '../../engine/errors';
import { checkCount, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_SERIES } from '../limits';
import { gridOfRecords, type Sheet } from './grid';
import { findJsonTables } from './json-tables';

/** Python writes these where JSON has only null. */
const NOT_FINITE = /"(?:[^"\\]|\\.){0,500}"|-?\b(NaN|Infinity)\b/g;
const TOO_DEEP = /^(?:[^\]}[{]*[[{]){40}/;

function damaged(text: string, error: unknown, firstLine: number, fileName: string): InputError {
  const position = Number(
    /position (\d+)/.exec(String(error))?.[1] ?? (/end of/.test(String(error)) ? text.length : NaN),
  );
  let [line, start] = [firstLine, 0];
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', start))
    [line, start] = [line + 1, at + 1];
  const where = Number.isNaN(position) ? '' : `, line ${line}, character ${position - start + 1}`;
  const fault =
    position >= text.trimEnd().length
      ? 'is cut off. If it is still being written, wait; otherwise export'
      : 'is malformed. Export';
  return new InputError('damaged-file', `${fileName}${where}: the JSON ${fault} it again.`);
}

function parseDocument(text: string, firstLine: number, fileName: string): unknown {
  // The same length, so that a position in it is one in the file.
  const finite = /NaN|Infinity/.test(text)
    ? text.replace(NOT_FINITE, (match, word?: string) => (word ? '"" '.padEnd(match.length) : match))
    : text;
  try {
    return JSON.parse(finite);
  } catch (error) {
    throw damaged(text, error, firstLine, fileName);
  }
}

/** One document, or one on each line. */
function parse(text: string, fileName: string): unknown {
  const body = text.trimEnd();
  const first = body.trimStart();
  const lineEnd = first.indexOf('\n');
  const isByLines =
    first[0] === '{' && /\}\s*\n\s*\{/.test(first.slice(Math.max(0, lineEnd - 3), lineEnd + 10));
  if (!isByLines) return parseDocument(body, 1, fileName);
  const lines = body.split('\n', MAX_ROWS + 1);
  checkCount(lines.length, MAX_ROWS, 'rows', fileName);
  return lines.flatMap((line, index) => (/\S/.test(line) ? [parseDocument(line, index + 1, fileName)] : []));
}

/** A sheet for each table in the document, named by its key where there are several. */
export function readJson(text: string, fileName: string): Sheet[] {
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
