import { RESIDUALS } from '../../innovations/residual-grid';
import type { InputColumns } from '../../observations';
import type { Places } from '../places';
import { type LongRun, Recursion, SHARED_STATE, type Walk, type WalkingAverage } from '../recursion';
import { Averages, SLOW } from './averages';
import { damped } from './damping';
import { Outlook, type Terms } from './outlook';
import { Weights } from './weights';

const DAMPED_SQUARES = RESIDUALS.map((z) => damped(z * z, 1));

/** About this share of an input does not move with the day's squared return. */
const STEADY_SHARE = 0.6;

export const OWN_STATE = 1 + Averages.SIZE;
const LEAST_REVERSION = 0.055;

/**
 * The averages only estimate what they stand for, however well their weights are known. These are the log
 * standard deviations of their errors. The slow one's is about the sampling error of its mean of squares.
 */
const ERRORS = { fast: 0.13, slow: 0.18, level: 0.11, split: 1, reversion: 1.5 };
export const STATE_ERRORS = 5;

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

  project(variances: Float64Array, errors?: Float64Array): void {
    const outlook = new Outlook(this.weights, this.terms(errors));
    for (let day = 0; day < variances.length; day++) variances[day] = outlook.step();
  }

  /** The half-life is that of today's gap as it is forecast, so only the pace at which it closes is in error. */
  longRun(errors?: Float64Array): LongRun {
    const { level, reversion } = this.terms(errors);
    const halfLife = new Outlook(this.weights, { ...this.terms(), reversion }).halfLife();
    return { persistence: 0.5 ** (1 / halfLife), variance: this.weights.scale * level };
  }

  override nextUnder(errors: Float64Array): number {
    const { anchor, fast, slow, lift } = this.terms(errors);
    return (this.weights.omega * anchor + fast + slow) * (1 + lift);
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

  /**
   * The likelihood scores only the next day, and taken at its word it forgets too quickly for a month or a
   * year. So later days revert at the pace of traded prices, unless the level has a large share of the next day.
   */
  private terms(errors?: Float64Array): Terms {
    const { fast, weights, averages } = this;
    const [anchor, slow] = [weights.anchor(averages), weights.slow(averages)];
    const { level, year } = averages;
    const share = this.weights.omega / this.weights.scale;
    const reversion = LEAST_REVERSION + 1.5 * share ** 3;
    const lift = this.next / (weights.omega * anchor + fast + slow) - 1;
    if (!errors) return { level, anchor, fast, slow, reversion, lift };
    const recent = fast * Math.exp(ERRORS.fast * errors[0]) + slow * Math.exp(ERRORS.slow * errors[0]);
    // How much of that will last is less well known than its sum.
    const lasting = slow / (slow + fast * Math.exp(ERRORS.split * errors[4]));
    // In half of the draws the level has shifted, part or all of the way to the last year's.
    const shift = Math.min(1, Math.max(0, errors[2]));
    const levelFactor = Math.exp(ERRORS.level * errors[1]);
    return {
      level: (level + shift * (year - level)) * levelFactor,
      anchor: (anchor + shift * (year - anchor)) * levelFactor,
      fast: (1 - lasting) * recent,
      slow: lasting * recent,
      reversion: Math.sqrt(reversion * share) * Math.exp(ERRORS.reversion * errors[3]),
      lift,
    };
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
