// Measures are functions of a P&L vector, whose scenarios are equally likely. VaR and ES are positive losses.
import { sortLargest } from '../../numerics/select';
import type { TailRisk } from '../types';
import { FITTED_SHARE, TailDistribution } from './tail-distribution';

/** The confidence levels of a book's headline. */
export const HEADLINE = { var: 0.99, es: 0.975 };

export type RiskAt = (level: number) => TailRisk;

export const headlineOf = (riskAt: RiskAt): TailRisk => ({
  var: riskAt(HEADLINE.var).var,
  es: riskAt(HEADLINE.es).es,
});

/** For 250 scenarios or more. */
export function measure(pnl: Float64Array): RiskAt {
  const losses = new TailDistribution(pnl.map((value) => 0 - value).sort());
  return (level) => ({ var: losses.quantile(1 - level), es: losses.shortfall(1 - level) });
}

/** The same headline as `measure` gives, from the tail alone, for thousands of positions. It writes over `pnl`. */
export function takeHeadline(pnl: Float64Array): TailRisk {
  for (let at = 0; at < pnl.length; at++) pnl[at] = 0 - pnl[at];
  const losses = new TailDistribution(sortLargest(pnl, Math.round(FITTED_SHARE * pnl.length) + 1));
  return { var: losses.quantile(1 - HEADLINE.var), es: losses.shortfall(1 - HEADLINE.es) };
}

/** The places of the `count` lowest values, the lowest first. */
export function worstPlaces(pnl: Float64Array, count: number): number[] {
  const cut = pnl.toSorted()[Math.min(count, pnl.length) - 1];
  const places: number[] = [];
  for (let at = 0; at < pnl.length; at++) if (pnl[at] <= cut) places.push(at);
  return places.sort((a, b) => pnl[a] - pnl[b]).slice(0, count);
}
