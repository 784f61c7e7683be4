import { readCurrency } from '../holdings/currencies';
import { Names } from '../holdings/names';
import { listingOf, type ExchangeListing } from './listings';
import type { NameMatch } from './types';

export interface Found {
  series: string;
  /** Null for the name itself, in any case of letters. */
  by: NameMatch['by'] | null;
}

const LEGAL_FORM =
  /(?: (?:INC|INCORPORATED|CORP|CORPORATION|CO|COMPANY|LTD|LIMITED|PLC|AG|SA|SE|NV|AB|ASA|OYJ|SPA|KK|KGAA))+$/;
const FULL_FORMS: Record<string, string> = {
  INCORPORATED: 'INC',
  CORPORATION: 'CORP',
  COMPANY: 'CO',
  LIMITED: 'LTD',
};

/** Vendors part a share's class by a point, a dash, a slash or a space, mark notes with stars, and pad numbers with zeros. */
const spellingOf = (name: string): string =>
  name
    .normalize('NFKC')
    .toUpperCase()
    .replace(/^[\s^$]+|[\s*./]+$|^0+(?=\d+$)/g, '')
    .replace(/[\s./_-]+/g, '-');

function companyOf(name: string): { key: string; form: string } {
  const plain = name
    .normalize('NFKD')
    .toUpperCase()
    .replace(/[.\p{M}]/gu, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
  const form = LEGAL_FORM.exec(plain)?.[0] ?? '';
  return {
    key: plain.slice(0, plain.length - form.length),
    form: form.replace(/\w+/g, (word) => FULL_FORMS[word] ?? word),
  };
}

function indexBy(names: string[], keyOf: (name: string) => string | undefined): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const name of names) {
    const key = keyOf(name);
    if (key && index.get(key)?.push(name) === undefined) index.set(key, [name]);
  }
  return index;
}

const only = (names: string[] | undefined): string | undefined =>
  names?.length === 1 ? names[0] : undefined;
const tickerOf = (name: string, listing: ExchangeListing | null): string =>
  spellingOf(listing?.ticker ?? name);

/** Finds the series that a name certainly means: the one and only that fits it. */
export class SeriesFinder {
  readonly names: Names;
  private indexes?: Record<'spelling' | 'ticker' | 'joined' | 'company', Map<string, string[]>>;

  constructor(private readonly all: string[]) {
    this.names = new Names(all);
  }

  /** `currency` is the row's, which rules out a listing in another. */
  find(name: string, aliases: string[] = [], currency: string | null = null): Found | undefined {
    const own = this.byName(name, currency);
    if (own) return own;
    const others = new Set(aliases.flatMap((alias) => this.byName(alias, currency)?.series ?? []));
    return others.size === 1 ? { series: [...others][0], by: 'other-name' } : undefined;
  }

  private byName(name: string, currency: string | null): Found | undefined {
    const exact = this.names.find(name);
    if (exact !== undefined) return { series: exact, by: null };
    const { spelling, ticker, joined, company } = (this.indexes ??= {
      spelling: indexBy(this.all, spellingOf),
      ticker: indexBy(this.all, (each) => tickerOf(each, listingOf(each))),
      // One fund manager writes BRK.B as BRKB.
      joined: indexBy(this.all, (each) =>
        /^([A-Z]{2,5})[./ -]([AB])$/i.exec(each)?.slice(1).join('').toUpperCase(),
      ),
      company: indexBy(this.all, (each) => companyOf(each).key),
    });
    const spelt = only(spelling.get(spellingOf(name))) ?? only(joined.get(name.trim().toUpperCase()));
    if (spelt) return { series: spelt, by: 'spelling' };

    const own = listingOf(name);
    const fits = (series: string): boolean => {
      const listing = listingOf(series);
      if (own && listing) return own.market === listing.market;
      // Price vendors leave the suffix off American tickers, which would be another company's or a receipt's.
      if (own) return own.currency === 'USD' || !this.hasSuffixes();
      return !listing || !currency || readCurrency(currency).code === readCurrency(listing.currency).code;
    };
    const listed = only(ticker.get(tickerOf(name, own))?.filter(fits));
    if (listed) return { series: listed, by: 'listing' };

    const { key, form } = companyOf(name);
    // A short word in capitals is a ticker, and "SAN SA" need not be SAN.
    const isName = (series: string): boolean => series.length > 5 || series !== series.toUpperCase();
    const named = only(
      company
        .get(key)
        ?.filter((series) => isName(series) && ['', form].includes(form && companyOf(series).form)),
    );
    return named ? { series: named, by: 'spelling' } : undefined;
  }

  private suffixed?: boolean;

  private hasSuffixes(): boolean {
    return (this.suffixed ??= this.all.some((name) => (listingOf(name)?.currency ?? 'USD') !== 'USD'));
  }
}

/** For the reader of a positions file, which asks of each name whether it is an instrument's. */
export function instrumentTest(seriesNames: string[]): (name: string) => boolean {
  const names = new Names(seriesNames);
  return (name) => names.find(name) !== undefined;
}
