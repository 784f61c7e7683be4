import { InputError } from '../../engine/errors';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import { checkFileSize, checkLineLengths, MAX_LINE_BYTES } from '../limits';
import type { ReadOptions } from '../types';
import type { ZipEntry } from './archive';
import { decode, type DecodedText, startsWithBytes } from './decode';
import { evenSeparator, textGrid, unpackFirstColumn } from './text-grid';
import type { Sheet } from './grid';
import { screenFor } from './screen';
import { sheetHeads } from './sheet-heads';

export interface OpenedFile {
  sheets: Sheet[];
  /** Null where the cells are not cut from text. */
  text: Omit<DecodedText, 'text'> | null;
}

interface OpenOptions extends Pick<ReadOptions, 'encoding' | 'separator'> {
  /** For a list with no dates, whose separator shows only in the shape of its rows. */
  isUndated?: boolean;
  /** May refuse a Parquet file or a workbook by the number of rows in its metadata. */
  checkRows?: (rowCount: number) => void;
}

/** What follows Parquet's signature, and no heading that starts with PAR1. */
const THRIFT_NUMBER = 0x15;
const EXPORT_AGAIN = 'Export the prices as CSV or Excel, then import that.';
const OTHER_FORMATS: [RegExp, string, string][] = [
  [
    /^\s*(?:<!--|<\?xml[^>]*>\s*)?<?(?:!doctype html|(?<=<)(?:html|head|body|meta|table|div|script|title)[\s>])|<html[\s>]/i,
    'html-page',
    'is a web page (HTML), not a table of prices. The site may have sent a sign-in or error page: download the file again.',
  ],
  [/^\s*<\?xml/, 'not-a-table', `is an XML document, not a table. ${EXPORT_AGAIN}`],
  [/^%PDF-/, 'not-a-table', `is a PDF document, not a table. ${EXPORT_AGAIN}`],
  [/^\{\\rtf/, 'not-a-table', `is a rich-text document, not a table. ${EXPORT_AGAIN}`],
];

const JSON_START = /^(?:(?:\/\/|#|```).*(?:\r\n?|\n)){0,9}(?:\{\s*["}]|\[\s*(?:[[{\]]|-?\d[\d.eE+-]*\s*,))/;
const XML_WORKBOOK = /<(\w+:)?Workbook[\s>]/;

/** JSON and markup may be one long line, and are not read by lines. */
function hasLines(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(
    ...bytes.subarray(0, 200).filter((byte) => byte > 0 && byte < 0x80),
  ).trimStart();
  return !JSON_START.test(head) && !/^<(\?xml|!|html|head|body|table|meta|div|(\w+:)?Workbook)/i.test(head);
}

function refuseOtherFormats(text: string, fileName: string): void {
  if (!/\S/.test(text)) {
    throw new InputError(
      'no-data',
      `${fileName} is empty. If it is still being written, wait; otherwise export it again.`,
    );
  }
  const head = text.slice(0, 2000).trimStart();
  for (const [pattern, code, fault] of OTHER_FORMATS) {
    if (pattern.test(head)) throw new InputError(code, `${fileName} ${fault}`);
  }
  if ((head.match(/(?!\s)\p{Cc}/gu)?.length ?? 0) > head.length / 25 + 1) {
    throw new InputError(
      'not-a-table',
      `${fileName} is a binary file, and neither text nor a workbook. ${EXPORT_AGAIN}`,
    );
  }
}

async function openWorkbook(
  content: Uint8Array | ZipEntry[] | string,
  fileName: string,
): Promise<OpenedFile> {
  const { readWorkbook } = await import('./workbook');
  const sheets = readWorkbook(content, fileName);
  return {
    sheets: sheets.map((sheet) => ({ ...sheet, grid: () => unpackFirstColumn(sheet.grid(), fileName) })),
    text: null,
  };
}

/** Without the padding that a DOS program or an unfinished download leaves at the end. */
function trimPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  return text.slice(0, end);
}

async function openText(bytes: Uint8Array, fileName: string, options: OpenOptions): Promise<OpenedFile> {
  if (bytes.length > MAX_LINE_BYTES && hasLines(bytes)) checkLineLengths(bytes, fileName);
  const { text: padded, ...about } = await decode(bytes, fileName, options.encoding);
  const text = trimPadding(padded);
  const head = text.slice(0, 5000).trimStart();
  if (JSON_START.test(head)) return { sheets: (await import('./json')).readJson(text, fileName), text: null };
  const isHtmlTable = (): boolean => /\.(xls|xml)$/i.test(fileName) && /<table[\s>]/i.test(text);
  if (head.startsWith('<') && (XML_WORKBOOK.test(head) || isHtmlTable())) return openWorkbook(text, fileName);
  refuseOtherFormats(text, fileName);
  const grid = (): ReturnType<Sheet['grid']> =>
    textGrid(
      text,
      fileName,
      options.separator ?? (options.isUndated ? evenSeparator(text, fileName) : undefined),
    );
  return { sheets: [{ name: null, isHidden: false, grid }], text: about };
}

function onlyFile(entries: ZipEntry[], fileName: string): ZipEntry {
  const files = entries.filter(({ name }) => !/\/$|(^|\/)(__MACOSX\/|\.)/.test(name));
  if (files.length === 1) return files[0];
  throw new InputError(
    'not-a-table',
    `${fileName} is an archive of ${files.length} files (${listSome(files, ({ name }) => name)}). Unpack it, then import its price files.`,
  );
}

/** By what the bytes are, whatever the name says. The heavy libraries load only for the files that need them. */
export async function openFile(
  bytes: Uint8Array,
  fileName: string,
  options: OpenOptions,
  depth = 0,
): Promise<OpenedFile> {
  checkFileSize(bytes.length, fileName);
  const screen = screenFor(fileName, options.checkRows);
  if (startsWithBytes(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return openWorkbook(bytes, fileName);
  if (startsWithBytes(bytes, 0x50, 0x41, 0x52, 0x31) && bytes[4] === THRIFT_NUMBER)
    return { sheets: [await (await import('./parquet')).readParquet(bytes, fileName, screen)], text: null };
  const isZip = startsWithBytes(bytes, 0x50, 0x4b, 3, 4);
  if (depth > 1 || !(isZip || startsWithBytes(bytes, 0x1f, 0x8b))) return openText(bytes, fileName, options);

  const { gunzip, listZip } = await import('./archive');
  if (!isZip) return openFile(gunzip(bytes, fileName), fileName, options, depth + 1);
  const entries = listZip(bytes, fileName);
  if (entries.some(({ name }) => /^(\[Content_Types\]|content)\.xml$/i.test(name))) {
    const heads = sheetHeads(entries);
    await screen(heads.rowCount, async () => (await openWorkbook(heads.entries, fileName)).sheets);
    return openWorkbook(entries, fileName);
  }
  return openFile(onlyFile(entries, fileName).unpack(), fileName, options, depth + 1);
}

export function chooseSheets({ sheets, text }: OpenedFile, fileName: string, wanted?: string): Sheet[] {
  if (wanted === undefined || text || sheets[0]?.name === null)
    return sheets.filter(({ isHidden }) => !isHidden);
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => name?.toLowerCase() === wanted.toLowerCase());
  if (sheet) return [sheet];
  const names = listSome(sheets, ({ name }) => quote(name ?? ''), 8);
  throw new InputError(
    'no-such-sheet',
    `${fileName} has no sheet ${quote(wanted)}. Choose among its sheets: ${names}.`,
  );
}
