import { RESIDUALS } from '../../innovations/residual-grid';
import type { InputColumns } from '../../observations';
import type { Places } from '../places';
import { type LongRun, Recursion, SHARED_STATE, type Walk, type WalkingAverage } from '../recursion';
import { Averages, SLOW } from './averages';
import { damped } from './damping';
import { longRunVariance, Outlook, type Terms } from './outlook';
import { dynamicsUnder, termsUnder } from './state-errors';
import { Weights } from './weights';

const DAMPED_SQUARES = RESIDUALS.map((z) => damped(z * z, 1));

/** About this share of an input does not move with the day's squared return. */
const STEADY_SHARE = 0.6;

export const OWN_STATE = 1 + Averages.SIZE;

/** h = ω level + α fast + γ falls + β slow, moved towards the implied variance by η. */
export class Blend extends Recursion {
  private readonly weights: Weights;
  private readonly averages: Averages;
  /** α fast + γ falls. */
  private fast = 0.5;

  constructor(places: Places, draws: Float64Array, row: number) {
    super(places, draws, row);
    this.weights = new Weights(places, draws, row);
    this.averages = new Averages(places.model);
  }

  override get nextIfMoved(): number {
    return this.next * this.averages.span;
  }

  project(variances: Float64Array, errors?: Float64Array): void {
    const { weights } = this;
    const terms = this.terms(errors);
    const outlook = new Outlook(weights, terms, dynamicsUnder(errors, weights, terms));
    for (let day = 0; day < variances.length; day++) variances[day] = outlook.step();
    // The same to the last digit as where the next day is asked for alone.
    variances[0] = errors ? this.varianceOf(terms) : this.next;
  }

  /** The half-life is that of today's gap as it is forecast, so only the pace at which it closes is in error. */
  longRun(errors?: Float64Array): LongRun {
    const { weights } = this;
    const terms = this.terms();
    const dynamics = dynamicsUnder(errors, weights, terms);
    const halfLife = new Outlook(weights, terms, dynamics).halfLife();
    return {
      persistence: 0.5 ** (1 / halfLife),
      variance: longRunVariance(weights, this.terms(errors), dynamics),
    };
  }

  override nextUnder(errors: Float64Array): number {
    return this.varianceOf(this.terms(errors));
  }

  /**
   * Simulated days feed the averages, with a damped z² that is scaled for falls and rises to bring half of
   * the variance each. Each day's variance is then lifted so that its mean is the forecast.
   */
  override planWalk(horizon: number): Walk {
    const { probabilities, mu, ar1 } = this;
    const { omega, alpha, gamma, beta, lambda, scale } = this.weights;
    const squares = this.simulatedSquares();
    let [rises, falls] = [0, 0];
    for (let node = 0; node < RESIDUALS.length; node++) {
      if (RESIDUALS[node] < 0) falls += probabilities[node] * squares[node];
      else rises += probabilities[node] * squares[node];
    }
    const averageOf = (start: number, pace: number, rise: number, fall: number): WalkingAverage => ({
      start,
      keep: 1 - pace,
      always: 0,
      rise: (pace * rise) / (2 * scale * rises),
      fall: (pace * fall) / (2 * scale * falls),
    });
    return {
      anchor: omega * this.weights.anchor(this.averages),
      fast: averageOf(this.fast, lambda, alpha, alpha + gamma),
      slow: averageOf(this.weights.slow(this.averages), SLOW, beta, beta),
      squares,
      lifts: this.liftsOver(horizon),
      mu,
      ar1,
      gap: this.last - mu,
    };
  }

  override isStationary(): boolean {
    return true;
  }

  override save(states: Float64Array, at: number): void {
    super.save(states, at);
    states[at + SHARED_STATE] = this.fast;
    this.averages.save(states, at + SHARED_STATE + 1);
  }

  override restore(states: Float64Array, at: number): this {
    super.restore(states, at);
    this.fast = states[at + SHARED_STATE];
    this.averages.restore(states, at + SHARED_STATE + 1);
    this.weigh();
    return this;
  }

  protected startAt(variance: number): void {
    this.averages.startAt(variance);
    this.fast = this.weights.fast * variance;
    this.weigh();
  }

  protected override begin(_residuals: Float64Array, returns: Float64Array): void {
    this.fast = this.weights.fast * this.averages.startOn(returns).slow;
    this.weigh();
  }

  protected react(_residual: number, value: number, inputs?: InputColumns, day = 0): void {
    const { averages } = this;
    averages.observe(value, inputs, day);
    if (value !== 0)
      this.fast = this.weights.stepped(this.fast, averages.news, averages.excess, averages.isFall);
    this.weigh();
  }

  private weigh(): void {
    this.next = this.weights.variance(this.averages, this.fast);
  }

  private varianceOf({ anchor, fast, slow, lift, moving }: Terms): number {
    return (this.weights.omega * anchor + fast + slow) * (1 + lift) * moving;
  }

  private terms(errors?: Float64Array): Terms {
    const { fast, weights, averages } = this;
    const anchor = weights.anchor(averages);
    const slow = weights.slow(averages);
    const terms: Terms = {
      level: averages.levels.longRun,
      anchor,
      fast,
      slow,
      lift: this.nextIfMoved / (weights.omega * anchor + fast + slow) - 1,
      moving: 1 / averages.span,
    };
    return errors ? termsUnder(errors, terms, weights, averages.levels) : terms;
  }

  /** What each node counts as its news. Inputs are steadier than a squared return, and their weights rely on that. */
  private simulatedSquares(): Float64Array {
    const { rho, eta } = this.weights;
    const noisy = (1 - STEADY_SHARE * rho) * (1 - STEADY_SHARE * eta);
    return noisy === 1 ? DAMPED_SQUARES : DAMPED_SQUARES.map((square) => 1 + noisy * (square - 1));
  }

  /** Each day's forecast over the mean variance of the paths. */
  private liftsOver(horizon: number): Float64Array {
    const { weights } = this;
    const lifts = new Float64Array(horizon);
    this.project(lifts);
    const anchor = weights.anchor(this.averages);
    let [fast, slow] = [this.fast, weights.slow(this.averages)];
    for (let day = 0; day < horizon; day++) {
      const variance = weights.omega * anchor + fast + slow;
      lifts[day] /= variance;
      fast += weights.lambda * ((weights.fast / weights.scale) * variance - fast);
      slow += SLOW * ((weights.beta / weights.scale) * variance - slow);
    }
    return lifts;
  }
}
