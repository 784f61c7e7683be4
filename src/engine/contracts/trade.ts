import type { Position } from '../portfolio/types';
import { contractKindOf } from '.';
import { parseContract, withoutPrice } from './written';

const IDENTITY = ['type', 'strike', 'expiry', 'coupon', 'maturity'] as const;

/** A held contract without its size. Its price stays, where only its value showed that. */
function termsOf(held: Position): Position {
  const { quantity, value, price, multiplier, impliedVolatility, type } = held;
  const unitValue = quantity && value ? Math.abs(value / quantity) : null;
  const terms = { ...held, quantity: null, value: null, row: null };
  if (unitValue === null || type === 'bond') return terms;
  if (type === 'future') return { ...terms, multiplier: multiplier ?? (price ? unitValue / price : null) };
  if (price) return { ...terms, multiplier: multiplier ?? unitValue / price };
  return typeof impliedVolatility === 'number' ? terms : { ...terms, price: unitValue / (multiplier ?? 1) };
}

/**
 * The terms of the contract that a name stands for: a held one by its label, or any that is written out. A held one
 * keeps its price or implied volatility, unless the name ends in another price. A new one is in the currency of what
 * is held in its underlying.
 */
export function contractNamed(text: string, held: Position[]): Position | null {
  const { name, price } = withoutPrice(text);
  const terms = heldOrWritten(name, held);
  return terms && price !== undefined ? { ...terms, price, date: null } : terms;
}

function heldOrWritten(name: string, held: Position[]): Position | null {
  const labelled = held.find(
    (position) => contractKindOf(position)?.label?.(position).toLowerCase() === name.toLowerCase(),
  );
  if (labelled) return termsOf(labelled);
  const written = parseContract(name);
  if (!written) return null;
  const related = held.filter(
    ({ instrument }) => instrument.trim().toUpperCase() === written.instrument.toUpperCase(),
  );
  const same = related.find((position) =>
    IDENTITY.every((term) => (position[term] ?? null) === (written[term] ?? null)),
  );
  return same ? termsOf(same) : { ...written, currency: related[0]?.currency };
}

/** A trade with the terms of the contract that it names, where its own fields give none. */
export function withContractTerms(trade: Position, held: Position[]): Position {
  const terms = contractNamed(trade.instrument, trade.type ? [] : held);
  if (!terms) return trade;
  const own = Object.fromEntries(Object.entries(trade).filter(([, value]) => value != null));
  return { ...terms, ...own, instrument: terms.instrument };
}

/** Prices and implied volatilities without a date of their own were true on `date`, and are not taken as later days'. */
export const quotedOn = (positions: Position[], date: string): Position[] =>
  positions.map((held) => (held.date || !(held.expiry ?? held.maturity) ? held : { ...held, date }));
