import type { MeanName } from '../../types';
import { RunningMean } from './running-mean';

/** The share of each new day in the fast and the slow average. */
export const FAST = 1 / 6;
export const SLOW = 1 / 40;
/** The level is the mean of all days until there are this many, and then forgets at that pace. */
const LEVEL_DAYS = 3780;
/** The start is read from the first days, and then counts as some days of its own. */
const FIRST_DAYS = 250;
const START_WEIGHT = 100;
/** Beyond this many times the current variance, a square grows only as its logarithm. */
const KNEE = 4;
const LEVEL_KNEE = 100;
/** About what is left of the mean square of daily returns after that. */
const TAMED_SHARE = 0.92;
/** From this many unchanged prices in a row, the market was shut. */
const SUSPENSION = 5;

export const AVERAGES_SIZE = 6 + RunningMean.SIZE;

export function tamed(square: number, variance: number, knee = KNEE): number {
  const limit = knee * variance;
  return square <= limit ? square : limit * (1 + Math.log(square / limit));
}

/** Moving averages of the squared returns. They have no parameters, so every draw sees the same ones. */
export class Averages {
  fast = 0.5;
  /** The part of `fast` that came from falls. */
  falls = 0.5;
  slow = 0.5;
  level = 0.5;
  private days = 0.5;
  /** Unchanged prices wait until the next move shows whether they were calm or no trading. */
  private unchanged = 0.5;
  private readonly mean: RunningMean | null;

  constructor(mean: MeanName) {
    this.mean = mean === 'zero' ? null : new RunningMean(mean === 'ar1');
  }

  startOn(returns: Float64Array): void {
    const first: number[] = [];
    for (let day = 0; day < returns.length && first.length < FIRST_DAYS; day++)
      if (returns[day] !== 0) first.push(returns[day]);
    this.startAt(RunningMean.begin(this.mean, first));
    this.days = START_WEIGHT;
  }

  startAt(variance: number): void {
    this.fast = this.slow = this.level = variance;
    this.falls = variance / 2;
    this.days = LEVEL_DAYS;
    this.unchanged = 0;
  }

  observe(value: number): void {
    if (value === 0) {
      this.unchanged++;
      return;
    }
    for (let day = 0; day < this.unchanged && this.unchanged < SUSPENSION; day++) this.takeIn(0);
    this.unchanged = 0;
    this.takeIn(this.mean ? this.mean.observe(value, 1 / this.days) : value);
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.fast;
    states[at + 1] = this.falls;
    states[at + 2] = this.slow;
    states[at + 3] = this.level;
    states[at + 4] = this.days;
    states[at + 5] = this.unchanged;
    this.mean?.save(states, at + 6);
  }

  restore(states: Float64Array, at: number): void {
    this.fast = states[at];
    this.falls = states[at + 1];
    this.slow = states[at + 2];
    this.level = states[at + 3];
    this.days = states[at + 4];
    this.unchanged = states[at + 5];
    this.mean?.restore(states, at + 6);
  }

  private takeIn(shock: number): void {
    const current = 0.45 * (this.fast + this.slow) + 0.1 * this.level;
    const square = tamed(shock * shock, current) / TAMED_SHARE;
    this.fast += FAST * (square - this.fast);
    this.falls += FAST * (+(shock < 0) * square - this.falls);
    this.slow += SLOW * (square - this.slow);
    if (this.days < LEVEL_DAYS) this.days++;
    this.level += (tamed(shock * shock, current, LEVEL_KNEE) - this.level) / this.days;
  }
}
