import { countUpTo } from '../../backtest/count-up-to';
import { dot } from '../../numerics/triangular';
import type { RiskFactor } from '../market/risk-factor';
import { linearPnl, pnlOf, scenarioSet, type Pricer, type ScenarioSet } from '../seam';
import { HEADLINE, measure, type RiskAt } from './measures';
import type { PnlDistribution } from './pnl-distribution';

/** The most by which the scenarios' own sampling error is corrected. */
const LARGEST_CORRECTION = 1.25;
/** A loss lies beyond the worst scenario's by at most so many times that one's distance from the 99% VaR. */
const FARTHEST_REACH = 10;

/**
 * Full revaluation. Errors in the factors' separate volatilities do not cancel where positions do, so each scenario
 * is first moved along the book's exposures until its linear P&L is the quantile of the same rank in the book's own
 * distribution. A book with a small option then has nearly the figures of the book without it.
 */
export class Revaluation {
  readonly scenarios: ScenarioSet;
  readonly pnl: Float64Array;
  readonly riskAt: RiskAt;

  constructor(
    pricers: Pricer[],
    exposures: Map<RiskFactor, number>,
    filtered: ScenarioSet,
    distribution: PnlDistribution,
  ) {
    const quantiles = distribution.hasRisk ? distribution.quantiles(filtered.count) : null;
    this.scenarios = quantiles ? calibrated(filtered, linearPnl(exposures, filtered), quantiles) : filtered;
    this.pnl = pnlOf(pricers, this.scenarios);
    const full = measure(this.pnl);
    const linear = quantiles && measure(quantiles);
    const ceiling = ceilingOf(this.pnl, full(HEADLINE.var).var);
    this.riskAt = (level) => {
      const risk = full(level);
      if (!linear) return risk;
      // The linear P&L's true figures are known, which shows how far so few scenarios fall from them.
      const [exact, sampled] = [distribution.riskAt(level), linear(level)];
      const threshold = Math.min(ceiling, risk.var * correction(exact.var, sampled.var));
      return {
        var: threshold,
        es: Math.max(threshold, Math.min(ceiling, risk.es * correction(exact.es, sampled.es))),
      };
    };
  }
}

/** Where the worst scenarios all lose alike, as a bought option loses its premium, no correction may go beyond them. */
function ceilingOf(pnl: Float64Array, valueAtRisk: number): number {
  const worst = -pnl.reduce((least, each) => Math.min(least, each));
  return worst + FARTHEST_REACH * Math.max(0, worst - valueAtRisk);
}

const correction = (exact: number, sampled: number): number =>
  exact > 0 && sampled > 0
    ? Math.max(1 / LARGEST_CORRECTION, Math.min(LARGEST_CORRECTION, exact / sampled))
    : 1;

/** Each factor takes up the gap by its regression on the linear P&L. */
function calibrated(filtered: ScenarioSet, linear: Float64Array, quantiles: Float64Array): ScenarioSet {
  const squares = dot(linear, linear);
  if (squares === 0) return filtered;
  const sorted = linear.toSorted();
  const gaps = linear.map((pnl) => quantiles[countUpTo(sorted, pnl) - 1] - pnl);
  return scenarioSet(filtered, (factor) => {
    const moves = filtered.movesOf(factor).slice();
    const slope = dot(linear, moves) / squares;
    for (let at = 0; at < moves.length; at++) moves[at] += slope * gaps[at];
    return moves;
  });
}
