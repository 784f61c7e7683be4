import { labelOf, type Holding } from '../holdings/holdings';
import type { ScenarioSet } from '../seam';
import type { Scenario } from '../types';

const LARGEST_LISTED = 10;

/** The holdings' P&L under one scenario. */
export function outcomeOf(holdings: Holding[], scenario: ScenarioSet): Pick<Scenario, 'profit' | 'largest'> {
  const profits = new Map<string, number>();
  const pnl = new Float64Array(1);
  for (const holding of holdings) {
    pnl[0] = profits.get(labelOf(holding)) ?? 0;
    holding.pricer.addPnl(scenario, pnl);
    profits.set(labelOf(holding), pnl[0]);
  }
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
