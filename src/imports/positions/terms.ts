import type { ContractTerms, DayCount, Exercise } from '../../engine/contracts/terms';
import { fold, quote } from '../cells/text';
import type { RowCells } from './cells';
import type { FieldColumns } from './columns';
import type { Dates } from './dates';
import type { Column } from './table';

const EXERCISES: [RegExp, Exercise][] = [
  [/^(?:e|eu|eur|euro|europ\w+)$/, 'european'],
  [/^(?:a|am|amer|ameri\w+)$/, 'american'],
];
const FREQUENCIES: [RegExp, number][] = [
  [/^(?:1|a|1y|12m|annual(?:ly)?|yearly|jahrlich)$/, 1],
  [/^(?:2|s|sa|6m|semi(?:annual(?:ly)?)?|halfyearly|halbjahrlich)$/, 2],
  [/^(?:4|q|3m|quarterly)$/, 4],
  [/^(?:12|m|1m|monthly)$/, 12],
  [/^(?:0|z|zero|none|atmaturity)$/, 0],
];
const DAY_COUNT_SPELLINGS: [RegExp, DayCount][] = [
  [/^(?:act|actual|a)(?:act|actual|a)(?:icma|isma|bond)?$/, 'ACT/ACT'],
  [/^(?:30e360|(?:isma|icma)30360|30360(?:isma|icma|european)|eurobond(?:basis)?)$/, '30E/360'],
  [/^(?:30u?360(?:us|nasd|bond(?:basis)?)?|bondbasis)$/, '30/360'],
  [/^(?:act|actual|a)360$/, 'ACT/360'],
  [/^(?:act|actual|a)365(?:f|fixed)?$/, 'ACT/365'],
];
/** Treasuries are quoted in 32nds: 99-16+ is 99 and 16.5 of them. */
const THIRTY_SECONDS = /^(\d{1,3})[-'](\d\d)(\+|[0-7])?$/;

/** Reads a contract's terms from its row. A cell that is filled and not understood refuses the table. */
export class TermsReader {
  constructor(
    private readonly cells: RowCells,
    private readonly layout: FieldColumns,
    private readonly dates: Dates,
  ) {}

  option(): ContractTerms {
    const { strike, expiry, maturity, exercise, price, dividendYield } = this.layout;
    return {
      strike: this.number(strike) || null,
      expiry: this.date(expiry) ?? this.date(maturity),
      exercise: this.oneOf(exercise, EXERCISES, 'european or american'),
      impliedVolatility: this.numberOrName(this.layout.impliedVolatility),
      price: this.number(price),
      dividendYield: this.number(dividendYield),
    };
  }

  forward(): ContractTerms {
    const { strike, expiry, maturity } = this.layout;
    return { strike: this.number(strike) || null, expiry: this.date(expiry) ?? this.date(maturity) };
  }

  bond(): ContractTerms {
    const { cells, layout } = this;
    const spread = this.numberOrName(layout.spread);
    const [, whole, parts, fraction = '0'] = THIRTY_SECONDS.exec(cells.text(layout.price)) ?? [];
    const eighths = fraction === '+' ? 4 : Number(fraction);
    return {
      coupon: this.number(layout.coupon),
      maturity: this.date(layout.maturity) ?? this.date(layout.expiry),
      frequency: this.oneOf(layout.frequency, FREQUENCIES, '1, 2, 4 or 12'),
      dayCount: this.oneOf(
        layout.dayCount,
        DAY_COUNT_SPELLINGS,
        'ACT/ACT, 30/360, 30E/360, ACT/360 or ACT/365',
      ),
      curve: cells.filledText(layout.curve),
      // A number there is the vendor's own figure, which the price gives again.
      spread: typeof spread === 'string' ? spread : null,
      price: whole ? Number(whole) + (Number(parts) + eighths / 8) / 32 : this.number(layout.price),
    };
  }

  private numberOrName(column: Column | undefined): number | string | null {
    return this.cells.number(column) ?? this.cells.filledText(column);
  }

  private number(column: Column | undefined): number | null {
    return this.cells.number(column) ?? this.unlessFilled(column, 'a number');
  }

  private date(column: Column | undefined): string | null {
    return this.dates.read(this.cells, column) ?? this.unlessFilled(column, 'a date such as 2027-03-19');
  }

  private oneOf<Value>(
    column: Column | undefined,
    spellings: [RegExp, Value][],
    wanted: string,
  ): Value | null {
    const text = fold(this.cells.text(column))
      .replace(/[.,]0+$/, '')
      .replace(/[^a-z\d]/g, '');
    return spellings.find(([pattern]) => pattern.test(text))?.[1] ?? this.unlessFilled(column, wanted);
  }

  private unlessFilled(column: Column | undefined, wanted: string): null {
    const text = this.cells.filledText(column);
    if (!column || text === null) return null;
    throw this.cells.refuse(
      'bad-term',
      `${quote(text)} under ${quote(column.heading)} is not understood. Write ${wanted}.`,
    );
  }
}
