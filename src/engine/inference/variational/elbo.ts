import { memoised } from '../../numerics/memo';
import { LOG_ROOT_TWO_PI } from '../../numerics/normal';
import { logSumExp } from '../../numerics/statistics';
import type { Target } from '../target';
import { Flow, imageFor, shapeLength } from './flow';
import { flowMap } from './map';
import type { Image, TermSlopes } from './map/types';
import type { Rule } from './rule';

/**
 * The evidence lower bound over a rule's fixed draws, which makes it a deterministic function. Its
 * argument describes a flow in the whitened frame of `origin`: a shift, a lower-triangular factor with
 * its diagonal as logarithms, and the change in the shape terms. Zero is `origin` itself.
 */
export class Elbo {
  readonly length: number;
  readonly size: number;
  private readonly image: Image;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  private readonly factor: Float64Array;
  private readonly flow: Flow;
  private readonly byTerm: TermSlopes;

  constructor(
    private readonly origin: Flow,
    private readonly rule: Rule,
  ) {
    const { size } = origin;
    this.size = size;
    this.length = size + (size * (size + 1)) / 2 + shapeLength(size);
    this.image = imageFor(rule.weights.length, size);
    this.values = new Float64Array(rule.weights.length);
    this.slopes = new Float64Array(rule.points.length);
    this.factor = new Float64Array(size * size);
    this.flow = new Flow(new Float64Array(size), new Float64Array(size * size));
    this.byTerm = {
      location: new Float64Array(size),
      scale: new Float64Array(size * size),
      shape: new Float64Array(shapeLength(size)),
    };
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
    const { points, weights } = this.rule;
    this.flowAt(argument).push(points, image);
    target.evaluate(image.thetas, weights.length, values, this.slopes);
    let total = this.size * (0.5 + LOG_ROOT_TWO_PI);
    for (let point = 0; point < weights.length; point++) {
      total += weights[point] * (values[point] + image.logJacobians[point]);
    }
    flowMap().sumSlopes(this.flow, points, weights, this.slopes, this.byTerm);
    this.differentiateFrame(gradient);
    gradient.set(this.byTerm.shape, this.length - this.byTerm.shape.length);
    return gradient.every(Number.isFinite) && Number.isFinite(total) ? total : -Infinity;
  }

  /** The log evidence less the ELBO, both over the draws at the last argument: the Kullback–Leibler divergence. */
  misfit(): number {
    const { points, weights } = this.rule;
    const ratios = this.values.map((value, point) => {
      let ratio = value + this.image.logJacobians[point];
      for (let k = point * this.size; k < (point + 1) * this.size; k++) ratio += 0.5 * points[k] ** 2;
      return ratio;
    });
    const mean = ratios.reduce((total, ratio, point) => total + weights[point] * ratio, 0);
    return Math.max(0, logSumExp(ratios.map((ratio, point) => ratio - mean + Math.log(weights[point]))));
  }

  private differentiateFrame(gradient: Float64Array): void {
    const { size, origin } = this;
    const { location: byLocation, scale: byScale } = this.byTerm;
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
}

/**
 * The inverse Fisher information of each term at a Gaussian. With `free` 0 it is zero for those that a diagonal
 * family holds still, and with `bent` 0 for the bends.
 */
export const preconditionerFor = memoised((size: number, free: number, bent: number): Float64Array => {
  const terms = Array<number>(size).fill(1);
  for (let row = 0; row < size; row++) terms.push(...Array<number>(row).fill(free), 0.5);
  for (let row = 0; row < size; row++) {
    terms.push(2.5 * free, ...Array<number>(row).fill(0.55 * free));
    for (let j = 0; j < row; j++) terms.push(...Array<number>(j).fill(1.3 * bent), 0.9 * bent);
  }
  return new Float64Array(terms);
});
