import { parseTime } from '../cells/dates';
import { isMissing, parseNumber, roughNumber } from '../cells/numbers';
import { makeUnique } from '../cells/text';
import { range, sampleRows } from '../source/grid';
import type { DecimalMark } from '../types';
import { type Headings, readHeadings } from './headings';
import type { LocatedTable } from './locate';
import { describeHeading, isCalendar, isField, measureOf, type Role } from './vocabulary';

export interface Column {
  index: number;
  /** Unique in its table, and made up where the file has none. */
  heading: string;
  isHeaded: boolean;
  /** The heading without the instrument: `Close`. */
  field: string;
  role: Role | null;
  /** Whether the role comes from the whole heading, and not from one word of it. */
  isPhrase: boolean;
  /** Whose column it is, where the header says. */
  instrument: string;
  content: 'dates' | 'times' | 'numbers' | 'text' | 'nothing';
  /** The values of the sampled rows, under either decimal mark; NaN where there is none. */
  sample: number[];
  /** The side-by-side block whose dates it goes with. */
  block: number;
}

/** The mark under which more cells are numbers. It makes the samples comparable, and decides no value. */
function likelierMark({ grid }: LocatedTable, rows: number[]): DecimalMark {
  const cells = rows.flatMap((row) =>
    range(0, Math.min(8, grid.width(row))).map((column) => grid.cell(row, column)),
  );
  const doubtful = cells.filter((cell) => typeof cell === 'string' && /[.,]/.test(cell)).slice(0, 40);
  const count = (mark: DecimalMark): number =>
    doubtful.filter((cell) => !Number.isNaN(parseNumber(cell, mark))).length;
  return count('comma') > count('point') ? 'comma' : 'point';
}

function classify(
  { grid, dates, start, end }: LocatedTable,
  rows: number[],
  index: number,
  mark: DecimalMark,
): Pick<Column, 'content' | 'sample'> {
  if (dates.all.has(index)) return { content: 'dates', sample: [] };
  const cells = rows.map((row) => grid.cell(row, index));
  const sample = cells.map((cell) => roughNumber(cell, mark));
  const texts = cells.filter((cell, at) => Number.isNaN(sample[at]) && !isMissing(cell));
  const numberCount = sample.filter((value) => !Number.isNaN(value)).length;
  if (numberCount > 0 && numberCount * 3 >= texts.length) return { content: 'numbers', sample };
  if (texts.length > 0) {
    const timeCount = texts.filter((cell) => !Number.isNaN(parseTime(String(cell)))).length;
    return { content: timeCount * 2 > texts.length ? 'times' : 'text', sample };
  }
  // An instrument may have lived only between the sampled rows.
  for (let row = start; row < end; row++) {
    const cell = grid.cell(row, index);
    if (cell !== '' && !Number.isNaN(roughNumber(cell))) return { content: 'numbers', sample };
  }
  return { content: 'nothing', sample };
}

function takeAsName(column: Column): void {
  Object.assign(column, { role: null, isPhrase: false, field: column.heading, instrument: column.heading });
}

const TICKER = /^[A-Z]{1,4}$/;

/** Among tickers, LOW, OPEN and NAV are tickers too. */
function unmaskTickers(columns: Column[]): void {
  const numeric = columns.filter(({ content }) => content === 'numbers');
  const suspects = numeric.filter(({ role, heading }) => role && TICKER.test(heading));
  const tickers = numeric.filter(({ role, heading }) => !role && /^[A-Z][A-Z.-]{0,5}$/.test(heading));
  const hasClose = numeric.some(({ role }) => ['adjusted', 'close', 'last'].includes(role ?? ''));
  if (hasClose || tickers.length < Math.max(2, suspects.length)) return;
  suspects.forEach(takeAsName);
}

/** Under "Fund", "Stock" or "Data", numbers are codes only if they are whole and the prices are elsewhere. */
function unmaskSeries(columns: Column[]): void {
  const numeric = columns.filter(({ content }) => content === 'numbers');
  const isWhole = ({ sample }: Column): boolean =>
    sample.every((value) => Number.isNaN(value) || Number.isInteger(value));
  const hasValues = numeric.some((column) => isField(column.role) || !isWhole(column));
  for (const column of numeric) {
    if (column.role === null || isField(column.role)) continue;
    const isCode = isWhole(column) && (hasValues || isCalendar(column.role) || column.role === 'identifier');
    if (!isCode) takeAsName(column);
  }
}

/** Realised variance belongs to a series. With none that it could be of, it is one itself. */
function unmaskRealised(columns: Column[]): void {
  const numeric = columns.filter(({ content }) => content === 'numbers');
  for (const column of numeric) {
    if (column.role !== 'extra' || measureOf(column.field) !== 'realised') continue;
    const others = numeric.filter((other) => other !== column);
    const isOwned =
      others.some(({ instrument }) => instrument === column.instrument) ||
      (column.isPhrase && others.length === 1 && !TICKER.test(column.heading));
    if (!isOwned) takeAsName(column);
  }
}

export function describeColumns(table: LocatedTable): { columns: Column[]; headings: Headings } {
  const { grid, dates, written } = table;
  const rows = sampleRows(table.start, table.end).filter(
    (row) => written.length === 0 || written.some((block) => block[row]),
  );
  const mark = likelierMark(table, rows.slice(0, 12));
  const contents = range(0, grid.columnCount).map((index) => classify(table, rows, index, mark));
  const headings = readHeadings(
    table,
    range(0, grid.columnCount).filter((index) => contents[index].content === 'numbers'),
  );

  const owner = (index: number): string =>
    contents[index].content === 'dates' ? '' : (headings.instruments[index] ?? '');
  const isOneInstrument = new Set(contents.map((_, index) => owner(index)).filter(Boolean)).size < 2;
  const names = makeUnique(
    contents.map(
      (_, index) =>
        `${isOneInstrument ? '' : owner(index)} ${headings.texts[index] ?? ''}`.trim() ||
        `Column ${index + 1}`,
    ),
  );
  let block = 0;
  const columns = contents.map((content, index): Column => {
    if (dates.blocks[block + 1]?.columns[0] === index) block++;
    const text = headings.texts[index] ?? '';
    const { role, rest, isPhrase } = describeHeading(text);
    const field = role && rest ? text.replace(rest, '') : text;
    const instrument = `${owner(index)} ${rest}`.trim();
    return {
      ...content,
      index,
      heading: names[index],
      isHeaded: text !== '',
      field,
      role,
      isPhrase,
      instrument,
      block,
    };
  });
  unmaskTickers(columns);
  unmaskSeries(columns);
  unmaskRealised(columns);
  return { columns, headings };
}
