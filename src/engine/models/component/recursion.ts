import { persistenceOf } from './half-life';
import type { Places } from '../places';
import { type LongRun, Recursion, SHARED_STATE } from '../recursion';
import { ALPHA, BETA, GAMMA, PHI, RHO } from './slots';

/**
 * The level is q = ω + φ e² + (ρ − φ) q, and the variance h = (1 − r) q + (α + γ after a fall) e² + β h,
 * with the new q and r = α + γ/2 + β. Both are positive by construction, unlike Engle and Lee's.
 */
export class Component extends Recursion {
  private readonly omega: number = 0.5;
  private readonly alpha: number = 0.5;
  private readonly gamma: number = 0.5;
  private readonly beta: number = 0.5;
  private readonly phi: number = 0.5;
  /** ρ − φ, and 1 − r. */
  private readonly kept: number = 0.5;
  private readonly pull: number = 0.5;
  private level = 0.5;

  constructor(places: Places, draws: Float64Array, row: number) {
    super(places, draws, row);
    const at = row + places.omega;
    this.omega = draws[at];
    this.alpha = draws[at + ALPHA];
    this.gamma = draws[at + GAMMA];
    this.beta = draws[at + BETA];
    this.phi = draws[at + PHI];
    this.kept = draws[at + RHO] - this.phi;
    this.pull = 1 - this.alpha - this.gamma / 2 - this.beta;
  }

  project(variances: Float64Array): void {
    const fast = this.fastPersistence();
    for (let day = 0, { next, level } = this; day < variances.length; day++) {
      variances[day] = next;
      level = this.omega + this.phi * next + this.kept * level;
      next = this.pull * level + fast * next;
    }
  }

  longRun(): LongRun {
    const { phi, kept, pull } = this;
    const fast = this.fastPersistence();
    const slack = (1 - fast) * (1 - kept) - pull * phi;
    let level = phi;
    let effect = pull * phi + fast - this.beta;
    const persistence = persistenceOf(() => {
      const today = effect;
      level = phi * today + kept * level;
      effect = pull * level + fast * today;
      return today;
    });
    return { persistence: slack > 0 ? persistence : 1, variance: (pull * this.omega) / slack };
  }

  /** Its ranges and its other conditions leave nothing else. */
  override isStationary(): boolean {
    return true;
  }

  override save(states: Float64Array, at: number): void {
    super.save(states, at);
    states[at + SHARED_STATE] = this.level;
  }

  override restore(states: Float64Array, at: number): this {
    this.level = states[at + SHARED_STATE];
    return super.restore(states, at);
  }

  protected startAt(variance: number): void {
    this.next = this.level = variance;
  }

  protected react(residual: number): void {
    const square = residual * residual;
    this.level = this.omega + this.phi * square + this.kept * this.level;
    this.next =
      this.pull * this.level + (this.alpha + this.gamma * +(residual < 0)) * square + this.beta * this.next;
  }

  private fastPersistence(): number {
    return this.alpha + this.gamma * this.distribution.downsideShare() + this.beta;
  }
}
