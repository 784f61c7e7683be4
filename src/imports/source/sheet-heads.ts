// The tops of a workbook's sheets, from which the size of the rest can be told.
import type { ZipEntry } from './archive';

const HEAD_BYTES = 2 ** 18;
/** A smaller sheet opens in a second or so. */
const LARGE_SHEET_BYTES = 2 ** 23;
const ROW = /<row[\s>].*?<\/row>/gs;

interface Head {
  entry: ZipEntry;
  rowCount: number;
}

/** By the dimension that the sheet states, or else by its size. Rows that are only formatted do not count. */
function headOf(entry: ZipEntry): Head {
  if (entry.size < LARGE_SHEET_BYTES || !/worksheets\/[^/]+\.xml$/.test(entry.name))
    return { entry, rowCount: 0 };
  const text = Buffer.from(entry.peek(HEAD_BYTES)).toString();
  const rows = text.match(ROW) ?? [];
  if (!/<(v|is)>/.test(rows.at(-1) ?? '')) return { entry, rowCount: 0 };
  const top = text.slice(0, text.lastIndexOf('</row>'));
  // Later rows are longer by their numbers alone, so a fifth is taken off.
  const bySize = Math.floor((0.8 * entry.size * rows.length) / top.length);
  const stated = Number(/<dimension ref="[A-Z]+\d+:[A-Z]+(\d+)"/.exec(text)?.[1] ?? Infinity);
  const unpack = (): Uint8Array => Buffer.from(`${top}</row></sheetData></worksheet>`);
  return { entry: { ...entry, unpack }, rowCount: Math.min(bySize, stated) };
}

/** The rows of the longest sheet, at a low estimate, and the workbook with each large sheet cut to its top. */
export function sheetHeads(entries: ZipEntry[]): { rowCount: number; entries: ZipEntry[] } {
  const heads = entries.map(headOf);
  return {
    rowCount: Math.max(...heads.map(({ rowCount }) => rowCount)),
    entries: heads.map(({ entry }) => entry),
  };
}
