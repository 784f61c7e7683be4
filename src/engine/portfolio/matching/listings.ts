// Tickers that say where they are listed: VOD.L, VOD LN Equity, LON:VOD.

/** For each market: the currency that it quotes in, suffixes after a point, a terminal's codes, and prefixes before a colon. */
const MARKETS: [currency: string, suffixes: string, codes: string, prefixes: string][] = [
  ['USD', 'US N O OQ', 'US UN UW UQ UP UA', 'NYSE NASDAQ NYSEARCA ARCA AMEX BATS XNYS XNAS ARCX XASE'],
  ['GBX', 'L UK', 'LN', 'LON LSE XLON'],
  ['EUR', 'DE F', 'GY GR GF', 'ETR FRA XETR XETRA'],
  ['EUR', 'PA', 'FP', 'EPA XPAR'],
  ['EUR', 'AS', 'NA', 'AMS XAMS'],
  ['EUR', 'BR', 'BB', 'EBR XBRU'],
  ['EUR', 'MI', 'IM', 'BIT MIL XMIL'],
  ['EUR', 'MC', 'SM SQ', 'BME XMAD'],
  ['EUR', 'LS', 'PL', 'ELI XLIS'],
  ['EUR', 'HE', 'FH', 'HEL XHEL'],
  ['EUR', 'VI', 'AV', 'VIE XWBO'],
  ['EUR', 'IR', 'ID', 'XDUB'],
  ['CHF', 'SW VX', 'SW SE VX', 'SWX XSWX'],
  ['SEK', 'ST', 'SS', 'STO XSTO'],
  ['NOK', 'OL', 'NO', 'OSL XOSL'],
  ['DKK', 'CO', 'DC', 'CPH XCSE'],
  ['PLN', 'WA', 'PW', 'WSE XWAR'],
  ['CAD', 'TO', 'CN CT', 'TSX XTSE'],
  ['AUD', 'AX', 'AU AT', 'ASX XASX'],
  ['NZD', 'NZ', 'NZ', 'NZX XNZE'],
  ['JPY', 'T', 'JP JT', 'TYO XTKS'],
  ['HKD', 'HK', 'HK', 'HKG XHKG'],
  ['CNY', 'SS SH SZ', 'CH', 'SHA SHE'],
  ['KRW', 'KS KQ', 'KS', 'KRX XKRX'],
  ['TWD', 'TW', 'TT', 'TPE XTAI'],
  ['SGD', 'SI', 'SP', 'SGX XSES'],
  ['INR', 'NS BO', 'IN IS IB', 'NSE BSE BOM'],
  ['BRL', 'SA', 'BZ', 'BVMF'],
  ['MXN', 'MX', 'MM', 'BMV XMEX'],
  ['ZAC', 'JO', 'SJ', 'JSE XJSE'],
  ['ILA', 'TA', 'IT', 'TLV XTAE'],
];

export interface ExchangeListing {
  /** The ticker alone. */
  ticker: string;
  /** The same for every way to name one market. */
  market: number;
  /** As it quotes: London in `GBX`. */
  currency: string;
}

const [SUFFIXES, CODES, PREFIXES] = ([1, 2, 3] as const).map(
  (kind) =>
    new Map(
      MARKETS.flatMap((market, index) => market[kind].split(' ').map((code) => [code, index] as const)),
    ),
);

const FORMS: [RegExp, Map<string, number>][] = [
  [/^(?<ticker>[A-Z\d&.-]{1,20})\.(?<code>[A-Z]{1,2})$/, SUFFIXES],
  [/^(?<ticker>[A-Z\d&/.-]{1,12}) (?<code>[A-Z]{2})(?: EQUITY)?$/, CODES],
  [/^(?<code>[A-Z]{3,8}): ?(?<ticker>[A-Z\d&.-]{1,20})$/, PREFIXES],
  [/^(?<ticker>[A-Z\d&.-]{1,20}):(?<code>[A-Z]{4})$/, PREFIXES],
];

export function listingOf(name: string): ExchangeListing | null {
  const spelt = name.trim().toUpperCase();
  for (const [form, markets] of FORMS) {
    const { ticker = '', code = '' } = form.exec(spelt)?.groups ?? {};
    const market = markets.get(code);
    if (market !== undefined) return { ticker, market, currency: MARKETS[market][0] };
  }
  return null;
}

/** Only a suffix after a point or a terminal's whole code is sure: `ACME NO` may be a name. */
export const quoteCurrencyOf = (name: string): string | null =>
  /\.[A-Z]{1,2}$|:| equity$/i.test(name.trim()) ? (listingOf(name)?.currency ?? null) : null;
