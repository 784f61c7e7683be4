// Risk factors give scenarios, a pricer turns a position and scenarios into P&L, and measures are functions of P&L
// vectors. A scenario knows no contract, and a pricer no model.
import { addScaled } from '../numerics/sum';
import type { RiskFactor } from './market/risk-factor';

/** Joint moves of risk factors. A move is a log return as a fraction, or a level's change in its own unit. */
export interface ScenarioSet {
  readonly count: number;
  /** The time that passes in each: the horizon over 252 in a VaR, and 0 in a stress test. */
  readonly years: number;
  /** Whether they are drawn for a VaR, and not observed or given as in a stress test. */
  readonly isSimulated: boolean;
  /** One move for each scenario, and zeros for a factor that stays. The array is shared: do not write to it. */
  movesOf(factor: RiskFactor): Float64Array;
  /** Points that a shock adds to the implied volatility of an option, whatever its level. */
  volatilityShift?(underlying: string, implied: RiskFactor): number;
  /** What a shock to the whole curve of this tenor adds to the interest that the curve gives, as a fraction. */
  interestShift?: (tenor: RiskFactor) => number;
}

export type Cause = 'price' | 'currency' | 'rate' | 'volatility';

export interface Exposure {
  factor: RiskFactor;
  cause: Cause;
  /** The slope of the P&L in the factor's move. */
  exposure: number;
}

/** A position that can be valued. Money is in the book's currency. */
export interface Pricer {
  /** The market value: 0 for a future, and null for a level. */
  readonly value: number | null;
  /** What its exchange rates act on, where that is not its value: a forward's foreign leg. */
  readonly foreignValue?: number;
  /** Every factor that moves it, its main one first. */
  readonly exposures: Exposure[];
  /** Whether a day's P&L is nearly proportional to the moves, as for anything but an option. */
  readonly isLinear: boolean;
  /** Adds its P&L under each scenario to `pnl`. */
  addPnl(scenarios: ScenarioSet, pnl: Float64Array): void;
  /** The interest that it earns in so many years. It counts in a P&L between two closes, and never in a VaR. */
  carry?(years: number): number;
  /** For the backtest of a position that is not linear: as it would have stood at that day's close. */
  on?(day: number): Pricer;
}

/** Each factor's moves are calculated when they are first asked for. */
export function scenarioSet(
  { count, years = 0, isSimulated = false }: Pick<ScenarioSet, 'count'> & Partial<ScenarioSet>,
  calculate: (factor: RiskFactor) => Float64Array,
): ScenarioSet {
  const known = new Map<RiskFactor, Float64Array>();
  return {
    count,
    years,
    isSimulated,
    movesOf(factor) {
      const moves = known.get(factor) ?? calculate(factor);
      known.set(factor, moves);
      return moves;
    },
  };
}

export const oneScenario = (moveOf: (factor: RiskFactor) => number, years = 0): ScenarioSet =>
  scenarioSet({ count: 1, years }, (factor) => Float64Array.of(moveOf(factor)));

/** The P&L of some positions together, under each scenario. */
export function pnlOf(pricers: Pricer[], scenarios: ScenarioSet): Float64Array {
  const pnl = new Float64Array(scenarios.count);
  for (const pricer of pricers) pricer.addPnl(scenarios, pnl);
  return pnl;
}

/** Some of the scenarios, by their places. */
export function pickScenarios(scenarios: ScenarioSet, places: number[]): ScenarioSet {
  const { years, isSimulated } = scenarios;
  return scenarioSet({ count: places.length, years, isSimulated }, (factor) => {
    const moves = scenarios.movesOf(factor);
    return Float64Array.from(places, (place) => moves[place]);
  });
}

/** The positions' net exposure to each factor, by name, so that the order of the rows changes no figure. */
export function netExposures(pricers: Pricer[]): Map<RiskFactor, number> {
  const net = new Map<RiskFactor, number>();
  for (const { exposures } of pricers)
    for (const { factor, exposure } of exposures) net.set(factor, (net.get(factor) ?? 0) + exposure);
  return new Map([...net].sort(([a], [b]) => (a.name < b.name ? -1 : 1)));
}

/** The P&L to first order in the moves. */
export function linearPnl(exposures: Iterable<[RiskFactor, number]>, scenarios: ScenarioSet): Float64Array {
  const pnl = new Float64Array(scenarios.count);
  for (const [factor, exposure] of exposures)
    if (exposure !== 0) addScaled(pnl, exposure, scenarios.movesOf(factor));
  return pnl;
}
