import { type CellObject, CFB, read, SSF, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { InputError } from '../../engine/errors';
import { isoDate } from '../../engine/calendar/days';
import { fromSerial, SERIAL_ORIGIN_1900, SERIAL_ORIGIN_1904 } from '../cells/numeric-dates';
import type { Cell } from '../cells/text';
import type { ZipEntry } from './archive';
import { type Grid, gridOfRows, PLAIN_TRAITS, type Sheet } from './grid';

type Shown = 'date' | 'percent' | 'number';
const shownAs = new Map<string, Shown>();

function formatKind(format: string): Shown {
  let kind = shownAs.get(format);
  if (!kind) {
    const isPercent = format.replace(/"[^"]*"|\\./g, '').includes('%');
    kind = SSF.is_date(format) ? 'date' : isPercent ? 'percent' : 'number';
    shownAs.set(format, kind);
  }
  return kind;
}

/** As ISO text, from the serial number itself: a JavaScript date would bring in the machine's time zone. */
function spellSerial(serial: number, origin: number): Cell {
  const date = fromSerial(serial, origin);
  if (!date) return serial;
  if (date.time === 0 && serial >= 1) return isoDate(date.day);
  const time = new Date(date.time).toISOString().slice(11, 19);
  return serial < 1 ? time : `${isoDate(date.day)} ${time}`;
}

/** So few cells, so far to the right of all others, are a slip of the keyboard. */
const [MOST_STRAY_CELLS, STRAY_DISTANCE] = [5, 100];
const MOST_EMPTY_ROWS = 3;

type SheetRows = (CellObject[] | undefined)[];

/** How many columns the sheet has, without stray cells. `forEach` skips the holes of a sparse array. */
function usedWidth(rows: SheetRows): number {
  const counts: number[] = [];
  rows.forEach((cells) => cells?.forEach((_, column) => (counts[column] = (counts[column] ?? 0) + 1)));
  const columns = Object.keys(counts).map(Number);
  let width = counts.length;
  for (let at = columns.length - 1, beyond = 0; at > 0; at--) {
    if ((beyond += counts[columns[at]]) > MOST_STRAY_CELLS) break;
    if (columns[at] - columns[at - 1] > STRAY_DISTANCE) width = columns[at - 1] + 1;
  }
  return width;
}

function sheetGrid(sheet: WorkSheet | undefined, serialOrigin: number): Grid {
  const percentColumns = new Set<number>();
  const convert = (cell: CellObject | undefined, column: number): Cell => {
    if (cell?.t === 'e') return '#N/A';
    if (typeof cell?.v !== 'number') return String(cell?.v ?? '').trim();
    if (!Number.isFinite(cell.v)) return '#NUM!';
    const kind = formatKind(String(cell.z ?? ''));
    if (kind === 'percent') percentColumns.add(column);
    return kind === 'date' ? spellSerial(cell.v, serialOrigin) : cell.v;
  };
  const data: SheetRows = sheet?.['!data'] ?? [];
  const width = usedWidth(data);
  // Long runs of empty rows are shortened, so that the cost is that of the cells.
  const rows: (Cell[] | undefined)[] = [];
  const lines: number[] = [];
  data.forEach((cells, index) => {
    const kept = cells && cells.length > width ? cells.slice(0, width) : cells;
    if (!kept?.some((cell) => cell?.v !== undefined)) return;
    for (let line = Math.max(lines.at(-1) ?? 0, index - MOST_EMPTY_ROWS) + 1; line <= index + 1; line++)
      lines.push(line);
    rows[lines.length - 1] = kept.map(convert);
  });
  const grid = gridOfRows(rows, { ...PLAIN_TRAITS, rowNoun: 'row', serialOrigin, percentColumns });
  return { ...grid, line: (row) => lines[row] };
}

/** Sites write HTML into the cells of an XML workbook without escaping it, which no XML reader accepts. */
function withoutInnerMarkup(text: string): string {
  if (!/<(\w+:)?Workbook[\s>]/.test(text.slice(0, 5000))) return text;
  let isInCell = false;
  return text.replace(
    /<!\[CDATA\[|<(\/?)(?:\w+:)?([A-Za-z]\w*)(?:\s[^<>]*|\/)?>|</g,
    (tag, slash?: string, name?: string) => {
      if (name === 'Data') isInCell = !slash && !tag.endsWith('/>');
      if (!isInCell || name === 'Data' || tag.startsWith('<!')) return tag;
      return name === undefined ? '&lt;' : /^(br|p|div|li)$/i.test(name) ? ' ' : '';
    },
  );
}

/** The library is given the entries as we unpacked them, so that it cannot unpack beyond the limit. */
function repack(entries: ZipEntry[]): Uint8Array {
  const container = CFB.utils.cfb_new();
  for (const entry of entries) {
    if (!entry.name.endsWith('/')) CFB.utils.cfb_add(container, entry.name, entry.unpack(), { unsafe: true });
  }
  return CFB.write(container, { fileType: 'zip', type: 'buffer', compression: false });
}

function parse(content: Uint8Array | ZipEntry[] | string, fileName: string): WorkBook {
  const settings = {
    dense: true,
    raw: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    cellFormula: false,
  };
  try {
    if (typeof content === 'string')
      return read(withoutInnerMarkup(content), { ...settings, type: 'string' });
    const bytes = Array.isArray(content) ? repack(content) : content;
    return read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), { ...settings, type: 'buffer' });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const fault = /password|encrypt/i.test(String(error))
      ? 'is protected by a password. Save a copy without one'
      : 'is damaged, incomplete or no workbook. Open it in a spreadsheet and save it as .xlsx or .csv';
    throw new InputError('damaged-file', `${fileName} ${fault}, then import that.`);
  }
}

/** From the bytes of an .xls, the entries of a zipped workbook, or the markup that some sites name .xls. */
export function readWorkbook(content: Uint8Array | ZipEntry[] | string, fileName: string): Sheet[] {
  const book = parse(content, fileName);
  const origin = book.Workbook?.WBProps?.date1904 ? SERIAL_ORIGIN_1904 : SERIAL_ORIGIN_1900;
  return book.SheetNames.map((name, index) => ({
    name,
    isHidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden),
    grid: () => sheetGrid(book.Sheets[name], origin),
  }));
}
