// Measures are functions of a P&L vector, whose scenarios are equally likely. VaR and ES are positive losses.
import type { TailRisk } from '../types';
import { FITTED_SHARE, TailDistribution } from './tail-distribution';

/** Moves the `count` largest values to the end, in ascending order, and leaves the rest unordered. By Hoare's selection. */
export function sortLargest(values: Float64Array, count: number): Float64Array {
  const first = Math.max(0, values.length - count);
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[first];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < first) low = left;
    if (first < left) high = right;
  }
  values.subarray(first).sort();
  return values;
}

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
