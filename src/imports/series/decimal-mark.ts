import { parseNumber } from '../cells/numbers';
import { quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import { place, sampleRows } from '../source/grid';
import type { Column } from '../table/columns';
import type { LocatedTable } from '../table/locate';
import type { DecimalMark } from '../types';

interface Evidence {
  /** The mark that the column's own cells prove. */
  proven: DecimalMark | null;
  /** A row whose cell has a value under each mark, as "1,234" has. */
  doubtfulRow: number | null;
}

const ENOUGH_PROOFS = 7;

function spread(values: number[]): number {
  const sizes = values.map(Math.abs).filter(Boolean);
  return Math.max(...sizes) / Math.min(...sizes);
}

function weigh({ grid }: LocatedTable, { index }: Column, rows: number[]): Evidence {
  const proofs = { point: 0, comma: 0 };
  const doubtful: { row: number; point: number; comma: number }[] = [];
  const plain: number[] = [];
  for (const row of rows) {
    const cell = grid.cell(row, index);
    if (cell === '' || typeof cell === 'number') continue;
    const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
    if (Number.isNaN(point) !== Number.isNaN(comma)) {
      if (++proofs[Number.isNaN(comma) ? 'point' : 'comma'] >= ENOUGH_PROOFS) break;
    } else if (point === comma) {
      if (plain.length < 100 && point > 0) plain.push(point);
    } else if (!Number.isNaN(point) && doubtful.length < 100) doubtful.push({ row, point, comma });
  }
  const doubtfulRow = doubtful[0]?.row ?? null;
  if (proofs.point !== proofs.comma)
    return { proven: proofs.point > proofs.comma ? 'point' : 'comma', doubtfulRow };
  if (doubtfulRow === null || plain.length === 0) return { proven: null, doubtfulRow };
  // Beside 998, "1,002" is a thousand and two.
  const [asPoint, asComma] = (['point', 'comma'] as const).map((mark) =>
    spread([...plain, ...doubtful.map((cell) => cell[mark])]),
  );
  return { proven: asPoint < asComma ? 'point' : 'comma', doubtfulRow };
}

/** Decides each column's decimal mark: by its own cells, then as given, then by the rest of the table. */
export class DecimalMarks {
  private shared?: DecimalMark | null;

  constructor(
    private readonly table: LocatedTable,
    private readonly columns: Column[],
  ) {}

  /** Null where the cells read the same under both marks and the table favours neither. */
  decide(column: Column, rows: number[], given?: DecimalMark): DecimalMark | null {
    const { proven, doubtfulRow } = weigh(this.table, column, rows);
    if (proven) return proven;
    if (doubtfulRow === null) return null;
    const mark =
      given ?? this.ofTable() ?? this.byConvention(String(this.table.grid.cell(doubtfulRow, column.index)));
    if (!mark) throw this.ask(column, doubtfulRow);
    return mark;
  }

  private ofTable(): DecimalMark | null {
    if (this.shared === undefined) {
      const rows = sampleRows(this.table.start, this.table.end);
      const numeric = this.columns.filter(({ content }) => content === 'numbers');
      const marks = new Set(numeric.map((column) => weigh(this.table, column, rows).proven).filter(Boolean));
      this.shared = marks.size === 1 ? [...marks][0] : null;
    }
    return this.shared;
  }

  /** "1.234" is what it seems unless the file has the look of a locale that groups with points. */
  private byConvention(cell: string): DecimalMark | null {
    const { grid, dates, start } = this.table;
    if (/^-?[£¥₩₹]/.test(cell) && grid.traits.separator !== 'semicolon') return 'point';
    if (!cell.includes('.')) return null;
    const hasDottedDates = dates.blocks.some(({ columns }) =>
      /^\d\d?\.\d\d?\./.test(String(grid.cell(start, columns[0]))),
    );
    const isContinental =
      grid.traits.separator === 'semicolon' || (hasDottedDates && grid.traits.separator !== 'comma');
    return isContinental || cell.includes('€') ? null : 'point';
  }

  private ask({ index, heading }: Column, row: number): AmbiguityError {
    const { grid, label } = this.table;
    const cell = grid.cell(row, index);
    const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
    const inWords = (value: number): string =>
      Math.abs(value) < Math.max(Math.abs(point), Math.abs(comma))
        ? `About ${Math.round(value)}`
        : `${value}`;
    return new AmbiguityError(
      `${label}, ${place(grid, row)}: the decimal mark of ${heading} is ambiguous. ${quote(cell)} can be ${point} or ${comma}, and no number in the file settles it.`,
      {
        option: 'decimal',
        text: `Which number is ${quote(cell)}?`,
        answers: [
          { value: 'point', label: `${inWords(point)} (decimal point)` },
          { value: 'comma', label: `${inWords(comma)} (decimal comma)` },
        ],
      },
    );
  }
}
