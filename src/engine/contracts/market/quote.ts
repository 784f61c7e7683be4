import type { RiskFactor } from '../../portfolio/market/risk-factor';
import type { Cause, Exposure, ScenarioSet } from '../../portfolio/seam';

export interface Leg {
  factor: RiskFactor;
  power: number;
}

/** A level that a scenario takes to zero or below keeps this share of itself. */
const LEAST_SHARE = 1e-6;

const histories = new WeakMap<RiskFactor, Float64Array>();

/** The factor's price or level at a close; null before its first, and for a series of returns. */
export function levelOn(factor: RiskFactor, day: number): number | null {
  const { moves, levelUnit, instrument } = factor;
  if (instrument.last === null || day < factor.origin) return null;
  let stillToCome = histories.get(factor);
  if (!stillToCome) {
    stillToCome = new Float64Array(moves.length + 1);
    for (let at = moves.length - 1; at >= 0; at--) stillToCome[at] = stillToCome[at + 1] + moves[at];
    histories.set(factor, stillToCome);
  }
  const later = stillToCome[factor.countBy(day)];
  return levelUnit ? instrument.last - later : instrument.last * Math.exp(-later);
}

/** A positive price that is a product of series: one of them, a crossed exchange rate, or none, which is 1. */
export class Quote {
  private readonly logs = new WeakMap<ScenarioSet, Float64Array>();
  private readonly growths = new WeakMap<ScenarioSet, Float64Array>();

  /** A level's changes count as shares of where it stands on `day`. */
  constructor(
    readonly legs: Leg[],
    private readonly day: number,
  ) {}

  /** Null unless every series has a positive price by then. */
  on(day: number): number | null {
    let product = 1;
    for (const { factor, power } of this.legs) {
      const level = levelOn(factor, day);
      if (level === null || level <= 0) return null;
      product *= level ** power;
    }
    return product;
  }

  logMovesIn(scenarios: ScenarioSet): Float64Array {
    const [first] = this.legs;
    if (this.legs.length === 1 && first.power === 1 && !first.factor.levelUnit)
      return scenarios.movesOf(first.factor);
    let logs = this.logs.get(scenarios);
    if (logs) return logs;
    this.logs.set(scenarios, (logs = new Float64Array(scenarios.count)));
    for (const { factor, power } of this.legs) {
      const moves = scenarios.movesOf(factor);
      const slope = this.slopeOf(factor);
      for (let s = 0; s < logs.length; s++)
        logs[s] +=
          power * (factor.levelUnit ? Math.log(Math.max(LEAST_SHARE, 1 + slope * moves[s])) : moves[s]);
    }
    return logs;
  }

  /** Its price in each scenario over today's. */
  growthIn(scenarios: ScenarioSet): Float64Array {
    const growth = this.growths.get(scenarios) ?? this.logMovesIn(scenarios).map(Math.exp);
    this.growths.set(scenarios, growth);
    return growth;
  }

  /** Of a P&L whose slope in the logarithm of this price is `amount`. */
  exposures(cause: Cause, amount: number): Exposure[] {
    return this.legs.map(({ factor, power }) => ({
      factor,
      cause,
      exposure: amount * power * this.slopeOf(factor),
    }));
  }

  private slopeOf(factor: RiskFactor): number {
    return factor.levelUnit ? 1 / (levelOn(factor, this.day) ?? 1) : 1;
  }
}

/** Adds a P&L that `addLocal` gives at today's exchange rate, on a position of that `value`, as the rate moves too. */
export function addConverted(
  pnl: Float64Array,
  scenarios: ScenarioSet,
  currency: Quote,
  value: number,
  addLocal: (local: Float64Array) => void,
): void {
  if (currency.legs.length === 0) return addLocal(pnl);
  const local = new Float64Array(scenarios.count);
  addLocal(local);
  const growth = currency.growthIn(scenarios);
  for (let s = 0; s < local.length; s++) pnl[s] += local[s] * growth[s] + value * (growth[s] - 1);
}
