import { dayOf } from '../../calendar/days';
import type { Rates } from '../../portfolio/holdings/currencies';
import type { RiskFactor } from '../../portfolio/market/risk-factor';
import type { Pricer } from '../../portfolio/seam';
import type { Position } from '../../portfolio/types';
import { expiredContract } from '../expired';
import type { ContractKind } from '../kind';
import { dateLabel, numberLabel } from '../labels';
import type { Listing } from '../market/listing';
import { pairOf, type Pair } from '../market/pair';
import type { Quote } from '../market/quote';
import { checkDate, checkPositive, checkSize, refuse, requireTerm, typeOf, type ContractRow } from '../row';

/** An agreed rate further than this factor from today's is of the pair the other way up, or in other units. */
const FARTHEST_STRIKE = 5;

/** One of the two payments: its present value in the book's currency, and the interest that discounts it. */
interface Payment {
  value: number;
  interest: number;
  /** A tenor of the curve that gave the interest. */
  tenor: RiskFactor | null;
  currency: Quote;
}

const labelOf = ({ instrument, expiry, strike }: Position): string =>
  `${instrument.trim()} ${dateLabel(expiry ?? '')} ${numberLabel(strike ?? 0)} forward`;

/** A currency forward: `quantity` of the pair's first currency, bought at `strike` for `expiry`. */
export const forward: ContractKind = {
  covers: (position) => typeOf(position) === 'forward',
  label: labelOf,
  currencyOf: ({ instrument }) => pairOf(instrument)?.quote ?? null,

  needs(row, listing) {
    const { base, quote } = pairIn(row);
    requireTerm(
      row,
      'quantity',
      `A forward needs a quantity: the ${base} that is bought, or sold if it is negative.`,
    );
    requireTerm(row, 'strike', `A forward needs a strike: the agreed price of one ${base} in ${quote}.`);
    requireTerm(row, 'expiry', 'A forward needs an expiry. Give the date on which it settles.');
    checkSize(row);
    checkPositive(row, 'strike');
    checkDate(row, 'expiry');
    return {
      traded: [base, quote].flatMap((code) => ratesIntoBook(row, listing, code).map(([series]) => series)),
      others: [base, quote].flatMap((code) => listing.interestSeriesOf(code)),
    };
  },

  build(row, market) {
    const { base, quote } = pairIn(row);
    const [strike, expiry] = [row.position.strike ?? 0, row.position.expiry ?? ''];
    const named = { type: 'forward', label: labelOf(row.position) };
    const [bought, sold] = [base, quote].map((code) => ({
      code,
      ...market.quote(row, ratesIntoBook(row, market.listing, code)),
    }));
    const years = (dayOf(expiry) - market.day) / 365;
    if (years <= 0) return expiredContract(row, named, [...bought.quote.legs, ...sold.quote.legs][0].factor);
    const spot = bought.price / sold.price;
    if (Math.max(strike / spot, spot / strike) > FARTHEST_STRIKE)
      refuse(
        row,
        'strike',
        `${strike} is far from today's rate of ${numberLabel(spot)}. Give the price of one ${base} in ${quote}.`,
      );
    const quantity = (row.position.quantity ?? 0) * (row.position.multiplier ?? 1);
    const payment = ({ code, quote: currency, price }: typeof bought, amount: number): Payment => {
      const interest = market.interest(row, code, years);
      return {
        value: amount * price * Math.exp(-interest * years),
        interest,
        tenor: market.interestFactor(row, code),
        currency,
      };
    };
    return {
      pricer: forwardPricer([payment(bought, quantity), payment(sold, -quantity * strike)], years),
      details: { ...named, exposure: quantity * bought.price },
    };
  },
};

function pairIn(row: ContractRow): Pair {
  return (
    pairOf(row.position.instrument) ??
    refuse(row, 'instrument', 'A forward is on a pair of currencies. Write it like EURUSD.')
  );
}

const ratesIntoBook = (row: ContractRow, listing: Listing, code: string): Rates =>
  listing.ratesOf(row, code, listing.currency ?? code);

function forwardPricer(payments: Payment[], term: number): Pricer {
  return {
    value: payments[0].value + payments[1].value,
    foreignValue: payments.find(({ currency }) => currency.legs.length > 0)?.value,
    isLinear: true,
    exposures: payments.flatMap(({ value, currency }) => currency.exposures('currency', value)),
    addPnl(scenarios, pnl) {
      for (const { value, tenor, currency } of payments) {
        const growth = currency.growthIn(scenarios);
        const discount = Math.exp(-term * ((tenor && scenarios.interestShift?.(tenor)) ?? 0));
        for (let s = 0; s < pnl.length; s++) pnl[s] += value * (discount * growth[s] - 1);
      }
    },
    carry: (years) =>
      payments.reduce((sum, { value, interest }) => sum + value * Math.expm1(interest * years), 0),
  };
}
