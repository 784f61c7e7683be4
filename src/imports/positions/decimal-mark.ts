import { quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import type { DecimalMark } from '../types';
import { parseAmount } from './amounts';
import type { PositionsTable } from './table';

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
