import { prepareBook } from '../../src/engine/portfolio';
import type { Book, BookRisk, Instrument, Position, PreparedBook } from '../../src/engine/portfolio/types';
import { garchPrices, logReturns, weekdays } from '../workspace/prices';

export const AS_OF = '2025-06-27';
export const DATES = weekdays(700, AS_OF);

const unfitted = (name: string, values: number[], last: number, levelUnit?: 'percent'): Instrument => ({
  series: { name, dates: DATES.slice(1), values, levelUnit },
  posterior: null,
  last,
  firstDate: DATES[0],
});

/** With returns of about `size` percent a day. */
export const price = (name: string, last: number, seed: number, size = 1): Instrument =>
  unfitted(
    name,
    logReturns(garchPrices(DATES.length, seed)).map((each) => size * each),
    last,
  );

/** A yield that moves about 5 bp a day, mostly with every other. */
export function rate(name: string, last: number, seed: number): Instrument {
  const [common, own] = [99, seed].map((each) => logReturns(garchPrices(DATES.length, each)));
  return unfitted(
    name,
    common.map((move, t) => 0.05 * move + 0.01 * own[t]),
    last,
    'percent',
  );
}

/** It slopes as the US curve did on that day. */
export const curve = (prefix = 'UST '): Instrument[] =>
  Object.entries({ '3M': 4.4, '1Y': 4, '2Y': 3.7, '5Y': 3.8, '10Y': 4.3, '20Y': 4.85, '30Y': 4.85 }).map(
    ([tenor, last], at) => rate(prefix + tenor, last, 10 + at),
  );

export const STOCK = price('QLMT', 100, 1);
export const EURUSD = price('EURUSD', 1.25, 2, 0.5);

export const prepare = (
  positions: Position[],
  instruments: Instrument[],
  book: Partial<Book> = {},
): PreparedBook => prepareBook({ name: 'desk', positions, ...book }, instruments);

export const riskOf = (...given: Parameters<typeof prepare>): BookRisk => prepare(...given).risk();

export const shocked = (book: PreparedBook, moves: Record<string, number>): number =>
  book.shock(
    Object.entries(moves).map(([instrument, move]) => ({ instrument, move })),
    'still',
  ).profit;

export const codesOf = ({ warnings }: Pick<BookRisk, 'warnings'>): string[] =>
  warnings.map(({ code }) => code);

/** Every number of a result, however deep. */
export const numbersIn = (value: unknown): number[] =>
  typeof value === 'number'
    ? [value]
    : value && typeof value === 'object'
      ? Object.values(value).flatMap(numbersIn)
      : [];
