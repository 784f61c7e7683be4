import { exchangeRate, type LinearHolding } from '../holdings/holdings';
import { readCurrency } from '../holdings/currencies';
import type { ResolvedBook } from '../holdings/resolved-book';
import { writtenRows } from '../risk/state';
import type { AllocationTrade } from '../types';

/** As rows of a positions file: each in the currency, group and multiplier of the holding that it changes. */
export function tradesOf(book: ResolvedBook, trades: LinearHolding[]): AllocationTrade[] {
  const rowsOf = writtenRows(book);
  return trades.map((trade) => {
    const { name, group, rates, linear } = trade;
    const [row] = rowsOf(trade);
    const currency = row?.currency?.trim() || trade.currency;
    const unit = currency ? readCurrency(currency).unit : 1;
    const value = linear.size / (unit * exchangeRate(rates, book.day, book.book.name));
    const price = linear.factor?.priceOn(book.day) ?? null;
    const multiplier = row?.multiplier ?? 1;
    const quantity = price === null ? null : value / (price * multiplier);
    return { instrument: name, group, currency, value, quantity, multiplier, bookValue: linear.size };
  });
}
