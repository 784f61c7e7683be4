import type { Innovation } from '../innovations/types';
import { mean, meanSquare } from '../numerics/statistics';
import { innovationOf, type Places } from './places';

/** A saved state begins with the next variance and the last return. A model's own numbers follow. */
export const SHARED_STATE = 2;

export interface LongRun {
  /** The share of a shock's effect that is left a day later. */
  persistence: number;
  /** Where the expected variance settles. It has no meaning with a persistence of 1 or more. */
  variance: number;
}

/** One draw of a model, as it stands after some day: the step that filters, forecasts and simulations share. */
export abstract class Recursion {
  // Every number starts as a fraction, so that the compiler stores it as a double from the first.
  /** The variance of the next return. */
  next = 0.5;
  protected last = 0.5;
  private readonly mu: number = 0.5;
  private readonly ar1: number = 0.5;
  private innovation: Innovation | undefined;

  constructor(
    protected readonly places: Places,
    private readonly draws: Float64Array,
    private readonly row: number,
  ) {
    this.mu = places.mu < 0 ? 0 : draws[row + places.mu];
    this.ar1 = places.ar1 < 0 ? 0 : draws[row + places.ar1];
  }

  /** Of the next return. */
  get mean(): number {
    return this.mu + this.ar1 * (this.last - this.mu);
  }

  get law(): Innovation {
    return (this.innovation ??= innovationOf(this.places, this.draws, this.row));
  }

  /** Before the first of these returns. Their mean stands for the return before it. */
  startOn(returns: Float64Array): this {
    const before = this.places.ar1 < 0 ? 0 : mean(returns);
    this.last = before;
    const shocks =
      this.places.mu < 0
        ? returns
        : returns.map((value) => {
            const shock = value - this.mean;
            this.last = value;
            return shock;
          });
    this.begin(shocks, returns);
    this.last = before;
    return this;
  }

  /** As after many days of this variance, with the last return at its mean. */
  settleAt(variance: number): this {
    this.last = this.mu;
    this.startAt(variance);
    return this;
  }

  /** Takes in a return that has happened. */
  observe(value: number): void {
    this.react(value - this.mean, value);
    this.last = value;
  }

  /** Takes a simulated step with the standardised shock z, and gives its return. */
  advance(z: number): number {
    const shock = Math.sqrt(this.next) * z;
    this.last = this.mean + shock;
    this.imagine(shock, z);
    return this.last;
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.next;
    states[at + 1] = this.last;
  }

  restore(states: Float64Array, at: number): this {
    this.next = states[at];
    this.last = states[at + 1];
    return this;
  }

  isStationary(): boolean {
    return this.longRun().persistence < 1;
  }

  /** Writes the expected variance of each day ahead, and stays where it is. */
  abstract project(variances: Float64Array): void;

  abstract longRun(): LongRun;

  protected abstract startAt(variance: number): void;

  protected abstract react(shock: number, value: number): void;

  protected begin(shocks: Float64Array, _returns: Float64Array): void {
    this.startAt(meanSquare(shocks));
  }

  /** The variance's part in a simulated step, whose mean must be what `project` gives. */
  protected imagine(shock: number, _z: number): void {
    this.react(shock, this.last);
  }
}
