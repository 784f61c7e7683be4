import { innovationOf } from '../innovations';
import type { Layout } from '../models/layout';
import { meanSquaredShock, STATE_SIZE, Variance } from '../models/variance';
import type { Likelihood } from './types';

/** The kernel's specification and test oracle, and its stand-in where there is no WebAssembly SIMD. */
export class PlainLikelihood implements Likelihood {
  private readonly variances: Float64Array;
  /** The derivative of the log-likelihood with respect to each day's variance. */
  private readonly slopes: Float64Array;

  constructor(
    private readonly layout: Layout,
    private readonly returns: Float64Array,
    private readonly from: number,
  ) {
    this.variances = new Float64Array(returns.length);
    this.slopes = new Float64Array(returns.length);
  }

  evaluate(draws: Float64Array, count: number, values: Float64Array, gradients: Float64Array | null): void {
    const { size } = this.layout;
    for (let index = 0; index < count; index++) {
      const draw = draws.subarray(index * size, (index + 1) * size);
      const gradient = gradients?.subarray(index * size, (index + 1) * size).fill(0) ?? null;
      const { mean } = this.filter(draw);
      const value = this.sumLogDensities(draw, mean, gradient);
      values[index] = Number.isFinite(value) ? value : -Infinity;
      if (gradient) this.differentiateVariances(draw, mean, gradient);
    }
  }

  finalStates(draws: Float64Array, count: number): Float64Array {
    const { size } = this.layout;
    const states = new Float64Array(count * STATE_SIZE);
    for (let index = 0; index < count; index++) {
      this.filter(draws.subarray(index * size, (index + 1) * size)).save(states, index * STATE_SIZE);
    }
    return states;
  }

  private filter(draw: Float64Array): Variance {
    const { returns, variances } = this;
    const variance = new Variance(this.layout, draw).startOn(returns);
    for (let day = 0; day < returns.length; day++) {
      variances[day] = variance.next;
      variance.observe(returns[day]);
    }
    return variance;
  }

  private sumLogDensities(draw: Float64Array, mean: number, gradient: Float64Array | null): number {
    const { layout, returns, variances, slopes } = this;
    const law = innovationOf(layout, draw);
    const byShape = gradient?.subarray(layout.shape);
    let total = 0;
    slopes.fill(0);
    for (let day = this.from; day < returns.length; day++) {
      const volatility = Math.sqrt(variances[day]);
      const z = (returns[day] - mean) / volatility;
      total += law.logDensity(z) - Math.log(volatility);
      if (!gradient || !byShape) continue;
      const byZ = law.score(z, byShape);
      slopes[day] = (-0.5 * (1 + z * byZ)) / variances[day];
      if (layout.mu >= 0) gradient[layout.mu] -= byZ / volatility;
    }
    return total;
  }

  /** Goes back through the recursion, passing each day's slope to the terms that made its variance. */
  private differentiateVariances(draw: Float64Array, mean: number, gradient: Float64Array): void {
    const { layout, returns, variances, slopes } = this;
    const presample = meanSquaredShock(returns, mean);
    let byPresample = 0;
    let byMean = 0;
    for (let day = returns.length - 1; day >= 0; day--) {
      const slope = slopes[day];
      gradient[layout.omega] += slope;
      for (let lag = 0; lag < layout.q; lag++) {
        const earlier = day - 1 - lag;
        gradient[layout.beta + lag] += slope * (earlier < 0 ? presample : variances[earlier]);
        if (earlier < 0) byPresample += slope * draw[layout.beta + lag];
        else slopes[earlier] += slope * draw[layout.beta + lag];
      }
      for (let lag = 0; lag < layout.p; lag++) {
        const earlier = day - 1 - lag;
        const shock = earlier < 0 ? 0 : returns[earlier] - mean;
        const square = earlier < 0 ? presample : shock * shock;
        let weight = draw[layout.alpha + lag];
        gradient[layout.alpha + lag] += slope * square;
        if (layout.gamma >= 0) {
          const downside = earlier < 0 ? 0.5 : Number(shock < 0);
          gradient[layout.gamma] += slope * downside * square;
          weight += downside * draw[layout.gamma];
        }
        if (earlier < 0) byPresample += slope * weight;
        else byMean -= 2 * slope * weight * shock;
      }
    }
    if (layout.mu < 0) return;
    const meanShock = returns.reduce((total, value) => total + value - mean, 0) / returns.length;
    gradient[layout.mu] += byMean - 2 * meanShock * byPresample;
  }
}
