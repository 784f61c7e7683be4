import { listNames, listSome, nameKey } from '../../../text';
import { tenorOf } from '../../contracts/curve/names';
import { parseOptionSymbol } from '../../contracts/option/symbol';
import { InputError } from '../../errors';
import { note, setting, warning, words } from '../../findings/words';
import type { Warning } from '../../types';
import { asCash, cashCurrency } from '../holdings/cash';
import { isCurrency } from '../holdings/currencies';
import { checkCount, placeOf } from '../holdings/rows';
import type { Book, Position } from '../types';
import { homeCurrency, settleCurrencies } from './currencies';
import { type Found, SeriesFinder } from './finder';
import { quoteCurrencyOf } from './listings';
import { checkMapping, describeTarget } from './mappings';
import { namesakeWarnings } from './namesakes';
import type { Mapping, MappingTarget, NameMatch } from './types';

export const NO_SERIES = 'No series has this name';
export const MAPPED_OUT = 'Mapped to not modelled';
const SHOWN_UNKNOWN = 5;
const COVERED = ['stock', 'fund', 'cash', 'future', 'forward', 'call', 'put', 'bond'];

const isOption = ({ type }: Position): boolean => type === 'call' || type === 'put';

function isCurrencyPair(name: string): boolean {
  const [, first, second] = /^([A-Z]{3})[/_.\- ]?([A-Z]{3})\b/.exec(name.trim().toUpperCase()) ?? [];
  return isCurrency(first) && isCurrency(second);
}

const isTermBond = ({ type, maturity }: Position): boolean => type === 'bond' && Boolean(maturity);
/** A bond without them is valued at the prices of its own series. */
const WITHOUT_TERMS = { maturity: null, coupon: null };

/** A bond with terms is valued on a curve, and a forward by its currencies, so their names are only labels. */
const needsNoSeries = (position: Position): boolean =>
  position.type === 'forward' ||
  isTermBond(position) ||
  (isOption(position) && isCurrencyPair(position.instrument));

/** With its row's number, and with the terms of an option's symbol where its own fields give none. */
function completed(position: Position, index: number): Position {
  const symbol = position.notModelled ? null : parseOptionSymbol(position.instrument);
  const own = Object.fromEntries(Object.entries(position).filter(([, value]) => value != null));
  const type = position.type?.trim().toLowerCase() || undefined;
  const whole = symbol
    ? {
        ...position,
        ...symbol,
        ...own,
        instrument: symbol.instrument,
        type: type === 'call' || type === 'put' ? type : symbol.type,
      }
    : { ...position, ...(type && { type }) };
  if (whole.type && !COVERED.includes(whole.type))
    whole.notModelled ??= `Volcast has no model of the type "${whole.type}"`;
  if (!whole.type && whole.strike)
    whole.notModelled ??= 'It has a strike, and no type that says call, put or forward';
  return { ...whole, row: position.row ?? index + 1 };
}

/** As far as the row itself says, in its own currency. */
export function statedValue({ value, quantity, price, multiplier, type }: Position): number | null {
  if (value != null || quantity === 0) return value ?? 0;
  return quantity != null && price ? quantity * price * (multiplier ?? (type === 'bond' ? 0.01 : 1)) : null;
}

/** Matches the rows of one book, and keeps what it found. */
class Matcher {
  readonly matches = new Map<string, NameMatch>();
  /** The rows that are valued at their own series' prices. */
  readonly priced: Position[] = [];
  /** The currency of the listing that any of a row's own names gives. */
  readonly listings = new Map<Position, string | null>();
  readonly finder: SeriesFinder;
  private readonly mappings: Map<string, Mapping>;
  private readonly home: Pick<Book, 'currency' | 'ratesAgainst'>;
  private readonly hasCurve: boolean;
  private readonly isSkipping: boolean;
  private readonly found = new Map<string, Found | undefined>();

