import { RESIDUALS } from '../../innovations/residual-grid';
import { mean, meanSquare } from '../../numerics/statistics';
import type { Places } from '../places';
import { LARGEST_GROWTH, type LongRun, Recursion } from '../recursion';
import { meanImpact } from './impact';
import { ALPHA, BETA, DELTA, GAMMA } from './slots';

/** s = ω + α (|e| − γe)^δ + β s, where s is the volatility raised to δ. */
export class Aparch extends Recursion {
  private readonly omega: number = 0.5;
  private readonly alpha: number = 0.5;
  private readonly gamma: number = 0.5;
  private readonly beta: number = 0.5;
  private readonly delta: number = 0.5;
  private raised = 0.5;
  private growth: { raised: number; variance: number } | undefined;

  constructor(places: Places, draws: Float64Array, row: number) {
    super(places, draws, row);
    this.omega = draws[row + places.omega];
    this.alpha = draws[row + places.omega + ALPHA];
    this.gamma = draws[row + places.omega + GAMMA];
    this.beta = draws[row + places.omega + BETA];
    this.delta = draws[row + places.omega + DELTA];
  }

  /**
   * With P = 2/δ and a day's random growth A, the variance is (ω + A s)^P. Its mean is that of (A s)^P,
   * which is exact, and what ω adds at the mean of A s, which is exact at δ = 1 and δ = 2.
   */
  project(variances: Float64Array): void {
    const growth = this.meanGrowth();
    const power = 2 / this.delta;
    const kept = growth.raised ** power;
    for (
      let day = 0, variance = this.next, raised = this.raised, atMean = variance;
      day < variances.length;
      day++
    ) {
      variances[day] = variance;
      variance = Math.max(0, growth.variance * variance - kept * atMean);
      raised = this.omega + growth.raised * raised;
      atMean = Math.exp(power * Math.log(raised));
      variance = Math.min(variance + atMean, LARGEST_GROWTH * this.next);
    }
  }

  longRun(): LongRun {
    const { raised, variance } = this.meanGrowth();
    const power = 2 / this.delta;
    return {
      persistence: Math.max(raised, variance),
      variance: ((this.omega / (1 - raised)) ** power * (1 - raised ** power)) / (1 - variance),
    };
  }

  override isStationary(): boolean {
    return this.alpha * meanImpact(this.gamma, this.delta, this.distribution.meanSize()) + this.beta < 1;
  }

  override restore(states: Float64Array, at: number): this {
    this.raised = states[at] ** (this.delta / 2);
    return super.restore(states, at);
  }

  protected startAt(variance: number): void {
    this.moveTo(variance ** (this.delta / 2));
  }

  protected override begin(residuals: Float64Array): void {
    const impact = mean(residuals.map((residual) => this.impact(residual)));
    this.moveTo(this.omega + this.alpha * impact + this.beta * meanSquare(residuals) ** (this.delta / 2));
  }

  protected react(residual: number): void {
    this.moveTo(this.omega + this.alpha * this.impact(residual) + this.beta * this.raised);
  }

  private moveTo(raised: number): void {
    this.raised = raised;
    this.next = Math.exp((2 / this.delta) * Math.log(raised));
  }

  /** Differences step a little beyond γ = ±1, where the base turns negative. */
  private impact(residual: number): number {
    return Math.exp(this.delta * Math.log(Math.abs(Math.abs(residual) - this.gamma * residual)));
  }

  /** The means of A = α (|z| − γz)^δ + β and of A^(2/δ). */
  private meanGrowth(): { raised: number; variance: number } {
    if (this.growth) return this.growth;
    const { probabilities } = this;
    const growth = { raised: 0, variance: 0 };
    for (let node = 0; node < RESIDUALS.length; node++) {
      const factor = this.alpha * this.impact(RESIDUALS[node]) + this.beta;
      growth.raised += probabilities[node] * factor;
      growth.variance += probabilities[node] * Math.exp((2 / this.delta) * Math.log(factor));
    }
    return (this.growth = growth);
  }
}
