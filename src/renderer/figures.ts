import type { RiskFigure } from '../engine/risk/types';

/** The one-day 99% figures, which stand for an instrument's risk where there is room for no more. */
export function headlineRisk(risk: RiskFigure[]): RiskFigure | undefined {
  return risk.find(({ horizon, level }) => horizon === 1 && level === 0.99);
}

/** By how many percent `now` is above `before`. */
export function percentChange(now: number, before: number | null): number | null {
  return before === null ? null : 100 * (now / before - 1);
}
