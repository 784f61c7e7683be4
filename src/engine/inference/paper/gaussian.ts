import { LOG_ROOT_TWO_PI } from '../../numerics/normal';
import {
  dot,
  factorOfInverse,
  logDeterminant,
  multiplyLower,
  solveLower,
  solveTransposed,
} from '../../numerics/triangular';
import { Flow } from '../variational/flow';

export interface GaussianForm {
  factor: 'covariance' | 'precision';
  diagonal: boolean;
  /** Whether λ holds the logarithms of the factor's diagonal. */
  logDiagonal: boolean;
}

/** The paper's Gaussian family. Its parameter λ is the mean, then the free entries of a Cholesky factor. */
export class Gaussian {
  readonly lambda: Float64Array;
  private readonly size: number;
  private readonly lower: Float64Array;
  /** The positions in `lower` of the free entries. */
  private readonly entries: number[] = [];
  private readonly work: Float64Array;

  constructor(
    start: Flow,
    private readonly form: GaussianForm,
  ) {
    const { size } = start;
    this.size = size;
    this.lower =
      (form.factor === 'covariance' ? start.scale.slice() : factorOfInverse(start.scale, size)) ??
      start.scale;
    this.work = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      for (let column = form.diagonal ? row : 0; column <= row; column++)
        this.entries.push(row * size + column);
    }
    const terms = this.entries.map((entry) =>
      this.isLog(entry) ? Math.log(this.lower[entry]) : this.lower[entry],
    );
    this.lambda = Float64Array.of(...start.location, ...terms);
  }

  /** To be called after changing λ. */
  refresh(): void {
    this.entries.forEach((entry, index) => {
      const term = this.lambda[this.size + index];
      this.lower[entry] = this.isLog(entry) ? Math.exp(term) : term;
    });
  }

  /** Writes the θ that a standard normal `noise` gives, and minus the slope of log q there. Returns log q. */
  draw(noise: Float64Array, theta: Float64Array, inward: Float64Array): number {
    const { lower, size } = this;
    const covariance = this.form.factor === 'covariance';
    theta.set(noise);
    inward.set(noise);
    multiplyLower(lower, covariance ? theta : inward);
    solveTransposed(lower, covariance ? inward : theta);
    for (let index = 0; index < size; index++) theta[index] += this.lambda[index];
    const logVolume = (covariance ? 1 : -1) * logDeterminant(lower, size);
    return -size * LOG_ROOT_TWO_PI - logVolume - 0.5 * dot(noise, noise);
  }

  /** Takes a slope in θ back to λ, with the noise held still. */
  pullBack(slope: Float64Array, noise: Float64Array, theta: Float64Array, out: Float64Array): void {
    const { size, lower, work, entries } = this;
    const covariance = this.form.factor === 'covariance';
    out.set(slope);
    work.set(slope);
    if (!covariance) solveLower(lower, work);
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const row = Math.floor(entry / size);
      const column = entry % size;
      const byEntry = covariance ? work[row] * noise[column] : (this.lambda[row] - theta[row]) * work[column];
      out[size + index] = this.isLog(entry) ? byEntry * lower[entry] : byEntry;
    }
  }

  /** The slope of log q in λ, with θ held still. */
  score(inward: Float64Array, noise: Float64Array, theta: Float64Array, out: Float64Array): void {
    const sign = this.form.factor === 'covariance' ? -1 : 1;
    this.pullBack(inward, noise, theta, out);
    this.entries.forEach((entry, index) => {
      if (entry % (this.size + 1)) return;
      out[this.size + index] += this.form.logDiagonal ? sign : sign / this.lower[entry];
    });
  }

  /** Null if the factor has become singular. */
  toFlow(): Flow | null {
    const { size, lower } = this;
    // A diagonal that is not held as logarithms may change sign, which leaves the distribution the same.
    const positive = lower.map((entry, index) => entry * Math.sign(lower[(index % size) * (size + 1)]));
    const scale = this.form.factor === 'covariance' ? positive : factorOfInverse(lower, size);
    return scale && new Flow(this.lambda.slice(0, size), scale);
  }

  private isLog(entry: number): boolean {
    return this.form.logDiagonal && entry % (this.size + 1) === 0;
  }
}
