import { InputError } from '../../engine/errors';
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome, plural } from '../../text';
import { quote } from '../cells/text';
import { isMissing } from '../cells/numbers';
import { rowCells } from '../source/grid';
import type { DecimalMark } from '../types';
import { isAmount } from './amounts';
import { columnsWithRole, type Layout, SIZE_FIELDS } from './columns';
import { RowReader } from './row';
import { filledCells, type PositionsTable } from './table';
import { addsUp, totalLabel } from './totals';
import type { PositionRow } from './types';

export interface ReadRows {
  positions: { book: string; position: PositionRow }[];
  warnings: Warning[];
}

function isCutOff({ grid, headerRow, rows }: PositionsTable, row: number): boolean {
  if (row !== grid.rowCount - 1 || grid.traits.ending === 'line-end' || headerRow === null) return false;
  if (grid.traits.ending === 'mid-quote') return true;
  const above = [headerRow, ...rows.slice(-20, -1)];
  return above.every((other) => grid.width(other) > grid.width(row));
}

/** Text beside the table: a comment, a sentence, or a line that stands apart from the rows above it. */
function isRemark({ grid, headerRow, rows }: PositionsTable, row: number): boolean {
  const cells = filledCells(grid, row).map(String);
  const wordCount = cells[0].split(' ').length;
  if (/^(?:#(?![A-Z/0]+[!?]?$)|\/\/|[-=_*]{3})/.test(cells[0])) return true;
  if (cells.some((cell) => isAmount(cell) || isMissing(cell))) return false;
  const previous = rows[rows.indexOf(row) - 1] ?? headerRow;
  const standsApart = previous !== null && grid.line(row) > grid.line(previous) + 1;
  return /:(?: |$)/.test(cells[0]) || (cells.length === 1 && wordCount > (standsApart ? 1 : 3));
}

function repeatsHeadings({ grid, headerRow }: PositionsTable, row: number): boolean {
  return headerRow !== null && rowCells(grid, row).every((cell, at) => cell === grid.cell(headerRow, at));
}

function checkWidth({ grid, headerRow }: PositionsTable, row: number, reader: RowReader): void {
  if (headerRow === null || grid.traits.separator === null) return;
  const width = rowCells(grid, headerRow).length;
  if (!rowCells(grid, row).slice(width).some(isAmount)) return;
  throw reader.refuse(
    'ragged-rows',
    `the row has ${grid.width(row)} cells under ${width} headings. If a number holds the separator, as 1,234 does, put it in quotes.`,
  );
}

/** A history of positions, with a block of rows for each day, would add up to a book many times too large. */
function checkOneDay(table: PositionsTable, kept: number[]): Warning[] {
  const [column] = columnsWithRole(table, 'date');
  const days = new Set(column ? kept.map((row) => String(table.grid.cell(row, column.index))) : []);
  days.delete('');
  if (days.size < 2) return [];
  const message = `${table.label} has rows for ${days.size} dates (${listSome([...days], quote)}), and all are added up. If it lists the positions anew for each day, keep only the last day's rows.`;
  return [warning('several-dates', message)];
}

/** Every row is a position, a total or a remark. Any other refuses the table, since a lost row is lost risk. */
export function readRows(
  table: PositionsTable,
  layout: Layout,
  mark: DecimalMark,
  isInstrument: (name: string) => boolean,
): ReadRows {
  const { grid, label } = table;
  const read: ReadRows = { positions: [], warnings: [] };
  const above: PositionRow[] = [];
  const kept: number[] = [];
  const leftOut: number[] = [];
  for (const row of table.rows) {
    if (repeatsHeadings(table, row)) continue;
    const reader = new RowReader(table, layout, mark, row);
    const name = reader.text(layout.instrument);
    const isFollowed = isInstrument(name);
    if (!isFollowed && isRemark(table, row)) {
      leftOut.push(row);
      continue;
    }
    const total = totalLabel(name || String(filledCells(grid, row)[0]));
    if (!total && isCutOff(table, row)) {
      throw reader.refuse(
        'half-written',
        'the last line is cut off. If the file is still being written, wait.',
      );
    }
    checkWidth(table, row, reader);
    const sizes = reader.sizes();
    const hasSize = SIZE_FIELDS.some((field) => sizes[field] !== null);
    if ((total || name === '') && !isFollowed) {
      const isSum = !hasSize || addsUp(sizes, above);
      if (isSum || total === 'plain' || (total && name === '')) {
        leftOut.push(row);
        // Amounts in several currencies have no sum to check.
        if (!isSum && new Set(above.map(({ currency }) => currency)).size < 2) {
          const message = `${reader.place}: this total is not the sum of the rows above it. It was left out; check that no row is missing.`;
          read.warnings.push(warning('total-differs', message));
        }
        continue;
      }
    } else if (total === 'plain' && above.length > 1 && addsUp(sizes, above)) {
      leftOut.push(row);
      continue;
    }
    if (name === '')
      throw reader.refuse('no-instrument', 'the row names no instrument. Name one, or remove the row.');
    if (!hasSize) {
      throw reader.refuse(
        'no-size',
        `${quote(name)} has no value, quantity or DV01. Give one, which may be 0, or remove the row.`,
      );
    }
    above.push(reader.position());
    kept.push(row);
    read.positions.push({ book: reader.text(layout.book), position: above[above.length - 1] });
  }
  if (kept.length === 0) {
    throw new InputError('no-positions', `${label} holds no positions. If it is still being written, wait.`);
  }
  if (leftOut.length > 0) {
    const describe = (row: number): string => `row ${grid.line(row)} (${quote(filledCells(grid, row)[0])})`;
    const message = `${label}: left out ${plural(leftOut.length, 'row')} of totals or remarks: ${listSome(leftOut, describe)}.`;
    read.warnings.push(note('totals-left-out', message));
  }
  read.warnings.push(...checkOneDay(table, kept));
  return read;
}
