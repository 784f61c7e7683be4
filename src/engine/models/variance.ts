import type { Layout } from './layout';

/** The next day's variance, and what earlier days carry to the two days after it. */
export const STATE_SIZE = 3;

/** One draw's variance recursion: the step that filtering, forecasting and simulation share. */
export class Variance {
  // Every field starts as a fraction, so that the compiler stores it as a double from the first.
  readonly mean: number = 0.5;
  readonly omega: number = 0.5;
  private readonly gamma: number = 0.5;
  private readonly alpha1: number = 0.5;
  private readonly alpha2: number = 0.5;
  private readonly alpha3: number = 0.5;
  private readonly beta1: number = 0.5;
  private readonly beta2: number = 0.5;
  private readonly beta3: number = 0.5;
  /** The variance of the next return. */
  next = 0.5;
  private toSecond = 0.5;
  private toThird = 0.5;

  constructor(layout: Layout, draws: Float64Array, row = 0) {
    const { p, q } = layout;
    this.mean = layout.mu < 0 ? 0 : draws[row + layout.mu];
    this.omega = draws[row + layout.omega];
    this.gamma = layout.gamma < 0 ? 0 : draws[row + layout.gamma];
    this.alpha1 = draws[row + layout.alpha];
    this.alpha2 = p > 1 ? draws[row + layout.alpha + 1] : 0;
    this.alpha3 = p > 2 ? draws[row + layout.alpha + 2] : 0;
    this.beta1 = q > 0 ? draws[row + layout.beta] : 0;
    this.beta2 = q > 1 ? draws[row + layout.beta + 1] : 0;
    this.beta3 = q > 2 ? draws[row + layout.beta + 2] : 0;
  }

  /** `downsideShare` is E[z²; z < 0]. */
  persistence(downsideShare: number): number {
    const news = this.alpha1 + this.alpha2 + this.alpha3 + downsideShare * this.gamma;
    return news + this.beta1 + this.beta2 + this.beta3;
  }

  /** As if every earlier squared shock and variance had been `level`. */
  startAt(level: number): this {
    this.toThird = (this.alpha3 + this.beta3) * level;
    this.toSecond = (this.alpha2 + this.beta2) * level + this.toThird;
    this.next = this.omega + this.persistence(0.5) * level;
    return this;
  }

  startOn(returns: Float64Array): this {
    return this.startAt(meanSquaredShock(returns, this.mean));
  }

  observe(value: number): void {
    const shock = value - this.mean;
    this.step(shock * shock, +(shock < 0));
  }

  /** Takes in a squared shock, of which the share `downside` came from a fall. */
  step(square: number, downside: number): void {
    const variance = this.next;
    const news = (this.alpha1 + this.gamma * downside) * square;
    this.next = this.omega + this.toSecond + this.beta1 * variance + news;
    this.toSecond = this.alpha2 * square + this.beta2 * variance + this.toThird;
    this.toThird = this.alpha3 * square + this.beta3 * variance;
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.next;
    states[at + 1] = this.toSecond;
    states[at + 2] = this.toThird;
  }

  restore(states: Float64Array, at: number): this {
    this.next = states[at];
    this.toSecond = states[at + 1];
    this.toThird = states[at + 2];
    return this;
  }
}

export function meanSquaredShock(returns: Float64Array, mean: number): number {
  let total = 0;
  for (let day = 0; day < returns.length; day++) total += (returns[day] - mean) * (returns[day] - mean);
  return total / returns.length;
}
