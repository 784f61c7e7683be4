import { dayOf } from '../../calendar/days';
import type { Position } from '../../portfolio/types';
import { expiredContract } from '../expired';
import type { ContractKind } from '../kind';
import { dateLabel, numberLabel } from '../labels';
import type { Listing } from '../market/listing';
import type { ContractMarket } from '../market/market';
import { pairOf } from '../market/pair';
import {
  checkChoice,
  checkDate,
  checkPositive,
  checkRange,
  checkSize,
  quoteDayOf,
  refuse,
  report,
  requireTerm,
  typeOf,
  type ContractRow,
} from '../row';
import { EXERCISE_STYLES } from '../terms';
import { basisOfPrice, isOfAnotherScale, quotedPrice, volatilityOfPrice } from './level';
import { OptionPricer, type CarryCurves } from './pricer';
import { valuation } from './pricing/plain';
import type { Vanilla } from './pricing/types';
import { underlyingOf, underlyingSeries, type Underlying } from './underlying';
import { seriesDriver, type VolatilityDriver } from './volatility/driver';

/** Options on these are European, and on the index itself even where the book holds its future. */
const CASH_INDEX =
  /^[\^$.]?(?:SPX|XSP|GSPC|S&P ?500|NDX|RUT|DJX|VIX|SX5E|STOXX50E|G?DAXI?|UKX|FTSE(?: 100)?|SMI|N225|NKY|NIKKEI(?: 225)?|HSI|NIFTY(?: 50)?)(?: INDEX)?$/i;
const FUTURE = /=F$|\bFUT(?:URES?)?\b|\bCOMDTY$/i;
/** A multiplier that a rounded value shows is taken as a power of ten, if it comes within this share of one. */
const MULTIPLIER_TOLERANCE = 0.05;

/** Unless the row says, options on indices and currencies are European, and others American. */
const isAmerican = ({ exercise, instrument }: Position): boolean =>
  exercise ? exercise === 'american' : !CASH_INDEX.test(instrument.trim()) && !pairOf(instrument);

const isOnFuture = (underlying: string, listing: Listing): boolean =>
  FUTURE.test(underlying) || (listing.isHeldAsFuture(underlying) && !CASH_INDEX.test(underlying));

/** The one given, or else the value over the quantity and the price. Null where the row shows neither. */
function multiplierOf({ multiplier, value, quantity, price }: Position): number | null {
  if (multiplier != null || !value || !quantity || !price) return multiplier ?? null;
  const shown = Math.abs(value / (quantity * price));
  const round = 10 ** Math.round(Math.log10(shown));
  return Math.abs(shown / round - 1) < MULTIPLIER_TOLERANCE ? round : shown;
}

/** An implied volatility under this share of the forecast was probably not given in percent. */
const LEAST_OF_FORECAST = 0.1;

/** Units of the underlying come in hundreds, and listed contracts in ones. */
const isLikeContracts = (quantity: number): boolean =>
  Number.isInteger(quantity) && Math.abs(quantity) < 1000 && quantity % 100 !== 0;

/** A European or American call or put on a stock, an index, a future or a currency. */
export const option: ContractKind = {
  covers: (position) => ['call', 'put'].includes(typeOf(position)),
  label: labelOf,
  currencyOf: ({ instrument }) => pairOf(instrument)?.quote ?? null,

  needs(row, listing) {
    checkTerms(row);
    const { name, rates } = underlyingSeries(row, listing);
    const implied = volatilitySeriesOf(row, listing, name);
    const base = pairOf(name)?.base;
    return {
      traded: rates.map(([series]) => series),
      others: [
        ...(implied ? [implied] : []),
        ...listing.interestSeriesOf(row.currency),
        ...(base ? listing.interestSeriesOf(base) : []),
      ],
    };
  },

  build(row, market) {
    const { position } = row;
    const underlying = underlyingOf(row, market);
    const type = typeOf(position);
    const label = labelOf(position);
    if (dayOf(position.expiry ?? '') <= market.day)
      return expiredContract(row, { type, label }, underlying.quote.legs[0].factor);
    const vanilla = vanillaOf(row, market, underlying);
    const multiplier = multiplierOf(position);
    if (multiplier === null && position.quantity != null && !pairOf(underlying.name))
      report(
        row,
        isLikeContracts(position.quantity) ? 'contracts-or-units' : 'no-multiplier',
        underlying.name,
      );
    const price = quotedPrice(row, multiplier ?? 1);
    const ofPrice = price === null ? null : volatilityOfPrice(row, market, vanilla, underlying, price);
    const implied = impliedOf(row, market, vanilla, underlying, { price, ofPrice });
    const hasNoTimeValue = price !== null && ofPrice === null;
    if (hasNoTimeValue) report(row, 'no-time-value', label);
    const toExpiry = underlying.forecast.to(vanilla.years);
    if (100 * implied.volatility < LEAST_OF_FORECAST * toExpiry.forecast)
      report(row, 'tiny-implied-volatility', label);
    if (
      price !== null &&
      isOfAnotherScale(vanilla, underlying.spot, price, (100 * implied.volatility) / toExpiry.forecast)
    )
      report(row, 'strike-out-of-scale', label);
    const { quote: currency, price: rate } = market.quote(row, row.rates);
    const units =
      position.quantity == null
        ? unitsOfValue(
            row,
            position.price || valuation(vanilla)(underlying.spot, implied.volatility),
            underlying,
          )
        : position.quantity * (multiplier ?? 1);
    const pricer = new OptionPricer({
      option: vanilla,
      units: units * row.unit * rate,
      underlying,
      currency,
      day: market.day,
      curves: curvesOf(row, market, underlying),
      basis: hasNoTimeValue ? basisOfPrice(row, market, vanilla, underlying, { ...implied, price }) : 0,
      ...implied,
    });
    const { factor } = implied.driver;
    return {
      pricer,
      details: {
        type,
        label,
        exposure: pricer.greeks.delta,
        units,
        notional: units * row.unit * rate * underlying.spot,
        impliedVolatility: 100 * implied.volatility,
        volatilitySeries: factor.isModelled ? null : factor.name,
        ...(implied.isAssumed && { volatilityAssumed: true }),
        toExpiry,
        greeks: pricer.greeks,
      },
    };
  },
};

