// Three-month implied volatility where it has no history. With σ the underlying's forecast volatility and z its
// standardised residual, its logarithm is
//   0.15 ln σ + 0.35 × (a moving average of ln σ) + 0.045 ρ × (a decaying sum of z),
// where ρ is the correlation of z with the next change in ln σ. A VaR adds noise, since the underlying explains only
// about a third of an implied volatility's variance. The weights are round figures from regressions on the implied
// volatilities of an index, a commodity and five stocks, which differ little.
import { isoDate } from '../../../calendar/days';
import { RiskFactor } from '../../../portfolio/market/risk-factor';
import type { ScenarioSet } from '../../../portfolio/seam';
import { Quote } from '../../market/quote';
import { normalDraws } from './draws';
import { dampingBetween, type VolatilityDriver } from './driver';

const TERM_DAYS = 91;
/** Shorter options move no more than those of this term. */
const SHORTEST_DAYS = 30;
const WEIGHTS = { forecast: 0.15, average: 0.35, leverage: 0.045 };
const DECAY = 0.95;
const LARGEST_RESIDUAL = 10;

/** Of a day's noise, in the logarithm. It reverts, and so grows more slowly than the root of time. */
const NOISE = { deviation: 0.045, growth: 0.42 };
/** Tukey's h, which gives the noise about the tails of a t distribution with 5 degrees of freedom. */
const TAIL_WEIGHT = 0.1;

/** In percent, for each of the underlying's days up to `day`. */
function modelledMoves(underlying: RiskFactor, day: number): number[] {
  const moves = underlying.moves.subarray(0, underlying.countBy(day));
  const volatilities = underlying
    .filteredTo(day, underlying.posteriorOn(day))
    .volatilities.map((each) => each * underlying.scale);
  const least = 1e-3 * volatilities.reduce((sum, each) => sum + each / volatilities.length, Number.MIN_VALUE);
  const logs = volatilities.map((volatility) => Math.log(Math.max(least, volatility)));
  const residuals = moves.map((move, t) =>
    Math.max(-LARGEST_RESIDUAL, Math.min(LARGEST_RESIDUAL, move / Math.exp(logs[t]) || 0)),
  );
  let [cross, residualSquares, changeSquares] = [0, 0, 0];
  residuals.forEach((residual, t) => {
    const change = logs[t + 1] - logs[t];
    cross += residual * change;
    residualSquares += residual * residual;
    changeSquares += change * change;
  });
  const leverage = WEIGHTS.leverage * (cross / Math.sqrt(residualSquares * changeSquares) || 0);
  let [average, sum] = [logs[0], 0];
  return Array.from(residuals, (residual, t) => {
    const [ofAverage, ofSum] = [(1 - DECAY) * (logs[t + 1] - average), residual - (1 - DECAY) * sum];
    average += ofAverage;
    sum += ofSum;
    return (
      100 * (WEIGHTS.forecast * (logs[t + 1] - logs[t]) + WEIGHTS.average * ofAverage + leverage * ofSum)
    );
  });
}

/** Fat-tailed numbers with a variance of 1. */
const noiseFor = (name: string, count: number): Float64Array =>
  normalDraws('implied volatility', name, count).map(
    (z) => z * Math.exp((TAIL_WEIGHT * z * z) / 2) * (1 - 2 * TAIL_WEIGHT) ** 0.75,
  );

export class ModelledVolatility implements VolatilityDriver {
  readonly factor: RiskFactor;
  readonly quote: Quote;
  private noise: Float64Array = new Float64Array(0);
  private readonly simulated = new WeakMap<ScenarioSet, Float64Array>();

  constructor(
    private readonly underlying: RiskFactor,
    day: number,
  ) {
    const name = `${underlying.name} modelled implied volatility`;
    const values = modelledMoves(underlying, day);
    const series = {
      name,
      dates: underlying.instrument.series.dates?.slice(0, values.length) ?? null,
      values,
    };
    this.factor = new RiskFactor(
      { series, posterior: null, last: 1, firstDate: isoDate(underlying.origin) },
      name,
    );
    this.factor.isModelled = true;
    this.quote = new Quote([{ factor: this.factor, power: 1 }], day);
  }

  dampingAt(years: number): number {
    return dampingBetween(TERM_DAYS, Math.max(years, SHORTEST_DAYS / 365));
  }

  logMovesIn(scenarios: ScenarioSet): Float64Array {
    const explained = scenarios.movesOf(this.factor);
    if (!scenarios.isSimulated) return explained;
    let moves = this.simulated.get(scenarios);
    if (moves) return moves;
    if (this.noise.length !== scenarios.count) this.noise = noiseFor(this.underlying.name, scenarios.count);
    const deviation = NOISE.deviation * (252 * scenarios.years) ** NOISE.growth;
    this.simulated.set(scenarios, (moves = explained.map((move, s) => move + deviation * this.noise[s])));
    return moves;
  }
}
