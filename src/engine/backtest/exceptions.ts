import type { BacktestDay, Side } from './types';

/** The one rule for an exception: the loss is strictly greater than the VaR. Both are in the same unit. */
export const exceedsVar = (pnl: number, valueAtRisk: number): boolean => -pnl > valueAtRisk;

/** Did the side that is held lose more that day than its VaR at this level? */
export function isException(
  day: Pick<BacktestDay, 'return' | 'risk'>,
  level: number,
  side: Side = 'long',
): boolean {
  const limit = day.risk.find((risk) => risk.level === level)?.var ?? Infinity;
  return exceedsVar(side === 'long' ? day.return : -day.return, limit);
}
