import { SHOCKS } from '../../innovations/shock-grid';
import { persistenceOf } from '../half-life';
import type { Places } from '../places';
import { type LongRun, Recursion, SHARED_STATE } from '../recursion';
import { Averages, FAST, SLOW, tamed } from './averages';

const TAMED_SQUARES = SHOCKS.map((z) => tamed(z * z, 1));
/** For the draw that is walking: what each node adds to the two weighted averages, as a share of the variance. */
const TO_FAST = new Float64Array(SHOCKS.length);
const TO_SLOW = new Float64Array(SHOCKS.length);

/**
 * h = ω level + α fast + γ falls + β slow. The weights add up to a scale near 1, with γ counted half. Days
 * to come feed the averages with h over that scale, so a forecast always returns to the level.
 */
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
    const { omega, alpha, gamma, beta, scale, averages } = this;
    const anchor = omega * averages.level;
    const news = (alpha + gamma / 2) / scale;
    const memory = beta / scale;
    let fast = alpha * averages.fast + gamma * averages.falls;
    let slow = beta * averages.slow;
    for (let day = 0; day < variances.length; day++) {
      const variance = (variances[day] = anchor + fast + slow);
      fast += FAST * (news * variance - fast);
      slow += SLOW * (memory * variance - slow);
    }
  }

  /** A tamed z² is scaled so that falls and rises each bring half of the variance that `project` expects. */
  override walk(nodes: Uint8Array, horizon: number, returns: Float64Array): void {
    const { alpha, gamma, beta, scale, averages, probabilities, mu, ar1 } = this;
    const sides = [0, 0];
    for (let node = 0; node < SHOCKS.length; node++)
      sides[+(SHOCKS[node] < 0)] += probabilities[node] * TAMED_SQUARES[node];
    for (let node = 0; node < SHOCKS.length; node++) {
      const fall = +(SHOCKS[node] < 0);
      const square = TAMED_SQUARES[node] / (2 * scale * sides[fall]);
      TO_FAST[node] = FAST * (alpha + gamma * fall) * square;
      TO_SLOW[node] = SLOW * beta * square;
    }
    const anchor = this.omega * averages.level;
    const firstFast = alpha * averages.fast + gamma * averages.falls;
    const firstSlow = beta * averages.slow;
    const firstGap = this.last - mu;
    for (let at = 0; at < nodes.length;) {
      for (let end = at + horizon, fast = firstFast, slow = firstSlow, gap = firstGap; at < end; at++) {
        const node = nodes[at];
        const variance = anchor + fast + slow;
        gap = ar1 * gap + Math.sqrt(variance) * SHOCKS[node];
        returns[at] = mu + gap;
        fast = (1 - FAST) * fast + TO_FAST[node] * variance;
        slow = (1 - SLOW) * slow + TO_SLOW[node] * variance;
      }
    }
  }

  longRun(): LongRun {
    const news = (this.alpha + this.gamma / 2) / this.scale;
    const memory = this.beta / this.scale;
    let fast = FAST * news;
    let slow = SLOW * memory;
    const persistence = persistenceOf(() => {
      const effect = fast + slow;
      fast += FAST * (news * effect - fast);
      slow += SLOW * (memory * effect - slow);
      return effect;
    });
    return { persistence, variance: this.scale * this.averages.level };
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

  private weigh(): void {
    const { level, fast, falls, slow } = this.averages;
    this.next = this.omega * level + this.alpha * fast + this.gamma * falls + this.beta * slow;
  }
}
