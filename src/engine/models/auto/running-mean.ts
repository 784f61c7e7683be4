import { mean, meanSquare } from '../../numerics/statistics';

/** A day counts as at most this many standard deviations. */
const REACH = 6;

const held = (gap: number, variance: number): number =>
  gap * gap <= REACH * REACH * variance ? gap : Math.sign(gap) * REACH * Math.sqrt(variance);

/** The drift and the autocorrelation as they stood before each day, which give its residual without any parameter. */
export class RunningMean {
  static readonly SIZE = 4;
  private drift = 0.5;
  private variance = 0.5;
  private covariance = 0.5;
  private gap = 0.5;

  constructor(private readonly follows: boolean) {}

  /** Starts from these returns, and gives the variance of their residuals. With no `running`, the mean is zero. */
  static begin(running: RunningMean | null, returns: Float64Array): number {
    const drift = running ? returns.toSorted()[returns.length >> 1] : 0;
    const gaps = returns.slice();
    for (let day = 0; day < gaps.length; day++) gaps[day] -= drift;
    for (let round = 0; round < 3; round++) {
      const variance = meanSquare(gaps);
      for (let day = 0; day < gaps.length; day++) gaps[day] = held(gaps[day], variance);
    }
    const variance = meanSquare(gaps) || 1e-12 * drift * drift || 1;
    if (!running) return variance;
    const covariance = running.follows ? mean(gaps.map((gap, day) => gap * (gaps[day - 1] ?? 0))) || 0 : 0;
    running.restore(Float64Array.of(drift || 0, variance, covariance, 0), 0);
    return variance - (covariance * covariance) / variance;
  }

  /** Takes in a return with this weight, and gives its residual. */
  observe(value: number, weight: number): number {
    const gap = value - this.drift;
    const residual = gap - (this.covariance / this.variance) * this.gap;
    const counted = held(gap, this.variance);
    if (this.follows) this.covariance += weight * (counted * held(this.gap, this.variance) - this.covariance);
    this.variance += weight * (counted * counted - this.variance);
    this.drift += weight * counted;
    this.gap = gap;
    return residual;
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.drift;
    states[at + 1] = this.variance;
    states[at + 2] = this.covariance;
    states[at + 3] = this.gap;
  }

  restore(states: Float64Array, at: number): void {
    this.drift = states[at];
    this.variance = states[at + 1];
    this.covariance = states[at + 2];
    this.gap = states[at + 3];
  }
}
