import { isCurrency, readCurrency } from './currencies';
import type { Book, Position } from '../types';

const CASH = /^(?:cash(?: ([a-z]{3}))?|([a-z]{3}) cash)$/i;

/** The currency that a name such as `Cash EUR` gives: null for `Cash` alone, and undefined for any other name. */
export function cashCurrency(name: string): string | null | undefined {
  const [whole, after, before] = CASH.exec(name.trim()) ?? [];
  const code = (after ?? before)?.toUpperCase() ?? null;
  return whole && (code === null || isCurrency(code)) ? code : undefined;
}

/**
 * The row as cash, if it is that. `series` is the one that has its name, as a share called CASH or the rate called USD
 * in a central bank's table does.
 */
export function asCash(
  position: Position,
  series: string | undefined,
  book: Pick<Book, 'currency' | 'ratesAgainst'>,
): Position | null {
  const { instrument, type, currency, price } = position;
  const name = instrument.trim();
  const cash = { ...position, type: 'cash' };
  if (type === 'cash') return position;
  if (type || (price ?? 1) !== 1) return null;
  if (cashCurrency(name) !== undefined) return series === name ? null : cash;
  const code = name.toUpperCase();
  if (!isCurrency(code)) return null;
  // Some tickers are also currencies, so a bare code is cash only in that currency, or where its series is a rate.
  if (currency) return readCurrency(currency).code === code ? cash : null;
  if (series !== undefined) return book.ratesAgainst ? { ...cash, currency: code } : null;
  return code === book.currency?.trim().toUpperCase() ? cash : null;
}
