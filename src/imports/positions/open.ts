import { InputError } from '../../engine/errors';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import { type Grid, gridOfRows, range } from '../source/grid';
import { openFile } from '../source/open';
import type { Separator } from '../types';
import { parseAmount } from './amounts';
import { informationTable } from './form-13f';
import { checkPositionsSize, checkRowCount } from './limits';
import { cutIntoSections, holdsPositions, merit, type Sections } from './sections';
import type { PositionsOptions } from './types';

export interface OpenedTable extends Sections {
  sheets: string[];
  sheet: string | null;
}

/** In the order that settles a tie. */
const SEPARATORS: Separator[] = ['tab', 'semicolon', 'pipe', 'comma'];
/** Titles, headings and blank lines. */
const SPARE_ROWS = 100;
const TYPED_LINE = /^([^,;|\t]*?[^\s,;|:])[ :]+(\S*\d\S*)(?: +([A-Za-z]{3}))?$/;

/** Lines as people type them, `S&P 500 -1,250,000 EUR`, where no sign parts the cells. */
function typedLines(lines: Grid): Grid | null {
  const texts = range(0, lines.rowCount).map((row) => String(lines.cell(row, 0)));
  const rows = texts.map((text) => (text === '' ? [] : TYPED_LINE.exec(text)?.slice(1).filter(Boolean)));
  const isTyped = rows.every(
    (cells) => cells && (!cells[1] || !Number.isNaN(parseAmount(cells[1], 'point'))),
  );
  return isTyped ? gridOfRows(rows, { ...lines.traits, separator: 'space' }) : null;
}

function best(candidates: OpenedTable[]): OpenedTable {
  return candidates.reduce((a, b) => (merit(b.main) > merit(a.main) ? b : a));
}

/** The sheet, or the way of cutting the text, that looks most like a table of positions. */
export async function openTable(
  bytes: Uint8Array,
  fileName: string,
  { sheet: wantedSheet, encoding, separator, columns = {} }: PositionsOptions,
): Promise<OpenedTable> {
  checkPositionsSize(bytes.length, fileName);
  const wanted = Object.values(columns).flatMap((heading) => heading ?? []);
  const locate = (grid: Grid, label: string): Sections => {
    checkRowCount(grid.rowCount - SPARE_ROWS, label);
    return cutIntoSections(grid, label, wanted);
  };
  const ofText = (grid: Grid): OpenedTable => ({ ...locate(grid, fileName), sheets: [], sheet: null });
  const checkRows = (count: number): void => {
    if (wantedSheet === undefined) checkRowCount(count - SPARE_ROWS, fileName);
  };
  const filing = await informationTable(bytes, fileName, encoding);
  if (filing) return ofText(filing);
  const file = await openFile(bytes, fileName, { encoding, separator: separator ?? 'none', checkRows });
  if (!file.text) {
    const sheets = file.sheets.flatMap(({ name }) => name ?? []);
    const chosen = file.sheets.filter(({ name, isHidden }) =>
      wantedSheet === undefined ? !isHidden : name?.toLowerCase() === wantedSheet.toLowerCase(),
    );
    if (chosen.length === 0) {
      throw new InputError(
        'no-such-sheet',
        `${fileName} has no ${wantedSheet === undefined ? 'visible sheet' : `sheet ${quote(wantedSheet)}`}. Choose among its sheets: ${listSome(sheets, quote, 8)}.`,
      );
    }
    return best(
      chosen.map(({ name, grid }) => ({
        ...locate(grid(), sheets.length > 1 ? `${fileName}, sheet ${name}` : fileName),
        sheets,
        sheet: name,
      })),
    );
  }
  const first = file.sheets[0].grid();
  checkRowCount(first.rowCount - SPARE_ROWS, fileName);
  const given = separator ? first : typedLines(first);
  if (given) return ofText(given);
  // The detection for prices looks for dates, which positions lack, so it is only the last of the candidates.
  const candidates: OpenedTable[] = [];
  for (const each of [...SEPARATORS, undefined]) {
    // Cut at its spaces, a row of long headings has the most known words, and means nothing.
    if (!each && candidates.some(({ main }) => holdsPositions(main))) break;
    const { sheets } = await openFile(bytes, fileName, { encoding, separator: each });
    const grid = sheets[0].grid();
    if (grid.columnCount > 1 || candidates.length === 0) candidates.push(ofText(grid));
  }
  return best(candidates);
}
