import { parseOptionSymbol } from '../../contracts/option/symbol';
import type { Book, Position } from '../types';

/**
 * A trade that names an option by its symbol, with the terms that the symbol gives. Where the book holds that option,
 * the trade is at its price or implied volatility; and it is in the currency of whatever is held in the underlying.
 */
export function withSymbolTerms(trade: Position, { positions }: Pick<Book, 'positions'>): Position {
  const symbol = parseOptionSymbol(trade.instrument);
  if (!symbol) return trade;
  const related = positions.filter(({ instrument }) => instrument.trim().toUpperCase() === symbol.instrument);
  const held = related.find(
    ({ type, strike, expiry }) =>
      type === symbol.type && strike === symbol.strike && expiry === symbol.expiry,
  );
  const own = Object.fromEntries(Object.entries(trade).filter(([, value]) => value != null));
  const terms = held ? termsOf(held) : { ...symbol, currency: related[0]?.currency };
  return { ...terms, ...own, instrument: terms.instrument };
}

/** A held contract without its size. Its price stays, where only its value showed that. */
export function termsOf(held: Position): Position {
  const { quantity, value, price, multiplier, impliedVolatility, type } = held;
  const isPricedByValue =
    price == null && typeof impliedVolatility !== 'number' && (type === 'call' || type === 'put');
  const shown = quantity && value ? Math.abs(value / quantity) : null;
  return {
    ...held,
    quantity: null,
    value: null,
    price: isPricedByValue && shown ? shown / (multiplier ?? 1) : price,
    multiplier: multiplier ?? (type !== 'bond' && price && shown ? shown / price : null),
  };
}
