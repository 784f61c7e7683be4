import { isoDate } from '../../calendar/days';
import { labelOf, type Holding } from '../holdings/holdings';
import type { RiskFactor } from '../market/risk-factor';
import { oneScenario, pnlOf, type Cause } from '../seam';
import type { BookPnl, PnlCause } from '../types';

/** The causes are switched on in this order, so each takes its cross terms with those before it. */
const MARKET_CAUSES: Cause[] = ['price', 'rate', 'volatility', 'currency'];

const noCauses = (): Record<PnlCause, number> => ({ price: 0, currency: 0, rate: 0, volatility: 0, time: 0 });

/** The hypothetical P&L of holdings that were valued at the close of `from`. A modelled factor stays: nobody observed it. */
export function explainPnl(
  holdings: Holding[],
  from: number,
  to: number,
  moveOf = (factor: RiskFactor): number => factor.moveBetween(from, to),
): BookPnl {
  const years = (to - from) / 365;
  const total = noCauses();
  const positions = holdings.map((holding) => {
    const { pricer } = holding;
    const causes = noCauses();
    const moved = new Set<RiskFactor>();
    let profit = 0;
    for (const cause of ['time', ...MARKET_CAUSES] as const) {
      for (const leg of pricer.exposures) if (leg.cause === cause) moved.add(leg.factor);
      const scenario = oneScenario(
        (factor) => (moved.has(factor) && !factor.isModelled ? moveOf(factor) : 0),
        years,
      );
      const reached = pnlOf([pricer], scenario)[0] + (pricer.carry?.(years) ?? 0);
      causes[cause] = reached - profit;
      total[cause] += causes[cause];
      profit = reached;
    }
    return { instrument: holding.name, label: labelOf(holding), group: holding.group, profit, causes };
  });
  const profit = positions.reduce((sum, position) => sum + position.profit, 0);
  return { from: isoDate(from), to: isoDate(to), profit, causes: total, positions };
}
