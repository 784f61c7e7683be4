// The specification of `assembly.ts`, which also prices single options, and whole batches where SIMD is missing.
import { europeanValue, payoffOf } from './european';
import { LEAST_LOG_VOLATILITY, MOST_LOG_VOLATILITY } from './layout';
import { premiumSurfaceOf } from './premium';
import type { Batch, Vanilla } from './types';

export const withinRange = (logVolatility: number): number =>
  Math.max(LEAST_LOG_VOLATILITY, Math.min(MOST_LOG_VOLATILITY, logVolatility));

/** The option's value as a function of the spot and the volatility. */
export function valuation(option: Vanilla): (spot: number, volatility: number) => number {
  if (option.years <= 0) return (spot) => payoffOf(option, spot);
  const { sign, strike } = option;
  const surface = premiumSurfaceOf(option);
  return (spot, volatility) => {
    const logVolatility = withinRange(Math.log(volatility));
    const european = europeanValue(option, spot, Math.exp(logVolatility));
    if (!surface) return european;
    const premium = surface.premium(sign * Math.log(strike / spot), logVolatility) ?? 0;
    return Math.max(payoffOf(option, spot), european + premium * (sign < 0 ? strike : spot));
  };
}

/** Adds `units × (value − base)` under each scenario to `sums`. */
export function addValuesPlain(
  option: Vanilla,
  batch: Batch,
  units: number,
  base: number,
  sums: Float64Array,
): void {
  const { spot, volatility, priceMoves, volatilityMoves, damping } = batch;
  const valueAt = valuation(option);
  for (let s = 0; s < priceMoves.length; s++) {
    const value = valueAt(
      spot * Math.exp(priceMoves[s]),
      volatility * Math.exp(damping * volatilityMoves[s]),
    );
    sums[s] += units * (value - base);
  }
}
