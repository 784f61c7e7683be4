import { isMissing } from '../cells/numbers';
import { type Cell, makeUnique } from '../cells/text';
import { type Grid, range, rowCells } from '../source/grid';
import { isAmount } from './amounts';
import { currencyCode } from './currencies';
import { type Heading, readHeading } from './headings';
import type { Role } from './vocabulary';

export interface Column extends Heading {
  index: number;
  heading: string;
  /** Most of its filled cells are amounts. */
  isNumeric: boolean;
  isEmpty: boolean;
  /** Nearly all of its filled cells are currency codes. */
  holdsCurrencies: boolean;
  /** Its filled cells, from all over the table. */
  sample: string[];
}

/** One row of headings and the rows under it. A file may have several. */
export interface PositionsTable {
  grid: Grid;
  /** The file and the sheet, as messages name them. */
  label: string;
  headerRow: number | null;
  /** How many of the headings have a known meaning. */
  recognised: number;
  columns: Column[];
  /** The rows under the headings that hold anything. */
  rows: number[];
  /** The name of its section, where a statement starts each row with it, and then with `Header`, `Data` or `Total`. */
  section: string | null;
}

export const MOST_COLUMNS = 500;
const SAMPLED_ROWS = 300;

export const filledCells = (grid: Grid, row: number): Cell[] =>
  rowCells(grid, row).filter((cell) => cell !== '');

export const rankAs = (column: Column, role: Role): number | undefined =>
  column.roles.find((each) => each.role === role)?.rank;

export const columnsWithRole = ({ columns }: PositionsTable, role: Role): Column[] =>
  columns.filter((column) => rankAs(column, role) !== undefined);

export const isSectionHeader = (grid: Grid, row: number): boolean => grid.cell(row, 1) === 'Header';

function evenSample(rows: number[]): number[] {
  if (rows.length <= SAMPLED_ROWS) return rows;
  return range(0, SAMPLED_ROWS).map((at) => rows[Math.floor((at * (rows.length - 1)) / (SAMPLED_ROWS - 1))]);
}

/** A heading may span two columns, a currency and an amount in either order, of which only the first bears it. */
function shareSpanningHeadings(columns: Column[], texts: string[]): void {
  columns.forEach((first, index) => {
    const second = columns.at(index + 1);
    if (!second || texts[index + 1] !== '' || rankAs(first, 'value') === undefined) return;
    const codes: Column['roles'] = [{ role: 'currency', rank: 0 }];
    if (first.holdsCurrencies && second.isNumeric) {
      Object.assign(second, readHeading(texts[index]));
      first.roles = codes;
    } else if (first.isNumeric && second.holdsCurrencies) second.roles = codes;
  });
}

/** `Market value` over `Local` and `Base` is two headings. Null where the second row is anything else. */
function withSubheadings(upper: string[], lower: string[]): string[] | null {
  const filled = lower.filter((text) => text !== '');
  const isOfCurrency = (text: string): boolean => {
    const { isLocal, isConverted } = readHeading(text);
    return (isLocal || isConverted) && /^\(?\p{L}+(?: (?:ccy|currency|[A-Z]{3}))?\)?$/iu.test(text);
  };
  if (
    !filled.some(isOfCurrency) ||
    !filled.every((text) => isOfCurrency(text) || currencyCode(text, 'known'))
  )
    return null;
  return lower.map((text, index) =>
    text === '' ? upper[index] : `${upper.slice(0, index + 1).findLast(Boolean) ?? ''} ${text}`.trim(),
  );
}

/** The first of two columns of amounts that are headed just Long and Short. */
export function bareLongColumn({ columns }: PositionsTable): Column | undefined {
  const [long, short] = ['long', 'short'].map((side) =>
    columns.find(
      ({ heading, isNumeric, isEmpty }) => heading.toLowerCase() === side && (isNumeric || isEmpty),
    ),
  );
  return short && long;
}

export function tableUnder(
  grid: Grid,
  label: string,
  header: { row: number | null; recognised: number },
  below: number[],
): PositionsTable {
  const indices = range(0, Math.min(grid.columnCount, MOST_COLUMNS));
  const textsOf = (row: number | null | undefined): string[] =>
    indices.map((index) => (row == null ? '' : String(grid.cell(row, index))));
  const joined = header.row === null ? null : withSubheadings(textsOf(header.row), textsOf(below.at(0)));
  const [texts, rows] = joined ? [joined, below.slice(1)] : [textsOf(header.row), below];
  const headings = makeUnique(texts.map((text, index) => text || `Column ${index + 1}`));
  const isSection = header.row !== null && isSectionHeader(grid, header.row);
  // Titles and sentences would make a column of amounts look like one of text.
  const sampled = evenSample(rows);
  const withAmounts = sampled.filter((row) => indices.some((index) => isAmount(grid.cell(row, index))));
  const telling = withAmounts.length > 0 ? withAmounts : sampled;
  const columns = indices.map((index): Column => {
    const cells = telling.map((row) => grid.cell(row, index)).filter((cell) => !isMissing(cell));
    const sample = cells.map(String);
    const isTag = isSection && index < 2;
    return {
      ...readHeading(isTag ? '' : texts[index]),
      index,
      heading: headings[index],
      isNumeric: cells.length > 0 && cells.filter(isAmount).length * 2 >= cells.length,
      isEmpty: cells.length === 0 || isTag,
      holdsCurrencies:
        cells.length > 0 && sample.filter((text) => currencyCode(text, 'known')).length >= 0.9 * cells.length,
      sample,
    };
  });
  if (header.row !== null) shareSpanningHeadings(columns, texts);
  const section = isSection ? texts[0] : null;
  return { grid, label, headerRow: header.row, recognised: header.recognised, columns, rows, section };
}
