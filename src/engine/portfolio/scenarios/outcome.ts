import { profitOf, type Holding } from '../holdings/holdings';
import type { RiskFactor } from '../market/risk-factor';
import type { Scenario } from '../types';

const LARGEST_LISTED = 10;

/** What the holdings make, given each series' move. */
export function outcomeOf(
  holdings: Holding[],
  moveOf: (factor: RiskFactor) => number,
): Pick<Scenario, 'profit' | 'largest'> {
  const profits = new Map<string, number>();
  for (const holding of holdings)
    profits.set(holding.name, (profits.get(holding.name) ?? 0) + profitOf(holding, moveOf));
  const all = [...profits].map(([instrument, profit]) => ({ instrument, profit }));
  return {
    profit: all.reduce((sum, { profit }) => sum + profit, 0),
    largest: all
      .filter(({ profit }) => profit !== 0)
      .sort((a, b) => Math.abs(b.profit) - Math.abs(a.profit))
      .slice(0, LARGEST_LISTED)
      .sort((a, b) => a.profit - b.profit),
  };
}