  constructor(book: Book, names: string[]) {
    this.home = { currency: homeCurrency(book, book.positions), ratesAgainst: book.ratesAgainst };
    book.mappings?.forEach(checkMapping);
    this.hasCurve = names.some((name) => tenorOf(name));
    this.isSkipping = book.skipUnknown === true;
    this.finder = new SeriesFinder(names);
    this.mappings = new Map(book.mappings?.map((mapping) => [nameKey(mapping.name), mapping]));
  }

  match(position: Position): Position {
    if (position.notModelled) return position;
    const { instrument, aliases = [], currency = null } = position;
    // Its other names come first, since they tell apart two companies with one ticker.
    const mapping = [...aliases, instrument].map((name) => this.mappings.get(nameKey(name))).find(Boolean);
    if (mapping) return this.mapped(position, mapping);
    const cash = asCash(position, this.finder.names.find(instrument), this.home);
    if (cash) return cash;
    const lacksCurve = isTermBond(position) && !position.curve && !this.hasCurve;
    if (needsNoSeries(position) && !lacksCurve) return position;
    const key = [instrument, currency, ...aliases].join('\n');
    if (!this.found.has(key)) this.found.set(key, this.finder.find(instrument, aliases, currency));
    const found = this.found.get(key);
    // Where no name may be skipped, a bond is refused for want of its curve, which says more.
    if (!found) return lacksCurve && !this.isSkipping ? position : { ...position, notModelled: NO_SERIES };
    if (found.by) this.record(position, instrument, found.by, { to: 'series', series: found.series });
    const matched = { ...position, instrument: found.series, ...(lacksCurve && WITHOUT_TERMS) };
    this.listings.set(matched, [instrument, ...aliases].map(quoteCurrencyOf).find(Boolean) ?? null);
    if (!isOption(position) && position.type !== 'future') this.priced.push(matched);
    return matched;
  }

  private mapped(position: Position, { name, ...target }: Mapping): Position {
    this.record(position, name, 'mapping', target);
    if (target.to === 'not-modelled') return { ...position, notModelled: MAPPED_OUT };
    if (isOption(position) && target.to !== 'series')
      return { ...position, notModelled: 'An option needs the prices of its own underlying' };
    const { row, instrument, currency, currencySign, group, date, converted } = position;
    const value = statedValue(position);
    const plain = { row, instrument, currency, currencySign, group, date, converted, value };
    if (target.to === 'cash') return { ...plain, type: 'cash', quantity: position.quantity };
    const series = this.finder.names.find(target.series);
    if (series === undefined)
      return {
        ...position,
        notModelled: `${NO_SERIES}, nor that of ${listNames([target.series], { quoted: true })}, to which it is mapped`,
      };
    if (target.to === 'series') {
      const isByQuantity = position.value == null && !converted;
      const priced = target.currency &&
        isByQuantity && { currency: target.currency, multiplier: position.multiplier ?? 1 };
      return {
        ...position,
        instrument: series,
        ...priced,
        // The series may only stand in for it, at another price.
        ...(position.value != null &&
          !isOption(position) &&
          position.type !== 'future' && { quantity: null }),
        ...(position.type === 'bond' && WITHOUT_TERMS),
      };
    }
    if (value === null && !converted)
      return { ...position, notModelled: 'A proxy needs a value or a price, and the row has neither' };
    return {
      ...plain,
      instrument: series,
      proxy: { name: instrument.trim(), beta: target.beta, specificRisk: target.specificRisk },
    };
  }

  private record({ row }: Position, instrument: string, by: NameMatch['by'], target: MappingTarget): void {
    const key = `${nameKey(instrument)}\n${describeTarget(target)}`;
    const match = this.matches.get(key) ?? { instrument, rows: [], by, target };
    match.rows.push(row ?? 0);
    this.matches.set(key, match);
  }
}

export const isUnknown = ({ notModelled }: Position): boolean => notModelled?.startsWith(NO_SERIES) === true;

