// Rows that hold no position: titles, sentences, and headings said again.
import { isMissing } from '../cells/numbers';
import { rowCells } from '../source/grid';
import { isAmount } from './amounts';
import { typeNamedBy } from './kinds';
import { filledCells, type PositionsTable } from './table';

const COMMENT = /^(?:#(?![A-Z/0]+[!?]?$)|\/\/|[-=_*]{3}|[*†©]+ )/;
const SMALL_WORD =
  /\b(?:the|of|and|is|are|not|in|to|or|for|by|may|be|at|it|any|all|as|der|die|das|und|nicht|ist|les?|des|est|et|het|een|los|que)\b/g;
/** A table of so many columns has no holding that fills only one. */
const WIDE = 4;

export function repeatsHeadings({ grid, headerRow }: PositionsTable, row: number): boolean {
  return headerRow !== null && rowCells(grid, row).every((cell, at) => cell === grid.cell(headerRow, at));
}

/** Unquoted commas cut a sentence into cells, and one of them may be a number. */
function isProse(cells: string[], isInFooter: boolean): boolean {
  const amounts = cells.filter(isAmount).length;
  if (amounts > (isInFooter && cells.length > 2 ? 1 : 0)) return false;
  const text = cells.join(' ');
  return text.split(' ').length > 6 && (text.match(SMALL_WORD)?.length ?? 0) > (amounts > 0 ? 1 : 0);
}

/**
 * Text beside the table: a comment, a sentence, or a line that stands apart from the rows above it.
 * `isInFooter` says that a blank line or another remark comes just before it.
 */
export function isRemark(table: PositionsTable, row: number, isInFooter: boolean): boolean {
  const cells = filledCells(table.grid, row).map(String);
  if (COMMENT.test(cells[0]) || isProse(cells, isInFooter)) return true;
  const isLabelled = /:(?: |$)/.test(cells[0]);
  if (cells.some((cell) => isAmount(cell) || isMissing(cell))) return false;
  const wordCount = cells[0].split(' ').length;
  const isWide = table.columns.filter(({ isEmpty }) => !isEmpty).length >= WIDE;
  if (cells.length > 1) return isLabelled || (isInFooter && isWide && wordCount > 1 && cells.length === 2);
  return isLabelled || wordCount > (isInFooter ? 1 : 3) || (isInFooter && isWide && /\p{Ll}/u.test(cells[0]));
}

/** The type that a title inside the table gives to the rows under it, as `Futures` does. Undefined for any other row. */
export function sectionTitle({ grid }: PositionsTable, row: number): string | undefined {
  const cells = filledCells(grid, row).map(String);
  const isTitle =
    cells.length === 1 &&
    /(?:s|income|equity)\b:?$/i.test(cells[0]) &&
    cells[0].length > 4 &&
    cells[0].split(' ').length <= 4 &&
    !/\d/.test(cells[0]);
  return (isTitle && typeNamedBy(cells)) || undefined;
}

/** A last line with no line end, which lacks cells that the rows above it have. */
export function isCutOff(
  { grid, headerRow, rows }: PositionsTable,
  row: number,
  lastUsedColumn: number,
): boolean {
  if (row !== grid.rowCount - 1 || grid.traits.ending === 'line-end' || headerRow === null) return false;
  if (grid.traits.ending === 'mid-quote') return true;
  const width = grid.width(row);
  const above = rows.slice(-20, -1);
  if (![headerRow, ...above].every((other) => grid.width(other) > width)) return false;
  // People leave off the empty cells at the end of a row.
  const isOftenEmpty = above.some((other) =>
    rowCells(grid, other)
      .slice(width)
      .every((cell) => cell === ''),
  );
  return width <= lastUsedColumn + 1 || !isOftenEmpty;
}
