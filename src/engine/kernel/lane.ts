import type { Places } from '../models/places';
import type { Numbers } from './module';
import { DISTRIBUTION, GRADIENT, PARAMETERS, SLOT_BYTES, SUMS } from './slots';

/** One lane of the kernel's memory and the draw in it, as a model's or a distribution's piece sees them. */
export class Lane {
  lane = 0;
  row = 0;
  /** How many draws run together. */
  readonly lanes: number;

  constructor(
    readonly places: Places,
    /** The kernel runs on returns divided by this. */
    readonly unit: number,
    private readonly memory: Numbers,
    readonly draws: Float64Array,
    private readonly gradients: Float64Array,
  ) {
    this.lanes = SLOT_BYTES / memory.BYTES_PER_ELEMENT;
  }

  get(slot: number): number {
    return this.memory[slot * this.lanes + this.lane];
  }

  set(slot: number, value: number): void {
    this.memory[slot * this.lanes + this.lane] = value;
  }

  /** The draw's parameters of the variance, from ω. */
  own(index: number): number {
    return this.draws[this.row + this.places.omega + index];
  }

  addOwnSlope(index: number, slope: number): void {
    this.gradients[this.row + this.places.omega + index] += slope;
  }

  /** Gives the filter one of its numbers, in which the backward pass leaves a `slope`. */
  put(index: number, value: number): void {
    this.set(PARAMETERS + index, value);
  }

  slope(index: number): number {
    return this.get(GRADIENT + PARAMETERS + index);
  }

  /** The draw's parameters of the distribution. */
  shape(index: number): number {
    return this.draws[this.row + this.places.shape + index];
  }

  addShapeSlope(index: number, slope: number): void {
    this.gradients[this.row + this.places.shape + index] += slope;
  }

  setConstant(index: number, value: number): void {
    this.set(DISTRIBUTION + index, value);
  }

  constant(index: number): number {
    return this.get(DISTRIBUTION + index);
  }

  sum(index: number): number {
    return this.get(SUMS + index);
  }
}
