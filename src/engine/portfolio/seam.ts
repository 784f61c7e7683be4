// Risk factors give scenarios, a pricer turns a position and scenarios into P&L, and measures are functions of P&L
// vectors. A scenario knows no contract, and a pricer no model.
import type { RiskFactor } from './market/risk-factor';

/** Joint moves of risk factors. A move is a log return as a fraction, or a level's change in its own unit. */
export interface ScenarioSet {
  readonly count: number;
  /** The time that passes in each: the horizon over 252 in a VaR, and 0 in a stress test. */
  readonly years: number;
  /** One move for each scenario, and zeros for a factor that stays. The array is shared: do not write to it. */
  movesOf(factor: RiskFactor): Float64Array;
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
  /** Every factor that moves it, its main one first. */
  readonly exposures: Exposure[];
  /** Whether a day's P&L is nearly proportional to the moves, as for anything but an option. */
  readonly isLinear: boolean;
  /** Adds its P&L under each scenario to `pnl`. */
  addPnl(scenarios: ScenarioSet, pnl: Float64Array): void;
  /** For the backtest of a position that is not linear: as it would have stood at that day's close. */
  on?(day: number): Pricer;
}

/** Each factor's moves are calculated when they are first asked for. */
export function scenarioSet(
  count: number,
  years: number,
  calculate: (factor: RiskFactor) => Float64Array,
): ScenarioSet {
  const known = new Map<RiskFactor, Float64Array>();
  return {
    count,
    years,
    movesOf(factor) {
      const moves = known.get(factor) ?? calculate(factor);
      known.set(factor, moves);
      return moves;
    },
  };
}

export const oneScenario = (moveOf: (factor: RiskFactor) => number, years = 0): ScenarioSet =>
  scenarioSet(1, years, (factor) => Float64Array.of(moveOf(factor)));

/** The P&L of some positions together, under each scenario. */
export function pnlOf(pricers: Pricer[], scenarios: ScenarioSet): Float64Array {
  const pnl = new Float64Array(scenarios.count);
  for (const pricer of pricers) pricer.addPnl(scenarios, pnl);
  return pnl;
}
