import type { RiskFactor } from '../../../portfolio/market/risk-factor';
import type { ScenarioSet } from '../../../portfolio/seam';
import type { Quote } from '../../market/quote';

/** What moves the implied volatilities of some options: a series, or a model. */
export interface VolatilityDriver {
  readonly factor: RiskFactor;
  readonly quote: Quote;
  /** By how much an option with so many years to run follows its log moves. */
  dampingAt(years: number): number;
  logMovesIn(scenarios: ScenarioSet): Float64Array;
}

/** Implied volatilities move less the longer their term, about as its root. */
export const dampingBetween = (termDays: number, years: number): number =>
  Math.sqrt(termDays / (365 * years));

const USUAL_TERM_DAYS = 30;
const DAYS_IN = { D: 1, W: 7, M: 365 / 12, Y: 365 };

/** The term that a name such as `VIX3M`, `VIX9D` or `SPX IV 6M` gives, or else the VIX's. */
function termDaysOf(series: string): number {
  const [, count, unit] = /(?:VIX|IV|VOL)[ _-]?(\d{1,3}) ?([DWMY])\b/.exec(series.toUpperCase()) ?? [];
  return Number(count) > 0 ? Number(count) * DAYS_IN[unit as keyof typeof DAYS_IN] : USUAL_TERM_DAYS;
}

export function seriesDriver(quote: Quote): VolatilityDriver {
  const [{ factor }] = quote.legs;
  const termDays = termDaysOf(factor.name);
  return {
    factor,
    quote,
    dampingAt: (years) => Math.min(1, dampingBetween(termDays, years)),
    logMovesIn: (scenarios) => quote.logMovesIn(scenarios),
  };
}
