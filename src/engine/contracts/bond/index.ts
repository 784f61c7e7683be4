import { dayOf } from '../../calendar/days';
import { setting, words } from '../../findings/words';
import type { RiskFactor } from '../../portfolio/market/risk-factor';
import type { Position } from '../../portfolio/types';
import { fractionOf, type Curve } from '../curve/curve';
import { expiredContract } from '../expired';
import type { Contract, ContractKind } from '../kind';
import { dateLabel, numberLabel } from '../labels';
import type { ContractMarket } from '../market/market';
import { levelOn } from '../market/quote';
import {
  checkChoice,
  checkDate,
  checkRange,
  checkSize,
  quoteDayOf,
  refuse,
  report,
  requireTerm,
  typeOf,
  type ContractRow,
} from '../row';
import { DAY_COUNTS } from '../terms';
import { cashFlowsOf, discountRate, yieldOf, type FixedBond } from './cash-flows';
import { checkCurveSource, curveNamesOf } from './curve-choice';
import { BondPricer } from './pricer';

const FREQUENCIES = [1, 2, 3, 4, 6, 12];
/** Bonds in these pay once a year, and others twice, unless the row says. */
const ANNUAL_CURRENCIES = ['EUR', 'CHF', 'SEK', 'NOK', 'DKK'];
const WIDEST_USUAL_SPREAD = 0.1;

/** A fixed-coupon bond: its cash flows on a curve, plus the constant spread that gives its price. */
export const bond: ContractKind = {
  // Without terms, a bond is valued by its own price series, or by its DV01 against a yield.
  covers: (position) =>
    typeOf(position) === 'bond' && position.dv01 == null && (position.maturity ?? position.coupon) != null,

  label: labelOf,

  needs(row, listing) {
    checkSize(row);
    requireTerm(row, 'maturity', 'A bond needs a maturity. Give the date on which it is repaid.');
    requireTerm(row, 'coupon', 'A bond needs a coupon. Give it in percent a year, or 0 if it pays none.');
    checkDate(row, 'maturity');
    checkRange(row, 'coupon', 0, 100, 'Give it in percent of the face value a year.');
    checkRange(row, 'price', 0.01, 500, 'Give the clean price in percent of the face value.');
    if (row.position.coupon !== 0 || row.position.frequency) checkChoice(row, 'frequency', FREQUENCIES);
    checkChoice(row, 'dayCount', DAY_COUNTS);
    const { spread } = row.position;
    return {
      traded: curveNamesOf(row, listing).tenors.map(({ series }) => series),
      others: spread ? [listing.seriesOf(row, 'spread', spread)] : [],
    };
  },

  build(row, market) {
    const { coupon, maturity, frequency, dayCount } = row.position;
    const terms: FixedBond = {
      coupon: coupon ?? 0,
      maturity: dayOf(maturity ?? ''),
      frequency: frequency || (ANNUAL_CURRENCIES.includes(row.currency ?? '') ? 1 : 2),
      dayCount: dayCount ?? 'ACT/ACT',
    };
    const label = labelOf(row.position);
    const curve = curveOf(row, market);
    if (terms.maturity <= market.day)
      return expiredContract(row, { type: 'bond', label }, curve.tenors[0].factor);
    if (curve.isForeignTo(row.currency)) report(row, 'foreign-curve', label);
    return valued(row, market, terms, curve, label);
  },
};

/** A name that gives the coupon or the year is a label already. */
function labelOf({ instrument, coupon, maturity }: Position): string {
  const name = instrument.trim();
  return /%|\b20\d\d\b/.test(name)
    ? name
    : `${name} ${numberLabel(coupon ?? 0)}% ${dateLabel(maturity ?? '')}`;
}

function curveOf(row: ContractRow, market: ContractMarket): Curve {
  const names = curveNamesOf(row, market.listing);
  checkCurveSource(row, names, market.factor(names.tenors[0].series, row.place).instrument.source);
  return (
    market.curve(row, names) ??
    refuse(
      row,
      'curve',
      words`The curve "${names.name}" has no tenors that are yields on the book's date. Read its series with ${setting('values', 'level')}.`,
    )
  );
}

