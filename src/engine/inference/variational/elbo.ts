import { LOG_ROOT_TWO_PI } from '../../numerics/normal';
import { logSumExp } from '../../numerics/statistics';
import type { Target } from '../target';
import { Flow, Image, shapeLength } from './flow';
import type { Rule } from './rule';

/**
 * The evidence lower bound over a rule's fixed draws, which makes it a deterministic function. Its
 * argument describes a flow in the whitened frame of `origin`: a shift, a lower-triangular factor with
 * its diagonal as logarithms, and the change in the shape terms. Zero is `origin` itself.
 */
export class Elbo {
  readonly length: number;
  private readonly size: number;
  private readonly image: Image;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  private readonly factor: Float64Array;
  private readonly flow: Flow;
  /** The gradient in a flow's own location and scale, and one point's gradient in x. */
  private readonly byLocation: Float64Array;
  private readonly byScale: Float64Array;

  constructor(
    private readonly origin: Flow,
    private readonly rule: Rule,
  ) {
    const { size } = origin;
    this.size = size;
    this.length = size + (size * (size + 1)) / 2 + shapeLength(size);
    this.image = new Image(rule.basis);
    this.values = new Float64Array(rule.basis.count);
    this.slopes = new Float64Array(rule.basis.count * size);
    this.factor = new Float64Array(size * size);
    this.flow = new Flow(new Float64Array(size), new Float64Array(size * size));
    this.byLocation = new Float64Array(size);
    this.byScale = new Float64Array(size * size);
  }

  /** The inverse Fisher information of each term at a Gaussian; zero for those that the family holds still. */
  preconditioner(diagonal: boolean): Float64Array {
    const free = diagonal ? 0 : 1;
    const terms = Array<number>(this.size).fill(1);
    for (let row = 0; row < this.size; row++) terms.push(...Array<number>(row).fill(free), 0.5);
    for (let row = 0; row < this.size; row++) {
      terms.push(2.5 * free, ...Array<number>(row).fill(0.55 * free));
      for (let j = 0; j < row; j++) terms.push(...Array<number>(j).fill(1.3 * free), 0.9 * free);
    }
    return new Float64Array(terms);
  }

  /** The flow that an argument describes. The next call overwrites it. */
  flowAt(argument: Float64Array): Flow {
    const { size, origin, factor, flow } = this;
    let term = size;
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < row; column++) factor[row * size + column] = argument[term++];
      factor[row * size + row] = Math.exp(argument[term++]);
      let location = origin.location[row];
      for (let column = 0; column <= row; column++) {
        location += origin.scale[row * size + column] * argument[column];
        let scale = 0;
        for (let k = column; k <= row; k++) scale += origin.scale[row * size + k] * factor[k * size + column];
        flow.scale[row * size + column] = scale;
      }
      flow.location[row] = location;
    }
    for (let k = 0; k < flow.shape.length; k++) flow.shape[k] = origin.shape[k] + argument[term++];
    return flow;
  }

  evaluate(target: Target, argument: Float64Array, gradient: Float64Array): number {
    const { image, values } = this;
    const { basis, weights } = this.rule;
    this.flowAt(argument).push(basis, image);
    target.evaluate(image.thetas, basis.count, values, this.slopes);
    let total = this.size * (0.5 + LOG_ROOT_TWO_PI);
    for (let point = 0; point < basis.count; point++) {
      total += weights[point] * (values[point] + image.logJacobians[point]);
    }
    this.differentiateFrame(gradient);
    this.differentiateShape(gradient);
    return gradient.every(Number.isFinite) && Number.isFinite(total) ? total : -Infinity;
  }

  /** The log evidence less the ELBO, both over the draws at the last argument: the Kullback–Leibler divergence. */
  misfit(): number {
    const { basis, weights } = this.rule;
    const ratios = this.values.map((value, point) => {
      let ratio = value + this.image.logJacobians[point];
      for (let k = point * this.size; k < (point + 1) * this.size; k++) ratio += 0.5 * basis.points[k] ** 2;
      return ratio;
    });
    const mean = ratios.reduce((total, ratio, point) => total + weights[point] * ratio, 0);
    return Math.max(0, logSumExp(ratios.map((ratio, point) => ratio - mean + Math.log(weights[point]))));
  }

  private differentiateFrame(gradient: Float64Array): void {
    const { size, slopes, byLocation, byScale, origin } = this;
    const { shaped } = this.image;
    const { weights } = this.rule;
    byLocation.fill(0);
    byScale.fill(0);
    for (let point = 0, at = 0; point < weights.length; point++, at += size) {
      for (let row = 0; row < size; row++) {
        const slope = weights[point] * slopes[at + row];
        byLocation[row] += slope;
        for (let column = 0; column <= row; column++)
          byScale[row * size + column] += slope * shaped[at + column];
      }
    }
    for (let row = 0, term = size; row < size; row++) {
      gradient[row] = 0;
      for (let k = row; k < size; k++) gradient[row] += origin.scale[k * size + row] * byLocation[k];
      for (let column = 0; column <= row; column++) {
        let slope = 0;
        for (let k = row; k < size; k++) slope += origin.scale[k * size + row] * byScale[k * size + column];
        gradient[term++] = column < row ? slope : slope * this.factor[row * size + row] + 1;
      }
    }
  }

  private differentiateShape(gradient: Float64Array): void {
    const { size, slopes } = this;
    const { scale } = this.flow;
    const { stretches } = this.image;
    const { weights } = this.rule;
    const { points, features, stride } = this.rule.basis;
    const skews = this.flow.skews();
    const first = this.length - shapeLength(size);
    gradient.fill(0, first);
    for (let point = 0, row = 0, at = 0; point < weights.length; point++, row += stride, at += size) {
      const weight = weights[point];
      for (let index = 0, term = first; index < size; index++) {
        let byX = 0;
        for (let k = index; k < size; k++) byX += scale[k * size + index] * slopes[at + k];
        const skew = skews[index];
        const lift = features[row + size + index];
        const liftSlope = features[row + 2 * size + index];
        const bySkewed = byX * stretches[at + index];
        gradient[term++] +=
          weight * (1 - skew * skew) * (bySkewed * lift + liftSlope / (1 + skew * liftSlope));
        const byLogStretch = weight * (1 + bySkewed * (points[at + index] + skew * lift));
        for (let k = 0; k < index; k++) gradient[term++] += byLogStretch * features[row + k];
        const pairs = (index * (index + 1)) >> 1;
        for (let k = 0; k < pairs; k++) gradient[term++] += weight * byX * features[row + 3 * size + k];
      }
    }
  }
}