function labelOf(position: Position): string {
  const { instrument, expiry, strike } = position;
  return `${instrument.trim()} ${dateLabel(expiry ?? '')} ${numberLabel(strike ?? 0)} ${typeOf(position)}`;
}

function checkTerms(row: ContractRow): void {
  checkSize(row);
  requireTerm(row, 'strike', 'An option needs a strike. Give one, or name the option by its symbol.');
  requireTerm(row, 'expiry', 'An option needs an expiry. Give one, or name the option by its symbol.');
  checkPositive(row, 'strike');
  checkDate(row, 'expiry');
  checkChoice(row, 'exercise', EXERCISE_STYLES);
  checkRange(row, 'price', 0, 1e30, 'Give a price of zero or more. A sold option has a negative quantity.');
  checkRange(row, 'dividendYield', -50, 100, 'Give it in percent a year.');
  if (typeof row.position.impliedVolatility !== 'string')
    checkRange(row, 'impliedVolatility', 0.1, 1000, 'Give it in percent a year, from 0.1 to 1,000.');
}

/** The one that the row names, or else the underlying's `X IV`, or else the one that its other options name. */
function volatilitySeriesOf(row: ContractRow, listing: Listing, underlying: string): string | undefined {
  const given = row.position.impliedVolatility;
  return typeof given === 'string' && given.trim()
    ? listing.seriesOf(row, 'impliedVolatility', given)
    : (listing.names.find(`${underlying} IV`) ?? listing.volatilityNamedFor(row.position.instrument));
}

function vanillaOf(row: ContractRow, market: ContractMarket, { name }: Underlying): Vanilla {
  const { position } = row;
  const years = (dayOf(position.expiry ?? '') - market.day) / 365;
  const rate = market.interest(row, row.currency, years);
  const base = pairOf(name)?.base;
  const usualPayout = (): number =>
    base ? market.interest(row, base, years) : isOnFuture(name, market.listing) ? rate : 0;
  return {
    sign: typeOf(position) === 'call' ? 1 : -1,
    strike: position.strike ?? 0,
    years,
    rate,
    payout: position.dividendYield == null ? usualPayout() : position.dividendYield / 100,
    isAmerican: isAmerican(position),
  };
}

function curvesOf(row: ContractRow, market: ContractMarket, { name }: Underlying): CarryCurves {
  const rate = market.interestFactor(row, row.currency);
  if (row.position.dividendYield != null) return { rate, payout: null };
  const base = pairOf(name)?.base;
  return {
    rate,
    payout: base ? market.interestFactor(row, base) : isOnFuture(name, market.listing) ? rate : null,
  };
}

/** Today's implied volatility, as a fraction, and what moves it. A price wins over a number, and that over a series. */
function impliedOf(
  row: ContractRow,
  market: ContractMarket,
  vanilla: Vanilla,
  underlying: Underlying,
  { price, ofPrice }: Record<'price' | 'ofPrice', number | null>,
): { volatility: number; driver: VolatilityDriver; damping: number; isAssumed: boolean } {
  const given = row.position.impliedVolatility;
  const own = ofPrice ?? (typeof given === 'number' ? given / 100 : null);
  const name = volatilitySeriesOf(row, market.listing, underlying.name);
  if (name) {
    const { quote, price: level } = market.quote(row, [[name, 1]]);
    const driver = seriesDriver(quote);
    if (own === null) return { volatility: level / 100, driver, damping: 1, isAssumed: false };
    const damping = driver.dampingAt(vanilla.years);
    const whenQuoted = quote.on(quoteDayOf(row.position, market.day)) ?? level;
    return { volatility: own * (level / whenQuoted) ** damping, driver, damping, isAssumed: false };
  }
  report(row, 'modelled-volatility', underlying.name);
  const isAssumed = own === null && price === null;
  if (isAssumed) report(row, 'forecast-as-implied', underlying.name);
  const driver = underlying.modelledVolatility;
  const volatility = own ?? underlying.forecast.to(vanilla.years).forecast / 100;
  return { volatility, driver, damping: driver.dampingAt(vanilla.years), isAssumed };
}

function unitsOfValue(row: ContractRow, price: number, { spot }: Underlying): number {
  if (price > 1e-6 * spot) return (row.position.value ?? 0) / price;
  return refuse(
    row,
    'quantity',
    'The option is nearly worthless, so its value does not say how many are held. Give a quantity.',
  );
}
