import { InputError } from '../../engine/errors';
import { isMissing, parseNumber } from '../cells/numbers';
import { type Cell, quote } from '../cells/text';
import type { DecimalMark } from '../types';
import { parseAmount } from './amounts';
import { signOfMark } from './credits';
import type { Column, PositionsTable } from './table';
import type { PositionsOptions } from './types';

/** Far beyond any book in any currency, and small enough that its square is a number. */
const LARGEST_AMOUNT = 1e18;
const LONGEST_TEXT = 200;

/** Reads the cells of one row of a table. A column that the table lacks reads as empty. */
export class RowCells {
  constructor(
    private readonly table: PositionsTable,
    private readonly mark: DecimalMark,
    readonly row: number,
    private readonly credit?: PositionsOptions['credit'],
  ) {}

  get line(): number {
    return this.table.grid.line(this.row);
  }

  get place(): string {
    return `${this.table.label}, row ${this.line}`;
  }

  refuse(code: string, fault: string): InputError {
    return new InputError(code, `${this.place}: ${fault}`);
  }

  cell(column: Column | undefined): Cell {
    return column ? this.table.grid.cell(this.row, column.index) : '';
  }

  text(column: Column | undefined): string {
    const text = String(this.cell(column)).slice(0, LONGEST_TEXT);
    if (/^(?:[!-~]+(?: [!-~]+)*)?$/.test(text)) return text;
    return text
      .replace(/\p{Cf}/gu, '')
      .replace(/[\p{Cc}\s]+/gu, ' ')
      .trim();
  }

  /** Null too for a mark that stands for no value, such as `--`. */
  filledText(column: Column | undefined): string | null {
    const text = this.text(column);
    return isMissing(text) ? null : text;
  }

  /** Refuses a cell that is filled with anything else. */
  amount(column: Column | undefined): number | null {
    if (!column) return null;
    const cell = this.cell(column);
    // A spreadsheet's error stands for an amount that exists and is not known.
    if (isMissing(cell) && !String(cell).startsWith('#')) return null;
    const isPercent = this.isShownInPercent(column);
    const amount = isPercent ? NaN : parseAmount(cell, this.mark) * column.scale;
    if (Math.abs(amount) <= LARGEST_AMOUNT)
      return amount * signOfMark(cell, this.credit, () => this.place) + 0;
    const fault =
      isPercent || String(cell).includes('%')
        ? 'is a percentage. Give an amount'
        : Number.isNaN(amount)
          ? `is not a number with a decimal ${this.mark}. Correct it`
          : 'is too large to be a position. Correct it';
    throw this.refuse('bad-amount', `${quote(cell)} under ${quote(column.heading)} ${fault}.`);
  }

  /** For a column that only checks the row, or may hold a name. A percentage is given in percent. */
  number(column: Column | undefined): number | null {
    if (!column) return null;
    const number = parseNumber(this.cell(column), this.mark) * column.scale;
    if (!(Math.abs(number) <= LARGEST_AMOUNT)) return null;
    return this.isShownInPercent(column) ? Number((100 * number).toPrecision(15)) : number;
  }

  private isShownInPercent({ index }: Column): boolean {
    return this.table.grid.traits.percentColumns.has(index);
  }
}
