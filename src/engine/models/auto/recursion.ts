import { shockProbabilities, SHOCKS } from '../../innovations/shock-grid';
import { persistenceOf } from '../half-life';
import type { Places } from '../places';
import { type LongRun, Recursion, SHARED_STATE } from '../recursion';
import { Averages, FAST, SLOW, tamed } from './averages';

const TAMED_SQUARES = SHOCKS.map((z) => tamed(z * z, 1));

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
  /** What a tamed z² of either sign is multiplied by, for each side to bring half of the expected variance. */
  private onFall = -0.5;
  private onRise = -0.5;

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

  protected override imagine(_shock: number, z: number): void {
    if (this.onFall < 0) this.balanceSides();
    const square = this.next * tamed(z * z, 1);
    const fall = +(z < 0) * this.onFall * square;
    this.averages.step(fall + +(z > 0) * this.onRise * square, fall);
    this.weigh();
  }

  private weigh(): void {
    const { level, fast, falls, slow } = this.averages;
    this.next = this.omega * level + this.alpha * fast + this.gamma * falls + this.beta * slow;
  }

  private balanceSides(): void {
    const probabilities = shockProbabilities(this.law);
    const sides = [0, 0];
    for (let node = 0; node < SHOCKS.length; node++)
      sides[+(SHOCKS[node] < 0)] += probabilities[node] * TAMED_SQUARES[node];
    this.onRise = 0.5 / (this.scale * sides[0]);
    this.onFall = 0.5 / (this.scale * sides[1]);
  }
}
