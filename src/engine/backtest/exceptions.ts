import type { BacktestDay, Side } from './types';

/** Did the side that is held lose more that day than its VaR at this level? */
export function isException(
  day: Pick<BacktestDay, 'return' | 'risk'>,
  level: number,
  side: Side = 'long',
): boolean {
  const limit = day.risk.find((risk) => risk.level === level)?.var ?? Infinity;
  return (side === 'long' ? -day.return : day.return) > limit;
}
