import { readCurrency } from '../holdings/currencies';
import { exchangeRate, type LinearHolding } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import { writtenRows } from '../risk/state';
import type { AllocationTrade } from '../types';

/** A line for each holding. A trade belongs to the holding whose rows it has. */
export function tradesOf(
  book: ResolvedBook,
  holdings: LinearHolding[],
  trades: LinearHolding[],
): AllocationTrade[] {
  const rowsOf = writtenRows(book);
  const byRows = new Map(trades.map(({ rows, linear }) => [rows, linear.size]));
  return holdings.map((holding) => {
    const { name, group, rates, rows, linear } = holding;
    const [row] = rowsOf(holding);
    const currency = row?.currency?.trim() || holding.currency;
    const unit = (currency ? readCurrency(currency).unit : 1) * exchangeRate(rates, book.day, book.book.name);
    const bookTrade = byRows.get(rows) ?? 0;
    const [current, trade] = [linear.size / unit, bookTrade / unit];
    const price = linear.factor?.priceOn(book.day) ?? null;
    const quantity = price === null ? null : trade / (price * (row?.multiplier ?? 1));
    return { instrument: name, group, currency, current, value: current + trade, trade, quantity, bookTrade };
  });
}
