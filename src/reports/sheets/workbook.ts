import { CFB, utils, write, type CellObject, type WorkSheet } from '@e965/xlsx';
import { displayText } from '../../text';
import type { SheetCell, SheetRow } from '../types';

const WIDTHS = { least: 11, most: 70, rowsMeasured: 2000 };

/** A sheet with no rows is left out. */
export function writeWorkbook(sheets: Record<string, SheetRow[]>, createdAt: string): Uint8Array {
  const book = utils.book_new();
  book.Props = { Title: 'Volatility and risk report', Author: 'Volcast', CreatedDate: new Date(createdAt) };
  for (const [name, rows] of Object.entries(sheets))
    if (rows.length > 0) utils.book_append_sheet(book, toSheet(rows), name);
  return withHeadingsStyled(write(book, { type: 'buffer', bookType: 'xlsx', bookSST: true }));
}

/** Instruments in other units or periods bring columns of their own, so that no figure stands under a wrong heading. */
function headingsOf(rows: SheetRow[]): string[] {
  const headings = new Set<string>();
  for (const row of rows) for (const heading in row) headings.add(heading);
  return [...headings];
}

function toSheet(rows: SheetRow[]): WorkSheet {
  const headings = headingsOf(rows);
  const table = [headings, ...rows.map((row) => headings.map((heading) => row[heading]))];
  const ref = utils.encode_range({ s: { r: 0, c: 0 }, e: { r: rows.length, c: headings.length - 1 } });
  const measured = table.slice(0, WIDTHS.rowsMeasured);
  return {
    '!data': table.map((cells) => cells.map(toCellObject)),
    '!ref': ref,
    '!autofilter': { ref },
    '!cols': headings.map((_, column) => ({ wch: columnWidth(measured.map((cells) => cells[column])) })),
  } as WorkSheet;
}

/** Text is always a string cell, which no spreadsheet evaluates. */
function toCellObject(cell: SheetCell): CellObject | undefined {
  if (cell === null || cell === undefined || cell === '') return undefined;
  // In this file format `_x0041_` stands for "A" unless its own underscore is escaped.
  if (typeof cell === 'string')
    return { t: 's', v: displayText(cell).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') };
  return typeof cell === 'number' ? { t: 'n', v: cell } : { t: 'n', v: cell.value, z: cell.format };
}

/** In characters, with room for the filter's button. */
function columnWidth(cells: SheetCell[]): number {
  const lengths = cells.map((cell) =>
    typeof cell === 'object' ? (cell?.value.toFixed(4).length ?? 0) : String(cell ?? '').length,
  );
  return Math.min(WIDTHS.most, Math.max(WIDTHS.least, ...lengths.map((length) => length + 3)));
}

/** SheetJS writes neither fonts nor frozen panes, so they are added to the XML that it wrote. */
function withHeadingsStyled(workbook: Uint8Array): Uint8Array {
  const archive = CFB.read(workbook, { type: 'buffer' });
  const edit = (path: string, change: (xml: string) => string): void => {
    const entry = CFB.find(archive, path);
    entry.content = Buffer.from(change(Buffer.from(entry.content).toString()));
    entry.size = entry.content.length;
  };
  let boldStyle = 0;
  edit('/xl/styles.xml', (xml) =>
    xml
      .replace(/<fonts count="1"><font>(.*?)<\/font>/, '<fonts count="2"><font>$1</font><font><b/>$1</font>')
      .replace(/<cellXfs count="(\d+)">(.*?)<\/cellXfs>/, (_, count: string, styles: string) => {
        boldStyle = Number(count);
        const bold = '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>';
        return `<cellXfs count="${boldStyle + 1}">${styles}${bold}</cellXfs>`;
      }),
  );
  const frozen = '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>';
  for (const path of archive.FullPaths.filter((name: string) => /worksheets\/sheet\d+\.xml$/.test(name)))
    edit(path, (xml) =>
      xml
        .replace('<sheetView workbookViewId="0"/>', `<sheetView workbookViewId="0">${frozen}</sheetView>`)
        .replace(/<c r="[A-Z]+1"/g, `$& s="${boldStyle}"`),
    );
  return CFB.write(archive, { type: 'buffer', fileType: 'zip', compression: true });
}
