import { residualProbabilities, RESIDUALS } from '../innovations/residual-grid';
import type { Innovation } from '../innovations/types';
import { mean, meanSquare } from '../numerics/statistics';
import type { InputColumns } from '../observations';
import { innovationOf, type Places } from './places';

/** A saved state begins with the next variance and the last return. A model's own numbers follow. */
export const SHARED_STATE = 2;

const LARGEST_STATE = 16;

/** A few explosive draws must not decide a mean, so a step that is not linear expects at most this many times the next variance. */
export const LARGEST_GROWTH = 100;

export interface LongRun {
  /** The share of a shock's effect that is left a day later. */
  persistence: number;
  /** Where the expected variance settles. It has no meaning with a persistence of 1 or more. */
  variance: number;
}

/** It keeps a share of itself, and gains the day's variance times `always` plus `rise` or `fall` times the residual's square. */
export interface WalkingAverage {
  start: number;
  keep: number;
  always: number;
  rise: number;
  fall: number;
}

/** A simulated step that the kernel can take: the variance is `anchor` plus one or two averages. */
export interface Walk {
  anchor: number;
  fast: WalkingAverage;
  slow?: WalkingAverage;
  /** What each node of the grid counts as its square. */
  squares: Float64Array;
  /** What multiplies each day's variance in its return alone. */
  lifts?: Float64Array;
  mu: number;
  ar1: number;
  /** The last return less `mu`. */
  gap: number;
}

/** One draw of a model, as it stands after some day: the step that filters, forecasts and simulations share. */
export abstract class Recursion {
  // Every number starts as a fraction, so that the compiler stores it as a double from the first.
  /** The variance of the next return. */
  next = 0.5;
  protected last = 0.5;
  protected readonly mu: number = 0.5;
  protected readonly ar1: number = 0.5;
  private innovation: Innovation | undefined;
  private grid: Float64Array | undefined;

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

  /** The next variance given that the price moves, for a model whose likelihood counts only such days. */
  get nextIfMoved(): number {
    return this.next;
  }

  get distribution(): Innovation {
    return (this.innovation ??= innovationOf(this.places, this.draws, this.row));
  }

  /** The distribution's probability of each node of the grid. */
  get probabilities(): Float64Array {
    return (this.grid ??= residualProbabilities(this.distribution));
  }

  /** Before the first of these returns. Their mean stands for the return before it. */
  startOn(returns: Float64Array): this {
    const before = this.places.ar1 < 0 ? 0 : mean(returns);
    this.last = before;
    const residuals =
      this.places.mu < 0
        ? returns
        : returns.map((value) => {
            const residual = value - this.mean;
            this.last = value;
            return residual;
          });
    this.begin(residuals, returns);
    this.last = before;
    return this;
  }

  /** As after many days of this variance, with the last return at its mean. */
  settleAt(variance: number): this {
    this.last = this.mu;
    this.startAt(variance);
    return this;
  }

  /** Takes in a return that has happened, with the entry `day` of any inputs. */
  observe(value: number, inputs?: InputColumns, day?: number): void {
    this.react(value - this.mean, value, inputs, day);
    this.last = value;
  }

  /** Takes the place of `walk`, for a model whose paths have this form. */
  planWalk(_horizon: number): Walk | null {
    return null;
  }

  /**
   * Simulates paths of `horizon` days from here, and stays where it is. `nodes` holds the residuals of one path
   * after another, as nodes of the grid. The mean of the paths' variances must be what `project` gives.
   */
  walk(nodes: Uint8Array, horizon: number, returns: Float64Array): void {
    const state = new Float64Array(LARGEST_STATE);
    this.save(state, 0);
    for (let at = 0; at < nodes.length; this.restore(state, 0)) {
      for (const end = at + horizon; at < end; at++) {
        const z = RESIDUALS[nodes[at]];
        const residual = Math.sqrt(this.next) * z;
        returns[at] = this.last = this.mean + residual;
        this.imagine(residual, z);
      }
    }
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

  /** The next variance under one draw of the state's errors. */
  nextUnder(_errors: Float64Array): number {
    return this.next;
  }

  /**
   * Writes the expected variance of each day ahead, and stays where it is. A model whose state is an estimate
   * is given `errors` for its credible intervals: standard normals that say how far off the state is in this draw.
   */
  abstract project(variances: Float64Array, errors?: Float64Array): void;

  abstract longRun(errors?: Float64Array): LongRun;

  protected abstract startAt(variance: number): void;

  protected abstract react(residual: number, value: number, inputs?: InputColumns, day?: number): void;

  protected begin(residuals: Float64Array, _returns: Float64Array): void {
    this.startAt(meanSquare(residuals));
  }

  /** The variance's part in a simulated step. */
  protected imagine(residual: number, _z: number): void {
    this.react(residual, this.last);
  }
}
