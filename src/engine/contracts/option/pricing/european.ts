import { cumulativeNormal } from './normal';
import type { Vanilla } from './types';

export const payoffOf = ({ sign, strike }: Vanilla, spot: number): number =>
  Math.max(0, sign * (spot - strike));

/** Black, Scholes and Merton's formula. By its `payout` it is also Black's, and Garman and Kohlhagen's. */
export function europeanValue(option: Vanilla, spot: number, volatility: number): number {
  const { sign, strike, years, rate, payout } = option;
  const held = spot * Math.exp(-payout * years);
  const paid = strike * Math.exp(-rate * years);
  const deviation = volatility * Math.sqrt(years);
  const d1 = Math.log(held / paid) / deviation + deviation / 2;
  return Math.max(
    0,
    sign * (held * cumulativeNormal(sign * d1) - paid * cumulativeNormal(sign * (d1 - deviation))),
  );
}
