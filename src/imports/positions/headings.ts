import { fold, simplify } from '../cells/text';
import { currencyCode } from './currencies';
import type { PositionField } from './types';

/** Columns that hold no field, but tell that the rows cannot be taken at face value. */
type Hint = 'weight' | 'date' | 'strike' | 'type';
export type Role = PositionField | Hint;

/** Case, accents, spaces and punctuation do not count. Of two columns with one role, the earlier phrase wins. */
const PHRASES: Record<Role, string> = {
  instrument: `instrument, ticker, symbol, series, sym, ric, bloomberg ticker, bbg ticker, ticker symbol, instrument name, security,
    security name, asset, asset name, stock, pair, contract, underlying, risk factor, code, name, instrument id, security id, isin,
    cusip, sedol, wkn, id, holding, holdings, position, company, fund, description, security description, wertpapier, titel, kürzel,
    bezeichnung, titre, symbole, libellé, nom, instrumento, activo, ativo, símbolo, nombre, strumento, titolo, nome, naam, fonds,
    инструмент, тикер, 代码, 证券代码, 股票代码, 名称, 銘柄, 銘柄コード, 銘柄名, 종목, 종목코드, 종목명`,
  value: `value, market value, mkt value, mkt val, market val, mv, position value, net value, net market value, current value, exposure,
    net exposure, notional, notional value, total value, fair value, valuation, amount, balance, marktwert, kurswert, wert, betrag, valeur,
    valeur de marché, valorisation, montant, valor, valor de mercado, importe, valore, controvalore, waarde, marktwaarde, värde,
    marknadsvärde, wartość, стоимость, 市值, 持仓市值, 評価額, 時価, 평가금액`,
  quantity: `quantity, qty, net quantity, shares, units, contracts, lots, number of shares, no of shares, shares held, share count,
    position, net position, pos, position size, holding, holdings, size, anzahl, stück, stückzahl, menge, bestand, quantité, cantidad,
    quantidade, quantità, aantal, antal, ilość, количество, 数量, 持仓数量, 保有数量, 株数, 수량`,
  multiplier: `multiplier, mult, contract multiplier, contract size, lot size, point value, multiplikator, kontraktgröße,
    multiplicateur, multiplicador, moltiplicatore, 乘数, 合约乘数`,
  dv01: `dv01, pv01, bpv, pvbp, basis point value, dollar value of a basis point, net dv01`,
  side: `side, long short, ls, direction, buy sell, position side, position type, richtung, sens`,
  currency: `currency, ccy, cur, curr, crncy, currency code, position currency, trading currency, price currency, währung, whg, devise,
    moneda, divisa, moeda, valuta, waluta, валюта, 币种, 货币, 通貨, 통화`,
  book: `book, book name, portfolio, portfolio name, trading book, buch, depot, portefeuille, cartera, carteira, portafoglio,
    портфель, 组合, ポートフォリオ`,
  group: `group, desk, sector, strategy, gics sector, industry, asset class, category, sleeve, region, country, gruppe, sektor,
    branche, groupe, secteur, grupo, setor, gruppo, settore, groep, сектор, 行业, 業種, 업종`,
  weight: `weight, weights, weighting, allocation, of portfolio, of nav, of net assets, gewicht, gewichtung, poids, peso, 权重`,
  date: `date, as of, as of date, position date, valuation date, report date, cob, cob date, datum, stichtag, fecha`,
  strike: `strike, strike price, put call, call put, option type`,
  type: `type, security type, instrument type, asset type, product type, sec type`,
};

const squeeze = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]/gu, '');

const ROLES = new Map<string, { role: Role; rank: number }[]>();
for (const [role, phrases] of Object.entries(PHRASES) as [Role, string][]) {
  phrases.split(',').forEach((phrase, rank) => {
    const key = squeeze(phrase);
    ROLES.set(key, [...(ROLES.get(key) ?? []), { role, rank }]);
  });
}

const SCALES: [RegExp, number][] = [
  [/^(?:k|000s?|thousands?|tsd)$/, 1e3],
  [/^(?:m|mm|mn|mio|mln|millions?)$/, 1e6],
  [/^(?:b|bn|mrd|billions?)$/, 1e9],
];

/** What `k`, `mn` or `thousands` multiplies by. */
export const scaleOf = (word: string): number | undefined =>
  SCALES.find(([pattern]) => pattern.test(word.toLowerCase()))?.[1];

export interface Heading {
  /** Some words fit two roles: a column headed Position holds names or quantities. */
  roles: { role: Role; rank: number }[];
  /** What the heading says of the column's unit, as in `Value (EUR m)`. */
  currency: string | null;
  scale: number;
  isPercent: boolean;
  /** Already converted into one currency for the whole table. */
  isConverted: boolean;
}

export function readHeading(text: string): Heading {
  const plain = simplify(text.slice(0, 120));
  const heading: Heading = {
    roles: ROLES.get(squeeze(plain)) ?? [],
    currency: null,
    scale: 1,
    isPercent: plain.includes('%'),
    isConverted: false,
  };
  const rest: string[] = [];
  const words = plain.replace(/(?<=\p{Ll})(?=\p{Lu}{2}|\p{Lu}\p{Ll})/gu, ' ').match(/[\p{L}\p{N}]+|\p{Sc}/gu);
  for (const word of words ?? []) {
    if (heading.roles.length > 0 && !/\p{Sc}/u.test(word)) continue;
    const scale = scaleOf(word);
    const currency = word === '$' ? null : currencyCode(word, 'known');
    if (scale) heading.scale = scale;
    else if (currency) heading.currency = currency;
    else if (/^(?:base|reporting|converted|\$)$/i.test(word)) heading.isConverted = true;
    else if (!/^(?:in|local|lcl|native)$/i.test(word)) rest.push(word);
  }
  if (heading.roles.length === 0) {
    const find = (phrase: string[]): Heading['roles'] | undefined => ROLES.get(squeeze(phrase.join('')));
    heading.roles = find(rest) ?? find(rest.filter((word) => !/^(?:ccy|currency)$/i.test(word))) ?? [];
  }
  // The base currency is the book's, and says nothing of the position.
  if (heading.isConverted) heading.roles = heading.roles.filter(({ role }) => role !== 'currency');
  if (heading.isPercent && heading.roles.some(({ role }) => role === 'value' || role === 'quantity'))
    heading.roles = [{ role: 'weight', rank: 0 }];
  return heading;
}
