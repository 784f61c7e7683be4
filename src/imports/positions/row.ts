import { InputError } from '../../engine/errors';
import { isMissing } from '../cells/numbers';
import { fold, quote } from '../cells/text';
import type { DecimalMark } from '../types';
import { currencyBeside, parseAmount } from './amounts';
import { columnsWithRole, type Layout, SIZE_FIELDS } from './columns';
import { currencyCode } from './currencies';
import type { Column, PositionsTable } from './table';
import type { PositionRow } from './types';

/** Far beyond any book in any currency, and small enough that its square is a number. */
const LARGEST_AMOUNT = 1e18;
const LONGEST_TEXT = 200;
const SHORT = /^(?:s|short|sell|sold|sht|verkauf|vente|-)$/;
const LONG = /^(?:l|long|b|buy|bought|kauf|achat|\+)$/;

/** Reads the cells of one row of a table. */
export class RowReader {
  readonly place: string;

  constructor(
    private readonly table: PositionsTable,
    private readonly layout: Layout,
    private readonly mark: DecimalMark,
    private readonly row: number,
  ) {
    this.place = `${table.label}, row ${table.grid.line(row)}`;
  }

  refuse(code: string, fault: string): InputError {
    return new InputError(code, `${this.place}: ${fault}`);
  }

  text(column: Column | undefined): string {
    if (!column) return '';
    return String(this.table.grid.cell(this.row, column.index))
      .slice(0, LONGEST_TEXT)
      .replace(/\p{Cf}/gu, '')
      .replace(/[\p{Cc}\s]+/gu, ' ')
      .trim();
  }

  /** The amounts as they stand, before any side is applied. */
  sizes(): Pick<PositionRow, 'value' | 'quantity' | 'dv01'> {
    const { value, quantity, dv01 } = this.layout;
    return { value: this.amount(value), quantity: this.amount(quantity), dv01: this.amount(dv01) };
  }

  position(): PositionRow {
    const { layout } = this;
    const instrument = this.text(layout.instrument);
    this.refuseOption(instrument);
    const multiplier = this.amount(layout.multiplier);
    if (multiplier !== null && multiplier <= 0) {
      throw this.refuse(
        'bad-multiplier',
        `the multiplier of ${quote(instrument)} is ${multiplier}. Give a positive one, or leave it blank for 1.`,
      );
    }
    return {
      row: this.table.grid.line(this.row),
      instrument,
      ...this.signedSizes(instrument),
      multiplier,
      currency: this.currency(),
      group: this.text(layout.group) || null,
    };
  }

  private amount(column: Column | undefined): number | null {
    if (!column) return null;
    const cell = this.table.grid.cell(this.row, column.index);
    // A spreadsheet's error stands for an amount that exists and is not known.
    if (isMissing(cell) && !String(cell).startsWith('#')) return null;
    const isPercent = this.table.grid.traits.percentColumns.has(column.index);
    const amount = isPercent ? NaN : parseAmount(cell, this.mark) * column.scale;
    if (Math.abs(amount) <= LARGEST_AMOUNT) return amount + 0;
    const fault =
      isPercent || String(cell).includes('%')
        ? 'is a percentage. Give an amount'
        : Number.isNaN(amount)
          ? `is not a number with a decimal ${this.mark}. Correct it`
          : 'is too large to be a position. Correct it';
    throw this.refuse('bad-amount', `${quote(cell)} under ${quote(column.heading)} ${fault}.`);
  }

  private signedSizes(instrument: string): ReturnType<RowReader['sizes']> {
    const sizes = this.sizes();
    const side = fold(this.text(this.layout.side));
    if (SHORT.test(side)) {
      for (const field of SIZE_FIELDS) sizes[field] &&= -Math.abs(sizes[field]);
    } else if (side !== '' && !LONG.test(side)) {
      throw this.refuse('bad-side', `the side ${quote(side)} is neither long nor short. Write one of those.`);
    } else if (side !== '' && (sizes.value ?? sizes.quantity ?? 0) < 0) {
      throw this.refuse(
        'bad-side',
        `${quote(instrument)} is marked long, and its amount is negative. Correct one of the two.`,
      );
    }
    // Statements often give a short position's value without its sign.
    if (sizes.value !== null && sizes.value > 0 && (sizes.quantity ?? 0) < 0) sizes.value *= -1;
    return sizes;
  }

  private currency(): string | null {
    const { currency, value, dv01 } = this.layout;
    const text = this.text(currency);
    const stated = isMissing(text) ? null : currencyCode(text, 'any');
    if (!stated && !isMissing(text)) {
      throw this.refuse('bad-currency', `${quote(text)} is not a currency. Write its code, such as EUR.`);
    }
    const money = [value, dv01].find((column) => this.amount(column) !== null);
    if (!money) return stated;
    const cell = this.table.grid.cell(this.row, money.index);
    // A bare dollar sign serves many currencies.
    const beside = /(?<![A-Z])\$/.test(String(cell)) ? null : currencyBeside(cell);
    const written = beside ?? money.currency;
    if (stated && written && stated !== written) {
      throw this.refuse(
        'currency-conflict',
        `the currency is ${stated}, but the amount under ${quote(money.heading)} is in ${written}. Choose a column in the position's own currency, or its quantity.`,
      );
    }
    return stated ?? written;
  }

  private refuseOption(instrument: string): void {
    const hasStrike = columnsWithRole(this.table, 'strike').some((column) => {
      const text = this.text(column);
      return !isMissing(text) && Number(text) !== 0;
    });
    const isOption = columnsWithRole(this.table, 'type').some((column) =>
      /\b(?:options?|opt|call|put|warrants?|swaptions?)\b/i.test(this.text(column)),
    );
    if (!hasStrike && !isOption) return;
    throw this.refuse(
      'option-position',
      `${quote(instrument)} is an option, and options are not covered. Remove the row, or enter its delta as a position in the underlying.`,
    );
  }
}
