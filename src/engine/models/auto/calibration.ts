/** It is the plain mean of so many days, and then forgets at that pace. */
const MEMORY_DAYS = 750;
const FEWEST_DAYS = 20;

/**
 * The running ratio of squared close-to-close returns to another measure of variance. It takes out the
 * measure's unit, the night that a range or realised variance misses, and the premium in an implied volatility.
 */
export class Calibration {
  static readonly SIZE = 3;
  private days = 0;
  private squares = 0;
  private measures = 0;

  /** NaN until enough days have been seen. */
  get ratio(): number {
    return this.days < FEWEST_DAYS ? NaN : this.squares / this.measures;
  }

  /** Both are in units of the current variance, so that a crisis counts no more than calm days do. */
  observe(square: number, measure: number): void {
    if (this.days < MEMORY_DAYS) this.days++;
    this.squares += (square - this.squares) / this.days;
    this.measures += (measure - this.measures) / this.days;
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.days;
    states[at + 1] = this.squares;
    states[at + 2] = this.measures;
  }

  restore(states: Float64Array, at: number): void {
    this.days = states[at];
    this.squares = states[at + 1];
    this.measures = states[at + 2];
  }
}
