import { dayOf, isoDate } from '../../calendar/days';
import { setting, words } from '../../findings/words';
import { numberLabel } from '../labels';
import type { ContractMarket } from '../market/market';
import { quoteDayOf, refuse, type ContractRow } from '../row';
import { priceBounds, impliedVolatility } from './pricing/implied';
import { valuation } from './pricing/plain';
import type { Vanilla } from './pricing/types';
import type { Underlying } from './underlying';

/** A price within this share of the underlying of its lower bound is on it. */
const ROUNDING = 1e-7;
/** An option's mark and its underlying's close are taken at different moments, and may differ by this share. */
const TIMING = 0.005;
/** Interest and dividends that were not given may move the forward by so much a year, and the lower bound by this share. */
const UNKNOWN_CARRY = { aYear: 0.05, ofBound: 0.15 };

/** For one unit of the underlying. */
export function quotedPrice({ position }: ContractRow, multiplier: number): number | null {
  const { price, value, quantity, impliedVolatility: given } = position;
  if (price != null) return price;
  return typeof given !== 'number' && value && quantity ? Math.abs(value / (quantity * multiplier)) : null;
}

/** A European option deep in the money is worth its forward's payoff, which rests on interest and dividends. */
function carryAllowance({ position }: ContractRow, option: Vanilla, spot: number, least: number): number {
  const isKnown = option.sign > 0 ? position.dividendYield != null || option.payout !== 0 : option.rate !== 0;
  if (option.isAmerican || isKnown) return 0;
  return Math.min(UNKNOWN_CARRY.aYear * option.years * spot, UNKNOWN_CARRY.ofBound * least);
}

function whenQuoted(
  { position }: ContractRow,
  market: ContractMarket,
  today: Vanilla,
  underlying: Underlying,
): { day: number; spot: number; option: Vanilla } {
  const day = Math.max(
    quoteDayOf(position, market.day),
    ...underlying.quote.legs.map(({ factor }) => factor.origin),
  );
  const spot = underlying.quote.on(day) ?? underlying.spot;
  return { day, spot, option: { ...today, years: (dayOf(position.expiry ?? '') - day) / 365 } };
}

/** A price less the model's value, for an option in the money whose price no volatility gives. It stays as the market moves. */
export function basisOfPrice(
  row: ContractRow,
  market: ContractMarket,
  today: Vanilla,
  underlying: Underlying,
  { price, volatility }: { price: number; volatility: number },
): number {
  const { spot, option } = whenQuoted(row, market, today, underlying);
  return price > 0 && priceBounds(option, spot)[0] > 0 ? price - valuation(option)(spot, volatility) : 0;
}

/** The volatility that the price implies on the day that it was quoted, or null if it holds no time value. */
export function volatilityOfPrice(
  row: ContractRow,
  market: ContractMarket,
  today: Vanilla,
  underlying: Underlying,
  price: number,
): number | null {
  const { day, spot, option } = whenQuoted(row, market, today, underlying);
  const [least, most] = priceBounds(option, spot);
  if (price > least + ROUNDING * spot && price < most) return impliedVolatility(option, spot, price);
  const gap = least - price - TIMING * spot;
  if (price < most && gap < carryAllowance(row, option, spot, least)) return null;
  const column = row.position.price == null ? 'value' : 'price';
  const circumstances = `with ${underlying.name} at ${numberLabel(spot)} on ${isoDate(day)}`;
  if (price >= most)
    refuse(
      row,
      column,
      `A price of ${numberLabel(price)} is more than the option can be worth ${circumstances}. Give the price for one unit of the underlying, and check the multiplier.`,
    );
  const interest = option.isAmerican
    ? ''
    : words` A European option's also depends on its dividend yield and on ${setting('interestRate')}.`;
  return refuse(
    row,
    column,
    words`A price of ${numberLabel(price)} is below the option's intrinsic value of ${numberLabel(least)}, ${circumstances}. Correct the price, or give an implied volatility in its place.${interest}`,
  );
}

/** A strike this many times off the underlying, priced at this share of the smaller, at this many times the forecast volatility. */
const ANOTHER_SCALE = { strike: 1.7, price: 0.005, volatility: 4 };

/** Whether an option far out of the money costs what one near the money would, as one on SPY does when valued on SPX. */
export function isOfAnotherScale(
  { sign, strike }: Vanilla,
  spot: number,
  price: number,
  timesForecast: number,
): boolean {
  return (
    (strike / spot) ** sign > ANOTHER_SCALE.strike &&
    price > ANOTHER_SCALE.price * Math.min(strike, spot) &&
    timesForecast > ANOTHER_SCALE.volatility
  );
}
