import type { InputColumns } from '../../observations';
import type { ModelSpec } from '../../types';
import { damped } from './damping';
import { Inputs } from './inputs';
import { Levels } from './levels';
import { RunningMean } from './running-mean';
import { Spikes, withoutSpikes } from './spikes';

/** The share of each new day in the slow average. */
export const SLOW = 1 / 40;
/** The same in the week's average, which with the slow one says what counts as an outlier. */
const WEEK = 1 / 6;
/** The same in the mean number of days that a move takes. */
const SPAN_PACE = 1 / 60;
/** After this many unchanged prices in a row, the market was shut and the days do not count. */
const SUSPENSION = 10;
/** The start is read from the first moves. */
export const FIRST_MOVES = 500;
const LEVEL_KNEE = 100;
/** About what damping leaves of the mean square of daily returns. */
const DAMPED_SHARE = 0.92;
/** The weight of a day's range or realised variance in the current variance. */
const MEASURED_SHARE = 0.7;

const LEVELS_AT = 5;
const SPIKES_AT = LEVELS_AT + Levels.SIZE;
const MEAN_AT = SPIKES_AT + Spikes.SIZE;
const INPUTS_AT = MEAN_AT + RunningMean.SIZE;

/** What `auto` reads off a series with no parameter, so that one pass over the history serves every draw. */
export class Averages {
  static readonly SIZE = INPUTS_AT + Inputs.SIZE;
  /** Of the last move: its damped square, what its range or realised variance adds to that, and its sign. */
  news = 0.5;
  excess = 0.5;
  isFall = false;
  /** The slow averages of `news` and of `excess`. */
  slow = 0.5;
  slowExcess = 0.5;
  /** The days to a move, which is 1 for a price that moves every day. The other averages are of moves alone. */
  span = 0.5;
  readonly levels = new Levels();
  private readonly spikes = new Spikes();
  private week = 0.5;
  private unchanged = 0.5;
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
    return 0.3 * this.week + 0.6 * (this.slow + MEASURED_SHARE * this.slowExcess) + 0.1 * this.levels.longRun;
  }

  startOn(returns: Float64Array): this {
    const first = new Float64Array(FIRST_MOVES);
    let count = 0;
    for (let day = 0; day < returns.length && count < FIRST_MOVES; day++)
      if (returns[day] !== 0) first[count++] = returns[day];
    this.startAt(RunningMean.begin(this.mean, withoutSpikes(first.subarray(0, count))));
    this.levels.startAt(this.slow, false);
    return this;
  }

  startAt(variance: number): void {
    this.week = this.slow = variance;
    this.slowExcess = this.unchanged = 0;
    this.span = 1;
    this.levels.startAt(variance, true);
    this.spikes.clear();
    if (this.inputs) this.inputs.freshness = 0;
  }

  /** An unchanged price changes nothing until the next move shows whether the market was shut. */
  observe(value: number, columns: InputColumns | undefined, day: number): void {
    if (value === 0) this.unchanged++;
    else this.takeIn(this.mean ? this.mean.observe(value, 1 / this.levels.days) : value, columns, day);
    this.inputs?.quote(columns?.implied?.[day] ?? NaN, this.current);
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.week;
    states[at + 1] = this.slow;
    states[at + 2] = this.slowExcess;
    states[at + 3] = this.span;
    states[at + 4] = this.unchanged;
    this.levels.save(states, at + LEVELS_AT);
    this.spikes.save(states, at + SPIKES_AT);
    this.mean?.save(states, at + MEAN_AT);
    this.inputs?.save(states, at + INPUTS_AT);
  }

  restore(states: Float64Array, at: number): void {
    this.week = states[at];
    this.slow = states[at + 1];
    this.slowExcess = states[at + 2];
    this.span = states[at + 3];
    this.unchanged = states[at + 4];
    this.levels.restore(states, at + LEVELS_AT);
    this.spikes.restore(states, at + SPIKES_AT);
    this.mean?.restore(states, at + MEAN_AT);
    this.inputs?.restore(states, at + INPUTS_AT);
  }

  private takeIn(residual: number, columns: InputColumns | undefined, day: number): void {
    const { current, slow } = this;
    const news = (this.news = damped(residual * residual, current) / DAMPED_SHARE);
    const excess = (this.excess = this.inputs ? this.inputs.measure(news, current, columns, day) - news : 0);
    this.isFall = residual < 0;
    this.week += WEEK * (news + MEASURED_SHARE * excess - this.week);
    this.slow += SLOW * (news - this.slow);
    this.slowExcess += SLOW * (excess - this.slowExcess);
    this.span += SPAN_PACE * (1 + (this.unchanged < SUSPENSION ? this.unchanged : 0) - this.span);
    this.unchanged = 0;
    const square = this.spikes.admit(residual, damped(residual * residual, current, LEVEL_KNEE), current);
    this.levels.observe(square, Math.min(square / current, LEVEL_KNEE) - 1, news, slow);
  }
}
