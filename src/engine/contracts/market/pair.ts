import { isCurrency } from '../../portfolio/holdings/currencies';

/** The price of one `base` in `quote`. */
export interface Pair {
  base: string;
  quote: string;
}

const PAIR = /^([A-Z]{3})[/_.\- ]?([A-Z]{3})(?:=X|=| CURNCY)?$/;

export function pairOf(name: string): Pair | null {
  const [, base, quote] = PAIR.exec(name.trim().toUpperCase()) ?? [];
  return base && base !== quote && isCurrency(base) && isCurrency(quote) ? { base, quote } : null;
}
