// A contract written on one line, as a what-if names it.
import type { Position } from '../portfolio/types';
import { pairOf } from './market/pair';
import { parseOptionSymbol, parseSymbolDate } from './option/symbol';

const LONGEST_NAME = 260;
const NUMBER = String.raw`\d+(?:\.\d+)?|\.\d+`;
const PRICED = new RegExp(`^(.*\\S) ?@ ?(${NUMBER})$`);
const FORWARD = new RegExp(`^(\\S+) (.+) (${NUMBER}) (?:forward|fwd)$`, 'i');
const BOND = new RegExp(`^(.+) (${NUMBER}) ?% (.+) bond$`, 'i');

const tidied = (text: string): string => text.slice(0, LONGEST_NAME).trim().replace(/\s+/g, ' ');

/** Parts `SPX 19JUN26 5000 P @ 112.5` into the contract's name and its price. */
export function withoutPrice(text: string): { name: string; price?: number } {
  const [, name, price] = PRICED.exec(tidied(text)) ?? [];
  return name ? { name, price: Number(price) } : { name: text.trim() };
}

function parseForward(name: string): Position | null {
  const [, instrument = '', date, strike] = FORWARD.exec(name) ?? [];
  const expiry = pairOf(instrument) && parseSymbolDate(date);
  return expiry
    ? { instrument: instrument.toUpperCase(), type: 'forward', expiry, strike: Number(strike) }
    : null;
}

function parseBond(name: string): Position | null {
  const [, instrument, coupon, date] = BOND.exec(name) ?? [];
  const maturity = instrument && parseSymbolDate(date);
  return maturity ? { instrument, type: 'bond', coupon: Number(coupon), maturity } : null;
}

/**
 * The terms of an option's symbol, of `EURUSD 16 Sep 2026 1.18 forward` or of `Treasury 4.25% 15 May 2035 bond`.
 * Null for any other text.
 */
export const parseContract = (name: string): Position | null =>
  parseOptionSymbol(name) ?? parseForward(tidied(name)) ?? parseBond(tidied(name));
