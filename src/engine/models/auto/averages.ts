import type { InputColumns } from '../../observations';
import type { ModelSpec } from '../../types';
import { damped } from './damping';
import { Inputs } from './inputs';
import { RunningMean } from './running-mean';

/** The share of each new day in the slow average. */
export const SLOW = 1 / 35;
/** The same in the week's average, which with the slow one says what counts as an outlier. */
const WEEK = 1 / 6;
/** These averages are the mean of all days until there are so many, and then forget at that pace. */
const LEVEL_DAYS = 5040;
const YEAR_DAYS = 250;
/** The start is read from the first days, and then counts as some days of its own. */
const FIRST_DAYS = 250;
const START_WEIGHT = 100;
const LEVEL_KNEE = 100;
/** About what damping leaves of the mean square of daily returns. */
const DAMPED_SHARE = 0.92;
/** Most histories lack the worst that can come, and too low a forecast costs more than too high a one. */
const ALLOWANCE = 1.1;
/** The weight of a day's range or realised variance in the current variance. */
const MEASURED_SHARE = 0.7;

const OWN_SIZE = 6;

/** What `auto` reads off a series with no parameter, so that one pass over the history serves every draw. */
export class Averages {
  static readonly SIZE = OWN_SIZE + RunningMean.SIZE + Inputs.SIZE;
  /** Of the last move: its damped square, what its range or realised variance adds to that, and its sign. */
  news = 0.5;
  excess = 0.5;
  isFall = false;
  /** The slow averages of `news` and of `excess`. */
  slow = 0.5;
  slowExcess = 0.5;
  level = 0.5;
  /** The level as the last year alone gives it. */
  year = 0.5;
  private week = 0.5;
  private days = 0.5;
  private readonly mean: RunningMean | null;
  private readonly inputs: Inputs | null;

  constructor({ mean, inputs }: ModelSpec) {
    this.mean = mean === 'zero' ? null : new RunningMean(mean === 'ar1');
    this.inputs = inputs?.length ? new Inputs(inputs) : null;
  }

  /** How far the implied variance counts, from 0 to 1. */
  get freshness(): number {
    return this.inputs ? this.inputs.freshness : 0;
  }

  /** The implied variance less its running premium. */
  get implied(): number {
    return this.inputs ? this.inputs.impliedRatio * this.current : 0;
  }

  private get current(): number {
    return 0.3 * this.week + 0.6 * (this.slow + MEASURED_SHARE * this.slowExcess) + 0.1 * this.level;
  }

  startOn(returns: Float64Array): this {
    const first: number[] = [];
    for (let day = 0; day < returns.length && first.length < FIRST_DAYS; day++)
      if (returns[day] !== 0) first.push(returns[day]);
    this.startAt(RunningMean.begin(this.mean, first));
    this.level = this.year = ALLOWANCE * this.level;
    this.days = START_WEIGHT;
    return this;
  }

  startAt(variance: number): void {
    this.week = this.slow = this.level = this.year = variance;
    this.slowExcess = 0;
    this.days = LEVEL_DAYS;
    if (this.inputs) this.inputs.freshness = 0;
  }

  /** An unchanged price is no move, and leaves the averages as they are. */
  observe(value: number, columns: InputColumns | undefined, day: number): void {
    if (value !== 0) this.takeIn(this.mean ? this.mean.observe(value, 1 / this.days) : value, columns, day);
    this.inputs?.quote(columns?.implied?.[day] ?? NaN, this.current);
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.week;
    states[at + 1] = this.slow;
    states[at + 2] = this.slowExcess;
    states[at + 3] = this.level;
    states[at + 4] = this.year;
    states[at + 5] = this.days;
    this.mean?.save(states, at + OWN_SIZE);
    this.inputs?.save(states, at + OWN_SIZE + RunningMean.SIZE);
  }

  restore(states: Float64Array, at: number): void {
    this.week = states[at];
    this.slow = states[at + 1];
    this.slowExcess = states[at + 2];
    this.level = states[at + 3];
    this.year = states[at + 4];
    this.days = states[at + 5];
    this.mean?.restore(states, at + OWN_SIZE);
    this.inputs?.restore(states, at + OWN_SIZE + RunningMean.SIZE);
  }

  private takeIn(residual: number, columns: InputColumns | undefined, day: number): void {
    const { current } = this;
    const news = (this.news = damped(residual * residual, current) / DAMPED_SHARE);
    const excess = (this.excess = this.inputs ? this.inputs.measure(news, current, columns, day) - news : 0);
    this.isFall = residual < 0;
    this.week += WEEK * (news + MEASURED_SHARE * excess - this.week);
    this.slow += SLOW * (news - this.slow);
    this.slowExcess += SLOW * (excess - this.slowExcess);
    if (this.days < LEVEL_DAYS) this.days++;
    const square = ALLOWANCE * damped(residual * residual, current, LEVEL_KNEE);
    this.level += (square - this.level) / this.days;
    this.year += (square - this.year) / Math.min(this.days, YEAR_DAYS);
  }
}