function spreadSeriesOf(row: ContractRow, market: ContractMarket): RiskFactor | null {
  const { spread } = row.position;
  const factor = spread ? market.factor(market.listing.seriesOf(row, 'spread', spread), row.place) : null;
  if (!factor || factor.levelUnit) return factor;
  return refuse(
    row,
    'spread',
    words`${factor.name} is read as a price, and not as a spread. Read it with ${setting('values', 'level')}.`,
  );
}

/** With accrued interest, for a face of 100. A market value beside a face value includes the accrued interest. */
function quotedPrice(row: ContractRow, accrued: number): number | null {
  const { price, quantity, value, multiplier } = row.position;
  if (price != null) return price + accrued;
  if (!quantity || !value) return null;
  const percent = (100 * value) / (quantity * (multiplier ?? 1));
  if (percent > 0 && percent <= 500) return percent;
  return refuse(
    row,
    'quantity',
    `The value is ${numberLabel(percent)}% of the quantity. Give a bond's face value as its quantity.`,
  );
}

/** Today's, as a continuous fraction: that of the day on which the price was quoted, moved since by its series. */
function spreadOf(
  row: ContractRow,
  terms: FixedBond,
  curve: Curve,
  series: RiskFactor | null,
  day: number,
): number {
  const quoted = quoteDayOf(row.position, day);
  const quoteDay = curve.hasYieldsOn(quoted) ? quoted : day;
  const { accrued, payments } = cashFlowsOf(terms, quoteDay);
  const price = quotedPrice(row, accrued);
  if (price === null) return series ? (levelOn(series, day) ?? 0) * fractionOf(series) : 0;
  const discounted = payments.map(({ amount, years }) => ({
    amount: amount * curve.discount(years, quoteDay),
    years,
  }));
  return (
    discountRate(discounted, price) + (series ? series.moveBetween(quoteDay, day) * fractionOf(series) : 0)
  );
}

function valued(
  row: ContractRow,
  market: ContractMarket,
  terms: FixedBond,
  curve: Curve,
  label: string,
): Contract {
  const { quantity, multiplier, value } = row.position;
  const spreadSeries = spreadSeriesOf(row, market);
  const spread = spreadOf(row, terms, curve, spreadSeries, market.day);
  if (Math.abs(spread) > WIDEST_USUAL_SPREAD) report(row, 'wide-spread', label);
  const flows = cashFlowsOf(terms, market.day);
  const present = flows.payments.map(({ amount, years }) => ({
    value: amount * curve.discount(years, market.day) * Math.exp(-spread * years),
    years,
  }));
  const dirtyPrice = present.reduce((sum, payment) => sum + payment.value, 0);
  const { quote: currency, price: rate } = market.quote(row, row.rates);
  const hundreds =
    row.unit * rate * (quantity == null ? (value ?? 0) / dirtyPrice : (quantity * (multiplier ?? 1)) / 100);
  const pricer = new BondPricer({
    payments: present.map((payment) => ({ ...payment, value: hundreds * payment.value })),
    curve,
    spreadSeries,
    currency,
    passThrough: Math.exp(-spread / terms.frequency),
    carryRate: discountRate(flows.payments, dirtyPrice),
  });
  const { keyRates } = pricer;
  return {
    pricer,
    details: {
      type: 'bond',
      label,
      exposure: 100 * hundreds,
      accrued: hundreds * flows.accrued,
      yield: yieldOf(flows, terms.frequency, dirtyPrice),
      curve: curve.names.name,
      spread: 1e4 * spread,
      ...(spreadSeries && { spreadSeries: spreadSeries.name }),
      dv01: keyRates.reduce((sum, { dv01 }) => sum + dv01, 0),
      keyRates,
    },
  };
}
