import { SHOCKS } from '../../innovations/shock-grid';
import type { Places } from '../places';
import { type LongRun, Recursion, SHARED_STATE, type Walk, type WalkingAverage } from '../recursion';
import { Averages, FAST, SLOW, tamed } from './averages';

const TAMED_SQUARES = SHOCKS.map((z) => tamed(z * z, 1));

/** The next day's variance fades at this pace to a middle level, which hardly fades to the long run. */
const FADING = Math.exp(-1 / 45);
const MIDDLE_FADING = Math.exp(-1 / 1500);
/** How far the middle level lies from the long run towards the slow average, of which an excess counts as its log. */
const MIDDLE = 0.6;
/** Most histories lack the worst that can come, and too low a forecast costs more than too high a one. */
const ALLOWANCE = 1.04;

/** h = ω level + α fast + γ falls + β slow. The weights add up to a scale near 1, with γ counted half. */
export class Blend extends Recursion {
  private readonly omega: number = 0.5;
  private readonly alpha: number = 0.5;
  private readonly gamma: number = 0.5;
  private readonly beta: number = 0.5;
  private readonly scale: number = 0.5;
  private readonly averages: Averages;

  constructor(places: Places, draws: Float64Array, row: number) {
    super(places, draws, row);
    this.omega = draws[row + places.omega];
    this.alpha = draws[row + places.omega + 1];
    this.gamma = draws[row + places.omega + 2];
    this.beta = draws[row + places.omega + 3];
    this.scale = this.omega + this.alpha + this.gamma / 2 + this.beta;
    this.averages = new Averages(places.model.mean);
  }

  project(variances: Float64Array): void {
    const { level, slow } = this.averages;
    const longRun = this.longRun().variance;
    let middle = MIDDLE * longRun * (tamed(slow, ALLOWANCE * level, 1) / (ALLOWANCE * level) - 1);
    let recent = this.next - longRun - middle;
    for (let day = 0; day < variances.length; day++) {
      variances[day] = longRun + middle + recent;
      recent *= FADING;
      middle *= MIDDLE_FADING;
    }
  }

  longRun(): LongRun {
    return { persistence: FADING, variance: ALLOWANCE * this.scale * this.averages.level };
  }

  /**
   * Simulated days feed the averages, with a tamed z² that is scaled for falls and rises to bring half of
   * the variance each. Each day's variance is then lifted so that its mean is the forecast.
   */
  override planWalk(horizon: number): Walk {
    const { alpha, gamma, beta, scale, averages, probabilities, mu, ar1 } = this;
    let [rises, falls] = [0, 0];
    for (let node = 0; node < SHOCKS.length; node++) {
      if (SHOCKS[node] < 0) falls += probabilities[node] * TAMED_SQUARES[node];
      else rises += probabilities[node] * TAMED_SQUARES[node];
    }
    const averageOf = (start: number, pace: number, rise: number, fall: number): WalkingAverage => ({
      start,
      keep: 1 - pace,
      always: 0,
      rise: (pace * rise) / (2 * scale * rises),
      fall: (pace * fall) / (2 * scale * falls),
    });
    return {
      anchor: this.omega * averages.level,
      fast: averageOf(alpha * averages.fast + gamma * averages.falls, FAST, alpha, alpha + gamma),
      slow: averageOf(beta * averages.slow, SLOW, beta, beta),
      squares: TAMED_SQUARES,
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
    this.averages.save(states, at + SHARED_STATE);
  }

  /** The state may be any draw's. */
  override restore(states: Float64Array, at: number): this {
    super.restore(states, at);
    this.averages.restore(states, at + SHARED_STATE);
    this.weigh();
    return this;
  }

  protected startAt(variance: number): void {
    this.averages.startAt(variance);
    this.weigh();
  }

  protected override begin(_shocks: Float64Array, returns: Float64Array): void {
    this.averages.startOn(returns);
    this.weigh();
  }

  protected react(_shock: number, value: number): void {
    this.averages.observe(value);
    this.weigh();
  }

  /** Each day's forecast over the mean variance of the paths. */
  private liftsOver(horizon: number): Float64Array {
    const { omega, alpha, gamma, beta, scale, averages } = this;
    const lifts = new Float64Array(horizon);
    this.project(lifts);
    let fast = alpha * averages.fast + gamma * averages.falls;
    let slow = beta * averages.slow;
    for (let day = 0; day < horizon; day++) {
      const variance = omega * averages.level + fast + slow;
      lifts[day] /= variance;
      fast += FAST * (((alpha + gamma / 2) / scale) * variance - fast);
      slow += SLOW * ((beta / scale) * variance - slow);
    }
    return lifts;
  }

  private weigh(): void {
    const { level, fast, falls, slow } = this.averages;
    this.next = this.omega * level + this.alpha * fast + this.gamma * falls + this.beta * slow;
  }
}
