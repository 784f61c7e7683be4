// Makes a row the contract that its type, its symbol or its terms say it is.
import { type OptionSymbol, parseOptionSymbol } from '../../engine/contracts/option/symbol';
import type { ContractTerms } from '../../engine/contracts/terms';
import type { RowCells } from './cells';
import { currencyCode } from './currencies';
import { cashNamed, typeNamedBy, UNCOVERED } from './kinds';
import type { TableReading } from './reading';
import { TermsReader } from './terms';
import type { PositionRow } from './types';

const NO_AGREED_RATE = 'A forward with no agreed rate';
const FACE_VALUE = /\b(?:face|par|nominale?|principal)\b/i;
const USUAL_DENOMINATION = 1000;
const USUAL_BOND_LOT = 50_000;
const COUPON_AND_YEAR = /\d ?%.*(?:\b20\d\d|\d\/\d\d)\b/;
/** A strike beside the word, and a year or a day somewhere: a fund that sells covered calls has neither. */
const OPTION_NAME = /^(?=.*\d\d.*\d\d).*(?:\d (?:call|put)\b|\b(?:call|put) \$?\d)/i;
/** The names that the engine takes for cash as they stand. */
const PLAIN_CASH = /^(?:cash(?: [a-z]{3})?|[a-z]{3} cash)$/i;

export const isNear = (ratio: number, wanted: number, tolerance: number): boolean =>
  Math.abs(ratio / wanted - 1) <= tolerance;

/** The value over quantity times price: 1 for a share, 0.01 for a bond, and a contract's multiplier. NaN if one is lacking. */
export function valueRatio({ value, quantity, price }: PositionRow): number {
  return value && quantity && price ? Math.abs(value / (quantity * price)) : NaN;
}

function addTerms(position: PositionRow, terms: ContractTerms): void {
  Object.assign(position, Object.fromEntries(Object.entries(terms).filter(([, term]) => term !== null)));
}

function symbolIn(names: string[]): OptionSymbol | undefined {
  const symbol = names.map(parseOptionSymbol).find((each) => each !== null);
  // One broker writes a symbol's strike in thousandths without the zeros before it, and the name beside it shows that.
  const numbers = names.slice(1).flatMap((name) => name.match(/\d+(?:\.\d+)?/g)?.map(Number) ?? []);
  const isInThousandths =
    symbol && !numbers.includes(symbol.strike) && numbers.includes(symbol.strike / 1000);
  return symbol && isInThousandths && symbol.strike >= 1e4
    ? { ...symbol, strike: symbol.strike / 1000 }
    : symbol;
}

/** The one that quantity, price and value imply, where that is a round number and plainly not the usual one. */
function optionMultiplier(position: PositionRow, usual: number | null): number | null {
  const implied = valueRatio(position);
  const round = Number(implied.toPrecision(2));
  const isRound = implied >= 0.5 && isNear(implied, round, 0.005);
  return isRound && !(usual && isNear(implied, usual, 0.3)) ? round : usual;
}

/** A symbol in any column of names gives the terms that the row's own cells do not. */
function readOption(
  position: PositionRow,
  cells: RowCells,
  reading: TableReading,
  type: string | null,
): boolean {
  const { layout, side, dates } = reading;
  const names = [position.instrument, ...(position.aliases ?? [])];
  const symbol = symbolIn(names);
  const hasRight = type === 'call' || type === 'put';
  const isUntyped = type === null && !reading.isInstrument(position.instrument);
  const looksLikeOne =
    (type === null && Boolean(cells.number(layout.strike))) ||
    (isUntyped && names.some((name) => OPTION_NAME.test(name)));
  if (!symbol && !hasRight && !looksLikeOne && type !== 'option') return false;
  const inName = typeNamedBy(names.filter((name) => name.length > 1));
  if (symbol) addTerms(position, { type: symbol.type, strike: symbol.strike, expiry: symbol.expiry });
  else position.type = inName === 'call' || inName === 'put' ? inName : 'option';
  addTerms(position, { ...new TermsReader(cells, layout, dates).option(), type: hasRight ? type : null });
  position.multiplier ??= optionMultiplier(position, symbol?.multiplier ?? null);

  const underlying = cells.filledText(side.underlying) ?? symbol?.instrument;
  if (!symbol && !layout.strike) position.notModelled = 'An option with no strike or expiry';
  else if (position.type === 'option')
    position.notModelled = 'An option that is marked neither as a call nor as a put';
  else if (underlying) {
    position.instrument = underlying;
    delete position.aliases;
  }
  return true;
}

/** A future's market value is 0 or its margin, unless the broker gives the notional in its place. */
function readFuture(position: PositionRow, notional: number | null): void {
  const { value, quantity, multiplier } = position;
  const isMargin = value === 0 || valueRatio(position) < 0.2 * (multiplier ?? 1);
  if (notional) position.value = (quantity ?? 0) < 0 ? -Math.abs(notional) : notional;
  else if (quantity && isMargin) {
    position.value = null;
    if (multiplier === null) position.notModelled = 'A future with neither a notional nor a multiplier';
  }
}

const isNamedAsBond = ({ instrument, aliases = [] }: PositionRow): boolean =>
  [instrument, ...aliases].some((name) => COUPON_AND_YEAR.test(name));

