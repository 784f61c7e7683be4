import type { RiskFactor } from '../../portfolio/market/risk-factor';
import { pnlOf, scenarioSet, type Pricer } from '../../portfolio/seam';
import type { Greeks, OptionsSummary, PnlGrid } from '../results';
import { OptionPricer } from './pricer';
import type { Underlying } from './underlying';

const PRICE_MOVES = [-20, -10, -5, -2, 0, 2, 5, 10, 20];
const VOLATILITY_MOVES = [-5, 0, 5, 10, 20];

const noGreeks = (): Greeks => ({ delta: 0, gamma: 0, vega: 0, theta: 0 });

function addGreeks(sum: Greeks, { delta, gamma, vega, theta }: Greeks): Greeks {
  return {
    delta: sum.delta + delta,
    gamma: sum.gamma + gamma,
    vega: sum.vega + vega,
    theta: sum.theta + theta,
  };
}

/** Undefined for a book that holds no options. */
export function optionsSummaryOf(pricers: Pricer[]): OptionsSummary | undefined {
  const sums = new Map<Underlying, Greeks>();
  for (const pricer of pricers)
    if (pricer instanceof OptionPricer)
      sums.set(pricer.underlying, addGreeks(sums.get(pricer.underlying) ?? noGreeks(), pricer.greeks));
  if (sums.size === 0) return undefined;
  // An underlying is moved by its first series, whose slope turns an exposure into a delta.
  const movers = new Map(
    [...sums].map(([underlying, greeks]) => {
      const [{ factor, exposure: slope }] = underlying.quote.exposures('price', 1);
      return [factor, { slope, greeks }];
    }),
  );
  const moved = pricers.filter((pricer) => {
    if (pricer instanceof OptionPricer) return true;
    const shared = pricer.exposures.filter(({ factor }) => movers.has(factor));
    for (const { factor, exposure } of shared) {
      const mover = movers.get(factor);
      if (mover) mover.greeks.delta += exposure / mover.slope;
    }
    return shared.length > 0;
  });
  return {
    greeks: [...sums.values()].reduce(addGreeks),
    underlyings: [...sums].map(([{ name }, greeks]) => ({ instrument: name, greeks })),
    grid: gridOf(moved, (factor) => movers.get(factor)?.slope),
  };
}

function gridOf(pricers: Pricer[], slopeOf: (factor: RiskFactor) => number | undefined): PnlGrid {
  const scenarios = scenarioSet({ count: PRICE_MOVES.length }, (factor) => {
    const slope = slopeOf(factor);
    const moveOf = (percent: number): number =>
      slope === undefined ? 0 : (factor.levelUnit ? percent / 100 : Math.log1p(percent / 100)) / slope;
    return Float64Array.from(PRICE_MOVES, moveOf);
  });
  const profits = VOLATILITY_MOVES.map((points) =>
    Array.from(pnlOf(pricers, { ...scenarios, volatilityShift: () => points }), (profit, at) =>
      points === 0 && PRICE_MOVES[at] === 0 ? 0 : profit,
    ),
  );
  return { priceMoves: PRICE_MOVES, volatilityMoves: VOLATILITY_MOVES, profits };
}
