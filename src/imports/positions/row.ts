import { readCurrency } from '../../engine/portfolio/holdings/currencies';
import { quoteCurrencyOf } from '../../engine/portfolio/matching/listings';
import { isMissing } from '../cells/numbers';
import { fold, quote } from '../cells/text';
import { currencyBeside } from './amounts';
import type { RowCells } from './cells';
import { SIZE_FIELDS } from './columns';
import { readContract } from './contract';
import { currencyCode } from './currencies';
import { cashNamed, SHORT_FLAG } from './kinds';
import type { Entry, TableReading, Sizes, Titles } from './reading';
import { inRowUnit, unitOf } from './row-units';
import type { PositionRow } from './types';

const SHORT = /^(?:s|short|sell|sold|sht|sld|verkauf|vente|-)$/;
const LONG = /^(?:l|long|b|buy|bought|bot|kauf|achat|\+)$/;
const BARE_SIGN = /(?<![A-Z])[$¥]/;

/** The amounts as they stand, before any side is applied. */
export function sizesOf(cells: RowCells, reading: TableReading): Sizes {
  const { layout, side } = reading;
  const sizes = {
    value: cells.amount(layout.value),
    quantity: cells.amount(layout.quantity),
    dv01: cells.amount(layout.dv01),
  };
  for (const { field, column, sign } of side.addends) {
    const part = cells.amount(column);
    if (part !== null) sizes[field] = (sizes[field] ?? 0) + (sign < 0 ? -Math.abs(part) : part);
  }
  return inRowUnit(sizes, cells, reading);
}

/** A row with no ticker goes by its next name. `NA` and `X` are tickers, and a dash is none. */
export function namesOf(cells: RowCells, { layout, side }: TableReading): string[] {
  const own = cells.text(layout.instrument);
  const others = side.aliases.flatMap((column) => cells.filledText(column) ?? []);
  const isBlank = /^(?:[-.]*|n\/a)$/i.test(own);
  return [...new Set(isBlank ? others : [own, ...others])];
}

function sideOf(cells: RowCells, { layout }: TableReading, instrument: string, sizes: Sizes): number {
  const text = fold(cells.text(layout.side));
  if (SHORT_FLAG.test(layout.side?.heading ?? '') && !SHORT.test(text) && !LONG.test(text))
    return /^(?:y|yes|true|1|x)$/.test(text) ? -1 : 0;
  const side = text.replace(/^(long|short) (?:stock|equity|position)s?$/, '$1');
  if (SHORT.test(side)) return -1;
  if (isMissing(side) && side !== 'x') return 0;
  if (!LONG.test(side))
    throw cells.refuse('bad-side', `the side ${quote(side)} is neither long nor short. Write one of those.`);
  if (
    (sizes.quantity ?? sizes.value ?? 0) >= 0 &&
    ((sizes.value ?? 0) >= 0 || layout.notional || layout.type)
  )
    return 1;
  throw cells.refuse(
    'bad-side',
    `${quote(instrument)} is marked long, and its amount is negative. Correct one of the two.`,
  );
}

function signed(sizes: Sizes, side: number): Sizes {
  const result = { ...sizes };
  if (side < 0) for (const field of SIZE_FIELDS) result[field] &&= -Math.abs(result[field]);
  // Statements often give a short position's value without its sign.
  if (result.value !== null && result.value > 0 && (result.quantity ?? 0) < 0) result.value *= -1;
  return result;
}

function multiplierOf(cells: RowCells, { layout }: TableReading, instrument: string): number | null {
  const multiplier = cells.amount(layout.multiplier);
  if (multiplier === null || multiplier > 0) return multiplier;
  throw cells.refuse(
    'bad-multiplier',
    `the multiplier of ${quote(instrument)} is ${multiplier}. Give a positive one, or leave it blank for 1.`,
  );
}

/** From the Currency column, or else from beside the amount or its heading. A value in another currency is a converted one. */
function readCurrencies(position: PositionRow, cells: RowCells, reading: TableReading): void {
  const { layout } = reading;
  const text = cells.filledText(layout.currency);
  const stated = text && currencyCode(text, 'any');
  if (text && !stated)
    throw cells.refuse('bad-currency', `${quote(text)} is not a currency. Write its code, such as EUR.`);
  const money = position.value !== null ? layout.value : position.dv01 !== null ? layout.dv01 : undefined;
  const cell = cells.cell(money ?? layout.price);
  const sign = BARE_SIGN.exec(String(cell))?.[0];
  const written =
    (sign ? null : currencyBeside(cell)) ?? unitOf(cells, reading)?.currency ?? money?.currency ?? null;
  // A quantity is in the currency of its price, unless its listing says otherwise.
  const ofPrice = quoteCurrencyOf(position.instrument) ? null : (written ?? layout.price?.currency ?? null);
  position.currency = stated ?? (money ? written : ofPrice);
  const bare = sign ?? money?.sign;
  if (bare && !position.currency) position.currencySign = bare;
  if (!stated || !written || !money || stated === written) return;
  if (position.value === null) {
    throw cells.refuse(
      'currency-conflict',
      `the currency is ${stated}, but the amount under ${quote(money.heading)} is in ${written}. Choose a column in the position's own currency.`,
    );
  }
  const [own, other] = [stated, written].map(readCurrency);
  if (own.code !== other.code) position.converted = { value: position.value, currency: written };
  else {
    position.currency = written;
    if (position.price) position.price *= own.unit / other.unit;
  }
}

export function readEntry(
  cells: RowCells,
  reading: TableReading,
  sizes: Sizes,
  sectionType: string | null,
  titles: Titles,
): Entry {
  const { layout } = reading;
  const [instrument, ...aliases] = namesOf(cells, reading);
  const isUnderShorts = titles.side?.side === -1 && !cashNamed(instrument);
  const listed = `${cells.text(reading.side.exchange)}:${instrument}`;
  if (quoteCurrencyOf(listed) && !quoteCurrencyOf(instrument)) aliases.push(listed);
  const side = sideOf(cells, reading, instrument, sizes) || (isUnderShorts ? -1 : 0);
  const stated = signed(sizes, side);
  const price = cells.number(layout.price);
  const position: PositionRow = {
    row: cells.line,
    instrument,
    ...stated,
    multiplier: multiplierOf(cells, reading, instrument),
    currency: null,
    group: cells.text(layout.group) || null,
    ...(price && { price }),
    ...(aliases.length > 0 && { aliases }),
  };
  readCurrencies(position, cells, reading);
  readContract(position, cells, reading, sectionType);
  // A notional is often written without its sign too.
  if (side < 0) position.value &&= -Math.abs(position.value);
  if (position.converted && position.value !== null)
    [position.converted.value, position.value] = [position.value, null];
  return { cells, book: cells.text(layout.book), position, stated, side, titles };
}
