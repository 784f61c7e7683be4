import { factorsOf, pricersOf, type Holding } from '../holdings/holdings';
import { daysOf } from '../market/risk-factor';
import type { BookModel } from './book-model';

/** The model that the book would have if it held the trades too, with the days that they bring. */
export function modelAfter(model: BookModel, trades: Holding[]): BookModel {
  const { calendar, pricers, day } = model;
  const traded = trades.flatMap((trade) => factorsOf(trade).slice(0, 1));
  const days = traded.length > 0 ? daysOf(traded, day) : [];
  return model.of([...pricers, ...pricersOf(trades)], {
    days: Int32Array.from(new Set([...calendar.days, ...days])).sort(),
    daysPerYear: Math.max(calendar.daysPerYear, ...traded.map(({ periodsPerYear }) => periodsPerYear)),
  });
}
