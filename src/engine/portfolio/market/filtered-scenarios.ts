import { Random } from '../../numerics/random';
import { mean } from '../../numerics/statistics';
import { scenarioSet, type ScenarioSet } from '../seam';
import { spanOf } from './calendar';
import type { Filtered } from './filter';
import type { FactorHistory } from './history';
import type { RiskFactor } from './risk-factor';

export const SCENARIO_DAYS = 1000;
/** Fewer days are used again, mirrored, until there are this many scenarios. */
const FEWEST_SCENARIOS = 250;
/** A longer horizon sums this many days, each scaled up. */
const MOST_SUMMED_DAYS = 20;

/** Residuals with a variance of 1 and heavy tails have about this root mean square, once each is held within ±3. */
const LEAST_BOUNDED_SIZE = 0.85;

function boundedSize(residuals: Float64Array): number {
  let total = 0;
  for (let at = 0; at < residuals.length; at++) total += Math.min(9, residuals[at] * residuals[at]);
  return Math.sqrt(total / residuals.length);
}

/** Filtered historical simulation: each factor's past standardised residuals, at the volatility of a later day. */
export class FilteredScenarios {
  private readonly known = new Map<RiskFactor, { filtered: Filtered; residuals: Float64Array }>();

  constructor(
    private readonly history: FactorHistory,
    private readonly filter: (factor: RiskFactor) => Filtered,
  ) {}

  /** For the day after the close of `day`, from the history's days before `end`. */
  nextDay(day: number, end = this.history.count): ScenarioSet {
    const available = Math.min(end, SCENARIO_DAYS);
    const count = Math.max(FEWEST_SCENARIOS, available);
    return scenarioSet({ count, years: this.history.years, isSimulated: true }, (factor) => {
      const { filtered, residuals } = this.of(factor);
      const volatility = this.unitOf(factor) * filtered.volatilities[factor.countBy(day)];
      const moves = new Float64Array(count);
      for (let at = 0; at < available; at++) moves[at] = volatility * residuals[end - available + at];
      for (let at = available; at < count && available > 0; at++) moves[at] = -moves[at - available];
      return moves;
    });
  }

  /**
   * The same for figures that rest on one factor alone. A weighted average leans on the whole past, so under a peg it
   * leaves residuals far smaller than 1, which after the break would hide most of the risk. These are scaled up.
   */
  calibrated(day: number): ScenarioSet {
    const scenarios = this.nextDay(day);
    return scenarioSet(scenarios, (factor) => {
      const moves = scenarios.movesOf(factor);
      const size = boundedSize(this.of(factor).residuals.subarray(-SCENARIO_DAYS));
      return size > 0 && size < LEAST_BOUNDED_SIZE
        ? moves.map((move) => (move * LEAST_BOUNDED_SIZE) / size)
        : moves;
    });
  }

  /** Sums of days drawn at random, the same for every factor, at the volatilities that are expected for them. */
  over(horizon: number, seed: number): ScenarioSet {
    const { count: end, years } = this.history;
    const available = Math.min(end, SCENARIO_DAYS);
    const summed = Math.min(horizon, MOST_SUMMED_DAYS);
    const random = new Random(seed, 'paths');
    const draws = Int32Array.from({ length: SCENARIO_DAYS * summed }, () => random.uniform() * available);
    return scenarioSet({ count: SCENARIO_DAYS, years: horizon * years, isSimulated: true }, (factor) => {
      const { filtered, residuals } = this.of(factor);
      const periods = Math.ceil(horizon / spanOf(factor, this.history.daysPerYear));
      const volatility =
        this.unitOf(factor) * Math.sqrt((mean(filtered.expected(periods)) * horizon) / summed);
      const sums = new Float64Array(SCENARIO_DAYS);
      for (let at = 0; at < draws.length; at++)
        sums[at % SCENARIO_DAYS] += residuals[end - 1 - draws[at]] ?? 0;
      const drift = mean(sums);
      return sums.map((sum) => volatility * (sum - drift));
    });
  }

  /** What turns the series' own volatility into that of a move over one day of the book. */
  private unitOf(factor: RiskFactor): number {
    const { daysPerYear } = this.history;
    const pace = factor.periodsPerYear / daysPerYear;
    return factor.scale * Math.sqrt(pace > 2 ? pace : 1 / spanOf(factor, daysPerYear));
  }

  private of(factor: RiskFactor): { filtered: Filtered; residuals: Float64Array } {
    let found = this.known.get(factor);
    if (!found) {
      const { days } = this.history;
      const filtered = this.filter(factor);
      const unit = this.unitOf(factor);
      const moves = this.history.movesOf(factor);
      const residuals = new Float64Array(moves.length);
      for (let t = 0, at = factor.countBy(days[0]); t < moves.length; t++) {
        while (at < factor.days.length && factor.days[at] <= days[t]) at++;
        const volatility = unit * filtered.volatilities[at];
        if (volatility > 0) residuals[t] = moves[t] / volatility;
      }
      this.known.set(factor, (found = { filtered, residuals }));
    }
    return found;
  }
}
