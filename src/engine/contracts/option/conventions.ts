import type { Position } from '../../portfolio/types';
import type { Listing } from '../market/listing';
import { pairOf } from '../market/pair';

/** Options on these are European, and on the index itself even where the book holds its future. */
const CASH_INDEX =
  /^[\^$.]?(?:SPX|XSP|GSPC|S&P ?500|NDX|RUT|DJX|VIX|SX5E|STOXX50E|G?DAXI?|UKX|FTSE(?: 100)?|SMI|N225|NKY|NIKKEI(?: 225)?|HSI|NIFTY(?: 50)?)(?: INDEX)?$/i;
const FUTURE = /=F$|\bFUT(?:URES?)?\b|\bCOMDTY$/i;
/** A multiplier that a rounded value shows is taken as a power of ten, if it comes within this share of one. */
const MULTIPLIER_TOLERANCE = 0.05;

/** Unless the row says, options on indices and currencies are European, and others American. */
export const isAmerican = ({ exercise, instrument }: Position): boolean =>
  exercise ? exercise === 'american' : !CASH_INDEX.test(instrument.trim()) && !pairOf(instrument);

export const isOnFuture = (underlying: string, listing: Listing): boolean =>
  FUTURE.test(underlying) || (listing.isHeldAsFuture(underlying) && !CASH_INDEX.test(underlying));

/** The one given, or else the value over the quantity and the price. Null where the row shows neither. */
export function multiplierOf({ multiplier, value, quantity, price }: Position): number | null {
  if (multiplier != null || !value || !quantity || !price) return multiplier ?? null;
  const shown = Math.abs(value / (quantity * price));
  const round = 10 ** Math.round(Math.log10(shown));
  return Math.abs(shown / round - 1) < MULTIPLIER_TOLERANCE ? round : shown;
}
