import { dayOf } from '../../calendar/days';
import type { RiskFactor } from '../../portfolio/market/risk-factor';
import type { Pricer } from '../../portfolio/seam';
import type { Position } from '../../portfolio/types';
import { fractionOf } from '../curve/curve';
import type { ContractKind } from '../kind';
import { dateLabel } from '../labels';
import { addConverted, levelOn, type Quote } from '../market/quote';
import { checkDate, checkSize, refuse, report, typeOf, type ContractRow } from '../row';

/** A value under this share of quantity × multiplier × price is a margin or an open gain, and no notional. */
const LARGEST_MARGIN = 0.05;

const labelOf = ({ instrument, expiry }: Position): string =>
  `${instrument.trim()} ${expiry ? `${dateLabel(expiry)} ` : ''}future`;

/** A future is settled each day. It is worth nothing, and only its P&L is in its currency. */
export const future: ContractKind = {
  covers: (position) => typeOf(position) === 'future' && position.dv01 == null,

  label: labelOf,

  needs(row, listing) {
    checkSize(row);
    checkDate(row, 'expiry');
    return { traded: [listing.underlyingOf(row)], others: [] };
  },

  build(row, market) {
    const { expiry } = row.position;
    const factor = market.factor(market.listing.underlyingOf(row), row.place);
    const label = labelOf(row.position);
    if (expiry && dayOf(expiry) < market.day) report(row, 'expired-future', label);
    const { quote: currency, price: rate } = market.quote(row, row.rates);
    const level = levelOn(factor, market.day);
    const size = row.unit * rate * sizeOf(row, factor, level);
    const isYield = factor.levelUnit === 'percent' || factor.levelUnit === 'basis-points';
    const notional = factor.levelUnit ? level && size * level : size;
    return {
      pricer: futurePricer(factor, size, currency, isYield),
      details: {
        type: 'future',
        label,
        ...(isYield ? { exposure: null, dv01: (-1e-4 * size) / fractionOf(factor) } : { exposure: notional }),
      },
    };
  },
};

/** The notional; for a level, the P&L when it rises by one. A `value` is the notional, unless it is zero. */
function sizeOf(row: ContractRow, { name, levelUnit }: RiskFactor, level: number | null): number {
  const { value, quantity, multiplier, price } = row.position;
  const units = quantity == null ? null : quantity * (multiplier ?? 1);
  if (levelUnit) {
    if (units !== null) return units;
    if (levelUnit === 'plain' && level !== null && level > 0) return (value ?? 0) / level;
    return refuse(
      row,
      'quantity',
      `${name} is a level, so a notional does not say what its moves cost. Give a quantity and a multiplier.`,
    );
  }
  const notional = units === null ? null : units * (level ?? price ?? NaN);
  const isMargin =
    multiplier != null && notional !== null && Math.abs(value ?? 0) < LARGEST_MARGIN * Math.abs(notional);
  if (notional === null || (value && !isMargin)) return value ?? 0;
  return Number.isNaN(notional)
    ? refuse(row, 'value', `${name} holds returns and no price. Give the notional as the value.`)
    : notional;
}

function futurePricer(factor: RiskFactor, size: number, currency: Quote, isYield: boolean): Pricer {
  return {
    value: 0,
    isLinear: true,
    exposures: [
      { factor, cause: isYield ? 'rate' : 'price', exposure: size },
      ...currency.exposures('currency', 0),
    ],
    addPnl(scenarios, pnl) {
      const moves = scenarios.movesOf(factor);
      addConverted(pnl, scenarios, currency, 0, (local) => {
        for (let s = 0; s < local.length; s++)
          local[s] += size * (factor.levelUnit ? moves[s] : Math.expm1(moves[s]));
      });
    },
  };
}
