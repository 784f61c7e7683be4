import type { Book } from '../types';

/** Series and their powers, 1 or −1, whose product is the price of a foreign currency in the book's. */
export type Rates = [series: string, power: number][];

/** A series that is the price of one `priced` in `paid`. */
export interface QuotedRate {
  series: string;
  priced: string;
  paid: string;
}

const HUNDREDTHS = new Map([
  ['GBX', 'GBP'],
  ['ZAC', 'ZAR'],
  ['ILA', 'ILS'],
  ['USX', 'USD'],
]);

/** A currency as written, as its code and how much of that one unit is: pence are 0.01 GBP. */
export function readCurrency(text: string): { code: string; unit: number } {
  const written = text.trim();
  const code = written.toUpperCase();
  // Terminals write any currency's minor unit with a small last letter, as in ZAr.
  const isMinor = /^[A-Z]{2}[a-z]$/.test(written) && isCurrency(code);
  const whole = HUNDREDTHS.get(code) ?? (isMinor ? code : undefined);
  return whole ? { code: whole, unit: 0.01 } : { code, unit: 1 };
}

let known: Set<string> | undefined;
export const isCurrency = (code: string): boolean =>
  (known ??= new Set(Intl.supportedValuesOf('currency'))).has(code);

const PAIR = /^([A-Z]{3})[/_.\- ]?([A-Z]{3})(?:=X|=| CURNCY| CLOSE|\.FOREX)?$/;
/** Yahoo's `JPY=X` is the yen that a dollar buys. */
const AGAINST_DOLLAR = /^([A-Z]{3})=X$/;

/** The exchange rates among the followed series. */
export class RateTable {
  /** For each currency, those that a series prices it in. */
  private readonly quotes = new Map<string, Map<string, Rates[number]>>();

  private readonly bySeries = new Map<string, QuotedRate>();
  private readonly inverted: string[];

  constructor(
    names: string[],
    {
      ratesAgainst,
      ratesInverted,
      invertedRates = [],
    }: Pick<Book, 'ratesAgainst' | 'ratesInverted' | 'invertedRates'>,
  ) {
    this.inverted = invertedRates;
    const base = ratesAgainst ? readCurrency(ratesAgainst).code : null;
    for (const name of [...names].sort()) {
      const spelt = name.trim().toUpperCase();
      const pair = PAIR.exec(spelt);
      if (pair) this.add(pair[1], pair[2], name, 1);
      else if (AGAINST_DOLLAR.test(spelt)) this.add('USD', spelt.slice(0, 3), name, 1);
      else if (base && /^[A-Z]{3}$/.test(spelt)) this.add(base, spelt, name, ratesInverted ? -1 : 1);
    }
  }

  /** By one rate, or crossed through as few others as will do. Null if there is no way. */
  find(from: string, to: string): Rates | null {
    const reached = new Map<string, Rates>([[from, []]]);
    for (const [currency, way] of reached) {
      if (currency === to) return way;
      for (const [next, quote] of this.quotes.get(currency) ?? []) {
        // A name such as ABCUSD may be a share, so a cross goes only through what is a currency.
        if (!reached.has(next) && (next === to || isCurrency(next))) reached.set(next, [...way, quote]);
      }
    }
    return null;
  }

  quoted(series: string): QuotedRate | undefined {
    return this.bySeries.get(series);
  }

  private add(priced: string, paid: string, series: string, named: number): void {
    const power = this.inverted.includes(series) ? -named : named;
    this.bySeries.set(series, power > 0 ? { series, priced, paid } : { series, priced: paid, paid: priced });
    for (const [from, to, sign] of [[priced, paid, power] as const, [paid, priced, -power] as const]) {
      const quotes = this.quotes.get(from) ?? new Map<string, Rates[number]>();
      if (!quotes.has(to)) this.quotes.set(from, quotes.set(to, [series, sign]));
    }
  }
}
