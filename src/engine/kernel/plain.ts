import { type Layout, recursionOf } from '../models/layout';
import type { Recursion } from '../models/recursion';
import type { Trace } from '../models/types';
import { mean, meanSquare } from '../numerics/statistics';
import type { Observations } from '../observations';
import type { Likelihood } from './types';

/** The kernel's specification and test oracle, and its stand-in where there is no WebAssembly SIMD. */
export class PlainLikelihood implements Likelihood {
  private readonly trace: Trace;
  private readonly counted: Iterable<number>;

  constructor(
    private readonly layout: Layout,
    observations: Observations,
    from: number,
  ) {
    const { returns } = observations;
    const selection = layout.variance.select?.(layout, observations, from);
    this.counted = selection?.days.subarray(selection.warmUp) ?? [...returns.keys()].slice(from);
    const [residuals, variances, byVariance, byResidual] = [0, 0, 0, 0].map(
      () => new Float64Array(returns.length),
    );
    this.trace = { ...observations, residuals, variances, presample: 0, byVariance, byResidual };
  }

  evaluate(draws: Float64Array, count: number, values: Float64Array, gradients: Float64Array | null): void {
    const { layout, trace } = this;
    const { size } = layout;
    for (let index = 0; index < count; index++) {
      const draw = draws.subarray(index * size, (index + 1) * size);
      const gradient = gradients?.subarray(index * size, (index + 1) * size).fill(0) ?? null;
      const value = this.sumLogDensities(this.filter(draw), gradient);
      values[index] = Number.isFinite(value) ? value : -Infinity;
      if (!gradient) continue;
      const byPresample = layout.variance.differentiate(layout, draw, trace, gradient);
      if (layout.mu >= 0) this.differentiateResiduals(draw, byPresample, gradient);
    }
  }

  finalStates(draws: Float64Array, count: number): Float64Array {
    const { size, stateSize } = this.layout;
    const states = new Float64Array(count * stateSize);
    for (let index = 0; index < count; index++)
      this.filter(draws.subarray(index * size, (index + 1) * size)).save(states, index * stateSize);
    return states;
  }

  private filter(draw: Float64Array): Recursion {
    const { returns, residuals, variances } = this.trace;
    const recursion = recursionOf(this.layout, draw).startOn(returns);
    for (let day = 0; day < returns.length; day++) {
      residuals[day] = returns[day] - recursion.mean;
      variances[day] = recursion.nextIfMoved;
      recursion.observe(returns[day], this.trace, day);
    }
    this.trace.presample = meanSquare(residuals);
    return recursion;
  }

  private sumLogDensities({ distribution }: Recursion, gradient: Float64Array | null): number {
    const { residuals, variances, byVariance, byResidual } = this.trace;
    const byShape = gradient?.subarray(this.layout.shape);
    let total = 0;
    byVariance.fill(0);
    byResidual.fill(0);
    for (const day of this.counted) {
      const volatility = Math.sqrt(variances[day]);
      const z = residuals[day] / volatility;
      total += distribution.logDensity(z) - Math.log(volatility);
      if (!byShape) continue;
      const byZ = distribution.score(z, byShape);
      byVariance[day] = (-0.5 * (1 + z * byZ)) / variances[day];
      byResidual[day] = byZ / volatility;
    }
    return total;
  }

  private differentiateResiduals(draw: Float64Array, byPresample: number, gradient: Float64Array): void {
    const { mu, ar1 } = this.layout;
    const { returns, residuals, byResidual } = this.trace;
    let before = mean(returns);
    for (let day = 0; day < returns.length; before = returns[day++]) {
      const slope = byResidual[day] + (2 * residuals[day] * byPresample) / returns.length;
      gradient[mu] -= slope * (ar1 < 0 ? 1 : 1 - draw[ar1]);
      if (ar1 >= 0) gradient[ar1] -= slope * (before - draw[mu]);
    }
  }
}
