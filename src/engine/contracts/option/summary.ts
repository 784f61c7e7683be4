import { groupBy } from '../../group-by';
import type { RiskFactor } from '../../portfolio/market/risk-factor';
import {
  netExposures,
  pnlOf,
  scenarioSet,
  type Exposure,
  type Pricer,
  type ScenarioSet,
} from '../../portfolio/seam';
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

interface Moved {
  pricer: Pricer;
  underlyings: Underlying[];
}

/** The positions that the underlyings of the options among them move. */
function movedAmong(pricers: Pricer[]): Moved[] {
  const all = new Set(pricers.flatMap((pricer) => (pricer instanceof OptionPricer ? pricer.underlying : [])));
  if (all.size === 0) return [];
  const byMover = groupBy([...all], (underlying) => moverOf(underlying).factor);
  return pricers
    .map((pricer) => ({ pricer, underlyings: underlyingsOf(pricer, byMover) }))
    .filter(({ underlyings }) => underlyings.length > 0);
}

function greeksByUnderlying(moved: Moved[]): Map<Underlying, Greeks> {
  const sums = new Map<Underlying, Greeks>();
  const add = (underlying: Underlying, greeks: Greeks): unknown =>
    sums.set(underlying, addGreeks(sums.get(underlying) ?? noGreeks(), greeks));
  for (const { pricer } of moved) if (pricer instanceof OptionPricer) add(pricer.underlying, pricer.greeks);
  for (const { pricer, underlyings } of moved) {
    if (pricer instanceof OptionPricer) continue;
    for (const underlying of underlyings) {
      const { factor, exposure: slope } = moverOf(underlying);
      add(underlying, { ...noGreeks(), delta: (netExposures([pricer]).get(factor) ?? 0) / slope });
    }
  }
  return sums;
}

const totalOf = (sums: Map<Underlying, Greeks>): Greeks => [...sums.values()].reduce(addGreeks, noGreeks());

/** Undefined for a book that holds no options. */
export function optionsSummaryOf(pricers: Pricer[]): OptionsSummary | undefined {
  const moved = movedAmong(pricers);
  if (moved.length === 0) return undefined;
  const sums = greeksByUnderlying(moved);
  return {
    greeks: totalOf(sums),
    underlyings: [...sums].map(([{ name }, greeks]) => ({ instrument: name, greeks })),
    grid: gridOf(moved),
  };
}

/** Both are over the same underlyings, so that they differ by the trades alone. Undefined without options. */
export function greeksAround(
  held: Pricer[],
  trades: Pricer[],
): Record<'before' | 'after', Greeks> | undefined {
  const moved = movedAmong([...held, ...trades]);
  if (moved.length === 0) return undefined;
  const before = moved.filter(({ pricer }) => !trades.includes(pricer));
  return { before: totalOf(greeksByUnderlying(before)), after: totalOf(greeksByUnderlying(moved)) };
}

/** An underlying is moved by its first series, whose slope turns an exposure into a delta. */
const moverOf = ({ quote }: Underlying): Exposure => quote.exposures('price', 1)[0];

/**
 * The underlyings that move a position, no two by the same series. A crossed exchange rate moves only what rests on
 * all of its series: a euro fund's US stocks are no position in USDJPY.
 */
function underlyingsOf(pricer: Pricer, byMover: Map<RiskFactor, Underlying[]>): Underlying[] {
  const free = new Set(pricer.exposures.map(({ factor }) => factor));
  const candidates = [...free]
    .flatMap((factor) => byMover.get(factor) ?? [])
    .sort((a, b) => b.quote.legs.length - a.quote.legs.length);
  if (pricer instanceof OptionPricer) candidates.unshift(pricer.underlying);
  return candidates.filter(({ quote: { legs } }) => {
    if (!legs.every(({ factor }) => free.has(factor))) return false;
    for (const { factor } of legs) free.delete(factor);
    return true;
  });
}

function gridOf(moved: Moved[]): PnlGrid {
  const profits = VOLATILITY_MOVES.map(() => PRICE_MOVES.map(() => 0));
  const alike = groupBy(moved, ({ underlyings }) => JSON.stringify(underlyings.map(({ name }) => name)));
  for (const group of alike.values()) {
    const pricers = group.map(({ pricer }) => pricer);
    const scenarios = priceScenarios(group[0].underlyings.map(moverOf));
    VOLATILITY_MOVES.forEach((points, row) =>
      pnlOf(pricers, { ...scenarios, volatilityShift: () => points }).forEach((profit, at) => {
        if (points !== 0 || PRICE_MOVES[at] !== 0) profits[row][at] += profit;
      }),
    );
  }
  return { priceMoves: PRICE_MOVES, volatilityMoves: VOLATILITY_MOVES, profits };
}

const priceScenarios = (movers: Exposure[]): ScenarioSet =>
  scenarioSet({ count: PRICE_MOVES.length }, (factor) => {
    const slope = movers.find((mover) => mover.factor === factor)?.exposure;
    const moveOf = (percent: number): number =>
      slope === undefined ? 0 : (factor.levelUnit ? percent / 100 : Math.log1p(percent / 100)) / slope;
    return Float64Array.from(PRICE_MOVES, moveOf);
  });