function refuseUnknown(book: Book, unknown: Position[], { finder }: Matcher): never {
  // A row or two may be misspelt, and more are likelier to have come before their prices.
  if (book.skipUnknown && unknown.length > 2) {
    const names = listNames([...new Set(unknown.map(({ instrument }) => instrument))], {
      shown: 6,
      quoted: true,
    });
    throw new InputError(
      'unknown-instrument',
      `${placeOf(
        book,
        unknown.map(({ row }) => row ?? 0),
      )}: There are no prices for ${names}, which leaves no position to model. Add their prices first, or say what each name stands for.`,
    );
  }
  const said = unknown.slice(0, SHOWN_UNKNOWN).map(({ row, instrument, notModelled }) => {
    const fault =
      notModelled === NO_SERIES
        ? finder.names.unknown(instrument)
        : `${listNames([instrument], { quoted: true })}: ${notModelled}.`;
    return `${placeOf(book, [row ?? 0])}: ${fault}`;
  });
  const later =
    unknown.length > SHOWN_UNKNOWN
      ? ` Later rows have faults too: ${unknown.length} in all name no series.`
      : '';
  const remedy =
    book.skipUnknown === undefined
      ? ''
      : book.skipUnknown
        ? ' That leaves no position to model. Add the prices of its instruments first.'
        : words` Say what a name stands for with ${setting('map', 'NAME=SERIES')}, or list such rows as not modelled with ${setting('skipUnknown')}.`;
  throw new InputError('unknown-instrument', words`${said.join(' ')}${later}${remedy}`);
}

function matchNotes(book: Book, matches: NameMatch[], positions: Position[]): Warning[] {
  const found = matches.filter(({ by }) => by !== 'mapping');
  const pairs = listSome(
    found,
    ({ instrument, target }) => `${listNames([instrument])} as ${listNames([describeTarget(target)])}`,
    5,
  );
  const namesakes = positions.filter(
    ({ instrument, type, notModelled }) => instrument === 'CASH' && !type && !notModelled,
  );
  const namesake = `${placeOf(
    book,
    namesakes.map(({ row }) => row ?? 0),
  )}: CASH is valued as the series of that name. If the row is cash, write it as Cash, or map it to cash. If it is the share, give it the Type stock.`;
  return [
    ...(found.length > 0
      ? [note('names-matched', `Some names differ from their series', and were matched: ${pairs}.`)]
      : []),
    ...(namesakes.some(({ price }) => !price) ? [warning('cash-or-share', namesake)] : []),
  ];
}

/** As `matchNames`, but it refuses nothing: a row that no series fits is marked as not modelled. */
function matchAll(book: Book, names: string[]): { matched: Book; matcher: Matcher } {
  const matcher = new Matcher(book, names);
  const positions = book.positions.map((position, index) => matcher.match(completed(position, index)));
  for (const position of positions)
    if (position.type === 'cash') position.currency = cashCurrency(position.instrument) ?? position.currency;
  const matches = [...matcher.matches.values()];
  const warnings = [
    ...settleCurrencies(book, positions, names, matcher.listings),
    ...namesakeWarnings(book, matcher.priced),
    ...matchNotes(book, matches, positions),
  ];
  const currency =
    book.currency?.trim() ||
    (positions.some(({ converted }) => converted?.currency) ? homeCurrency(book, positions) : book.currency);
  return {
    matched: { ...book, currency, positions, mappings: undefined, matching: { matches, warnings } },
    matcher,
  };
}

/** For a preview: as `matchNames`, but it refuses no name. */
export const surveyNames = (book: Book, names: string[]): Book => matchAll(book, names).matched;

/**
 * The book with each row named as its series is, marked as cash, or marked as not modelled. Call it with the names of all
 * the series at hand, since a match is certain only if no other fits.
 */
export function matchNames(book: Book, names: string[]): Book {
  if (book.matching) return book;
  const { matched, matcher } = matchAll(book, names);
  const unknown = matched.positions.filter(isUnknown);
  if (unknown.length > 0 && !book.skipUnknown) checkCount(matched);
  const isNothingLeft = matched.positions.every(({ notModelled, type }) => notModelled || type === 'cash');
  if (
    unknown.length > 0 &&
    (!book.skipUnknown ||
      (isNothingLeft && unknown.length > 1) ||
      unknown.length === matched.positions.length)
  )
    refuseUnknown(book, unknown, matcher);
  return matched;
}
