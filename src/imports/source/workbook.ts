import { type CellObject, CFB, read, SSF, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { InputError } from '../../engine/errors';
import { isoDate } from '../../engine/calendar/days';
import { fromSerial, SERIAL_ORIGIN_1900, SERIAL_ORIGIN_1904 } from '../cells/numeric-dates';
import type { Cell } from '../cells/text';
import type { ZipEntry } from './archive';
import { type Grid, gridOfRows, PLAIN_TRAITS } from './grid';

export interface Sheet {
  /** Null for a text file. */
  name: string | null;
  isHidden: boolean;
  grid: () => Grid;
}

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
  const rows = (sheet?.['!data'] ?? []).map((cells: CellObject[] | undefined) => cells?.map(convert));
  return gridOfRows(rows, { ...PLAIN_TRAITS, rowNoun: 'row', serialOrigin, percentColumns });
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
    if (typeof content === 'string') return read(content, { ...settings, type: 'string' });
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
