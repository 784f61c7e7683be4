import { displayText, inertText } from '../../text';
import type { CsvRow, Report } from '../types';
import { COLUMNS } from './columns';

/** Without it, Excel reads UTF-8 as the machine's legacy encoding. */
const BYTE_ORDER_MARK = '\uFEFF';
/** Where the list separator is a semicolon, an unquoted one would start a cell of its own. */
const NEEDS_QUOTES = /[",;]|^ | $/;

function field(value: CsvRow[string]): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = inertText(displayText(value));
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Text stays text in a spreadsheet, and on one line. */
export function toCsv(rows: CsvRow[], columns = Object.keys(rows[0] ?? {})): string {
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return BYTE_ORDER_MARK + lines.map((line) => `${line.map(field).join(',')}\r\n`).join('');
}

/** What is missing comes first, where it is seen. */
export function renderCsv({ missing, instruments, books }: Report): string {
  const gaps = missing.map(({ kind, name, reason }) => ({
    name,
    kind,
    status: 'missing',
    marks: 'Missing',
    warnings: reason,
  }));
  return toCsv([...gaps, ...[...instruments, ...books].flatMap(({ csv = [] }) => csv)], COLUMNS);
}