/** Nothing but its type and its round quantity says that it is no bond fund. */
export const isBondByGuess = (position: PositionRow, { layout }: TableReading): boolean =>
  position.type === 'bond' &&
  position.value === null &&
  !position.converted &&
  !position.maturity &&
  !position.notModelled &&
  !isNamedAsBond(position) &&
  !FACE_VALUE.test(layout.quantity?.heading ?? '');

/** A bond fund is fixed income too, and its quantity is no face value. */
function isBond(
  position: PositionRow,
  cells: RowCells,
  { layout }: TableReading,
  type: string | null,
): boolean {
  const hasMaturity = cells.filledText(layout.maturity) !== null;
  if (position.dv01 !== null && !(hasMaturity && position.quantity !== null)) return false;
  if (hasMaturity && (type === 'bond' || (type === null && cells.number(layout.coupon) !== null)))
    return true;
  const ratio = valueRatio(position);
  const isNamedSo = isNamedAsBond(position);
  if (type !== 'bond' && !(type === null && isNamedSo)) return false;
  if (position.multiplier !== null && position.multiplier !== 1) return false;
  if (!Number.isNaN(ratio)) return ratio < 0.3;
  if (position.quantity === null || position.value !== null) return isNamedSo;
  if (isNamedSo || FACE_VALUE.test(layout.quantity?.heading ?? '')) return true;
  if (typeNamedBy([position.instrument, ...(position.aliases ?? [])]) === 'fund') return false;
  const isRound = position.quantity % USUAL_DENOMINATION === 0;
  return isRound && (/\d/.test(position.instrument) || Math.abs(position.quantity) >= USUAL_BOND_LOT);
}

function readBond(position: PositionRow, cells: RowCells, { layout, dates }: TableReading): void {
  position.type = 'bond';
  if (/^perp/i.test(cells.text(layout.maturity))) position.notModelled = 'A perpetual bond';
  else if (/^(?:float|frn|var)/i.test(cells.text(layout.coupon)))
    position.notModelled = 'A floating-rate note';
  else addTerms(position, new TermsReader(cells, layout, dates).bond());
}

function readCash(position: PositionRow, { isInstrument }: TableReading, type: string | null): boolean {
  const { instrument, value, quantity, price, aliases = [] } = position;
  const named = cashNamed(instrument);
  const code = currencyCode(instrument, 'known');
  const isAtPar =
    (quantity === null || value === null || isNear(value, quantity, 0.001)) && (price ?? 1) === 1;
  const isTyped = type === 'cash' || type === 'money market';
  const isDescribed =
    isAtPar &&
    value !== null &&
    [instrument, ...aliases].some((name) => /\bcash\b|money market/i.test(name)) &&
    (quantity !== null || aliases.some(cashNamed));
  const isBalance =
    code !== null &&
    (type === 'cash' || type === 'currency' || (type === null && price === 1 && !isInstrument(instrument)));
  const isCash = isInstrument(instrument)
    ? type === 'cash' && named !== null
    : isTyped || isDescribed || (named !== null && (type === null || isAtPar));
  if (!isCash && !isBalance) return false;
  position.type = 'cash';
  // Its name says what it is held in, whatever currency the file values it in.
  const own = PLAIN_CASH.test(instrument) ? null : (named?.currency ?? code);
  const isValuedInOther = position.currency
    ? own !== position.currency
    : quantity && value && !isNear(value, quantity, 0.001);
  if (own && value !== null && isValuedInOther) {
    position.converted = { value, currency: position.currency };
    position.value = null;
  }
  if (own && (isValuedInOther || !position.currency)) position.currency = own;
  if (named && !PLAIN_CASH.test(instrument)) position.instrument = 'Cash';
  delete position.price;
  return true;
}

/** `sectionType` is that of the title that the row stands under, such as Futures. */
export function readContract(
  position: PositionRow,
  cells: RowCells,
  reading: TableReading,
  sectionType: string | null,
): void {
  const { layout, side, dates, isInstrument } = reading;
  const type = typeNamedBy(side.types.map((column) => cells.text(column))) ?? sectionType;
  const notional = cells.number(layout.notional);
  if (type && UNCOVERED.has(type)) {
    // A swap that is given by its DV01 is a position in that rate.
    if (type === 'swap' && position.dv01) position.value = null;
    else Object.assign(position, { type, notModelled: `Volcast has no model of ${UNCOVERED.get(type)}` });
  } else if (type === 'currency' && valueRatio(position) < 0.05 && Math.abs(position.price ?? 0) === 1) {
    // A currency trade that has not settled is worth only its gain so far.
    Object.assign(position, { type: 'forward', notModelled: NO_AGREED_RATE });
  } else if (type === 'forward') {
    const terms = new TermsReader(cells, layout, dates).forward();
    if (layout.strike) addTerms(position, { type, ...terms });
    else if (!isInstrument(position.instrument))
      Object.assign(position, { type, notModelled: NO_AGREED_RATE });
  } else if (readOption(position, cells, reading, type)) return;
  else if (type === 'future' || type === 'cfd' || (notional && position.value === 0)) {
    if (position.dv01 !== null) return;
    position.type = 'future';
    if (type === 'cfd') position.multiplier ??= 1;
    readFuture(position, notional);
  } else if (isBond(position, cells, reading, type)) readBond(position, cells, reading);
  else if (!readCash(position, reading, type)) {
    if (type === 'stock' || type === 'fund') position.type = type;
    if (position.value === null && position.quantity === null) position.value = notional;
  }
}
