import { parseNumber } from '../cells/numbers';
import { type Cell, quote, simplify } from '../cells/text';
import { AmbiguityError } from '../questions';
import type { DecimalMark } from '../types';
import { currencyCode } from './currencies';
import { scaleOf } from './headings';
import type { PositionsTable } from './table';

/** A number, also as people type one: `250k`, `-1.5m`. NaN for anything else, a percentage included. */
export function parseAmount(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  if (cell.includes('%')) return NaN;
  const plain = parseNumber(cell, mark);
  if (!Number.isNaN(plain) || cell.length > 64) return plain;
  const [, digits, word, closing] = /^(.*\d) ?(\p{L}+)(\)?)$/u.exec(simplify(cell)) ?? [];
  const scale = word && scaleOf(word);
  // Without the rounding, 1.1m would be 1,100,000.0000000002.
  return scale ? Number((parseNumber(digits + closing, mark) * scale).toPrecision(15)) : NaN;
}

export const isAmount = (cell: Cell): boolean =>
  !Number.isNaN(parseAmount(cell, 'point')) || !Number.isNaN(parseAmount(cell, 'comma'));

/** The currency written beside an amount, as in `€1,000` or `1,000 CHF`. */
export function currencyBeside(cell: Cell): string | null {
  if (typeof cell === 'number') return null;
  const [sign] = /[A-Z]{0,2}\p{Sc}|\p{L}{3,}/u.exec(cell) ?? [];
  return sign ? currencyCode(sign, 'known') : null;
}

function provenMark({ grid, rows }: PositionsTable, columns: number[]): DecimalMark | null {
  let lead = 0;
  for (const row of rows) {
    for (const column of columns) {
      const cell = grid.cell(row, column);
      lead +=
        Number(Number.isNaN(parseAmount(cell, 'comma'))) - Number(Number.isNaN(parseAmount(cell, 'point')));
    }
  }
  return lead === 0 ? null : lead > 0 ? 'point' : 'comma';
}

/** By the amounts themselves, then by the table's other numbers. Where `1.500` could be either, it asks. */
export function decimalMarkOf(table: PositionsTable, sizeColumns: number[]): DecimalMark {
  const { grid, label, rows, columns } = table;
  const proven =
    provenMark(table, sizeColumns) ??
    provenMark(
      table,
      columns.flatMap(({ index, isNumeric }) => (isNumeric ? index : [])),
    );
  if (proven) return proven;
  const { separator } = grid.traits;
  for (const row of rows) {
    for (const column of sizeColumns) {
      const cell = String(grid.cell(row, column));
      const [point, comma] = [parseAmount(cell, 'point'), parseAmount(cell, 'comma')];
      if (typeof grid.cell(row, column) === 'number' || point === comma || Number.isNaN(point)) continue;
      // Money is seldom written to three decimals, and a file parted by commas seldom has a decimal comma.
      if (cell.includes(',') ? separator !== 'semicolon' : separator === 'comma') continue;
      throw new AmbiguityError(
        `${label}, row ${grid.line(row)}: ${quote(cell)} can be ${point} or ${comma}, and no other number settles it.`,
        {
          option: 'decimal',
          text: `Which number is ${quote(cell)}?`,
          answers: [
            { value: 'point', label: `${point} (decimal point)` },
            { value: 'comma', label: `${comma} (decimal comma)` },
          ],
        },
      );
    }
  }
  return 'point';
}
