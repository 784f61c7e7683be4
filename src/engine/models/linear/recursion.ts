import { RESIDUALS } from '../../innovations/residual-grid';
import type { Places } from '../places';
import { type LongRun, Recursion, SHARED_STATE, type Walk } from '../recursion';
import { lagsOf } from './lags';

const SQUARES = RESIDUALS.map((z) => z * z);

/** h = ω + Σ αᵢ e² + γ e² after a fall + Σ βⱼ h. */
export class LinearRecursion extends Recursion {
  private readonly omega: number = 0.5;
  private readonly gamma: number = 0.5;
  private readonly alpha1: number = 0.5;
  private readonly alpha2: number = 0.5;
  private readonly alpha3: number = 0.5;
  private readonly beta1: number = 0.5;
  private readonly beta2: number = 0.5;
  private readonly beta3: number = 0.5;
  /** What earlier days carry to the two days after the next. */
  private toSecond = 0.5;
  private toThird = 0.5;

  constructor(places: Places, draws: Float64Array, row: number) {
    super(places, draws, row);
    const { alpha, p, gamma, beta, q } = lagsOf(places);
    this.omega = draws[row + places.omega];
    this.gamma = gamma < 0 ? 0 : draws[row + gamma];
    this.alpha1 = draws[row + alpha];
    this.alpha2 = p > 1 ? draws[row + alpha + 1] : 0;
    this.alpha3 = p > 2 ? draws[row + alpha + 2] : 0;
    this.beta1 = q > 0 ? draws[row + beta] : 0;
    this.beta2 = q > 1 ? draws[row + beta + 1] : 0;
    this.beta3 = q > 2 ? draws[row + beta + 2] : 0;
  }

  /** The bound is on the persistence under a symmetric distribution. */
  override isStationary(): boolean {
    return this.persistence(0.5) < 1;
  }

  /** `downsideShare` is E[z²; z < 0]. */
  private persistence(downsideShare: number): number {
    const news = this.alpha1 + this.alpha2 + this.alpha3 + downsideShare * this.gamma;
    return news + this.beta1 + this.beta2 + this.beta3;
  }

  longRun(): LongRun {
    const persistence = this.persistence(this.downsideShare());
    return { persistence, variance: this.omega / (1 - persistence) };
  }

  project(variances: Float64Array): void {
    const first = this.alpha1 + this.gamma * this.downsideShare() + this.beta1;
    const second = this.alpha2 + this.beta2;
    const third = this.alpha3 + this.beta3;
    let { next, toSecond, toThird } = this;
    for (let day = 0; day < variances.length; day++) {
      const variance = (variances[day] = next);
      next = this.omega + toSecond + first * variance;
      toSecond = second * variance + toThird;
      toThird = third * variance;
    }
  }

  override planWalk(): Walk | null {
    const { omega, gamma, alpha1, beta1, mu, ar1 } = this;
    if (this.alpha2 + this.alpha3 + this.beta2 + this.beta3 > 0) return null;
    const fast = { start: this.next - omega, keep: 0, always: beta1, rise: alpha1, fall: alpha1 + gamma };
    return { anchor: omega, fast, squares: SQUARES, mu, ar1, gap: this.last - mu };
  }

  override save(states: Float64Array, at: number): void {
    super.save(states, at);
    states[at + SHARED_STATE] = this.toSecond;
    states[at + SHARED_STATE + 1] = this.toThird;
  }

  override restore(states: Float64Array, at: number): this {
    this.toSecond = states[at + SHARED_STATE];
    this.toThird = states[at + SHARED_STATE + 1];
    return super.restore(states, at);
  }

  /** As if every earlier squared residual and variance had been `level`. */
  protected startAt(level: number): void {
    this.toThird = (this.alpha3 + this.beta3) * level;
    this.toSecond = (this.alpha2 + this.beta2) * level + this.toThird;
    this.next = this.omega + this.persistence(0.5) * level;
  }

  protected react(residual: number): void {
    const square = residual * residual;
    const variance = this.next;
    const news = (this.alpha1 + this.gamma * +(residual < 0)) * square;
    this.next = this.omega + this.toSecond + this.beta1 * variance + news;
    this.toSecond = this.alpha2 * square + this.beta2 * variance + this.toThird;
    this.toThird = this.alpha3 * square + this.beta3 * variance;
  }

  private downsideShare(): number {
    return this.gamma === 0 ? 0.5 : this.distribution.downsideShare();
  }
}
