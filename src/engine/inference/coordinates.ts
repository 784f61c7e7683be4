import { LAWS } from '../innovations';
import { VARIANCE_MODELS } from '../models';
import type { Layout } from '../models/layout';
import type { VarianceModel } from '../models/types';
import { PRIORS } from '../priors';
import { betaPrior, type PriorDensity } from '../priors/densities';
import { linear, type Link, LinkPoint, logarithm, logit, probit, softplus } from './links';
import { logJacobian, pullStraight, straighten, unstraighten } from './straighten';

/** Maximum likelihood has no prior to hold ν finite on normal data. */
export const LARGEST_NU = 200;

/** As a share of the mean square. Over a long run of zeros the likelihood grows without end as ω falls. */
const OMEGA_FLOOR = 1e-10;

export type CoordinateSystem = 'probit' | 'paper' | 'bounded';

const LINKS: Record<CoordinateSystem, Record<'fraction' | 'nu' | 'xi', Link>> = {
  // A probit gives Gaussian tails where the posterior presses on a bound; a logit gives exponential ones.
  probit: { fraction: probit, nu: logarithm, xi: logarithm },
  paper: { fraction: logit(1), nu: softplus, xi: softplus },
  bounded: { fraction: probit, nu: logit(LARGEST_NU - 2), xi: logarithm },
};

interface Axis {
  link: Link;
  prior: PriorDensity;
  /** Where the quantity goes in a draw, after adding `floor`; −1 for one of the model's fractions. */
  slot: number;
  floor: number;
}

/**
 * The unconstrained coordinates θ that inference works in: the model's fractions, then ω, the law's
 * parameters and μ, all but the paper's straightened as in `straighten.ts`.
 * `meanSquare` is the data's, and scales the prior. μ is in units of `meanUnit`.
 */
export class Coordinates {
  readonly size: number;
  private readonly axes: Axis[];
  private readonly variance: VarianceModel;
  /** The position of ω, after the fractions. */
  private readonly omega: number;
  private readonly straight: boolean;
  private readonly fractionStarts: number[];
  private readonly point = new LinkPoint();
  // What the last `toDraws` found, for `addLogPrior` and `pullBack`.
  private values = new Float64Array();
  private slopes = new Float64Array();
  private logSlopes = new Float64Array();
  private bends = new Float64Array();

  constructor(
    readonly layout: Layout,
    system: CoordinateSystem,
    private readonly meanSquare: number,
    readonly meanUnit = Math.sqrt(meanSquare),
  ) {
    const { model } = layout;
    const links = LINKS[system];
    const priors = PRIORS[model.prior](meanSquare);
    const law = LAWS[model.dist];
    this.variance = VARIANCE_MODELS[model.variance];
    const shapes = this.variance.fractionPriors(layout);
    this.omega = shapes.length;
    this.straight = system !== 'paper' && layout.q > 0;
    this.fractionStarts = shapes.map(([a, b]) => a / (a + b));
    this.axes = [
      ...shapes.map((beta) => ({ link: links.fraction, prior: betaPrior(beta), slot: -1, floor: 0 })),
      { link: logarithm, prior: priors.omega, slot: layout.omega, floor: OMEGA_FLOOR * meanUnit ** 2 },
      ...law.shapeNames.map((name, index) => ({
        link: links[name],
        prior: priors[name],
        slot: layout.shape + index,
        floor: law.shapeFloors[index],
      })),
      ...(layout.mu < 0 ? [] : [{ link: linear(meanUnit), prior: priors.mu, slot: layout.mu, floor: 0 }]),
    ];
    this.size = this.axes.length;
  }

  /** A point with this persistence and share of news, whose long-run variance is the data's. */
  start(persistence: number, newsShare: number): number[] {
    const law = LAWS[this.layout.model.dist];
    const given = this.layout.q > 0 ? [persistence, newsShare] : [persistence];
    const values = [
      ...given,
      ...this.fractionStarts.slice(given.length),
      this.meanSquare * (1 - persistence),
      ...law.shapeStarts.map((start, index) => start - law.shapeFloors[index]),
      0,
    ];
    if (this.straight) straighten(values, this.omega);
    return this.axes.map(({ link }, index) => link.invert(values[index]));
  }

  /** `draws` may be `thetas` itself. */
  toDraws(thetas: Float64Array, count: number, draws: Float64Array): Float64Array {
    const { size, point, axes, omega } = this;
    if (this.values.length < count * size) this.reserve(count * size);
    const { values, slopes, logSlopes, bends } = this;
    for (let index = 0; index < size; index++) {
      const { link } = axes[index];
      for (let at = index; at < count * size; at += size) {
        point.theta = thetas[at];
        link.apply(point);
        values[at] = point.value;
        slopes[at] = point.slope;
        logSlopes[at] = point.logSlope;
        bends[at] = point.bend;
      }
    }
    for (let row = 0; row < count * size; row += size) {
      if (this.straight) unstraighten(values, row, omega);
      this.variance.toWeights(this.layout, values, draws, row);
      for (let index = omega; index < size; index++)
        draws[row + axes[index].slot] = axes[index].floor + values[row + index];
    }
    return draws;
  }

  /** Takes gradients in the last draws back to θ, and adds those of the log prior if asked. */
  pullBack(byDraw: Float64Array, count: number, gradients: Float64Array, withPrior: boolean): void {
    const { size, axes, omega, values, slopes, bends } = this;
    for (let row = 0; row < count * size; row += size) {
      this.variance.pullBack(this.layout, values, byDraw, gradients, row);
      for (let index = 0, at = row; index < size; index++, at++) {
        if (index >= omega) gradients[at] = byDraw[row + axes[index].slot];
        if (withPrior) gradients[at] += axes[index].prior.slope(values[at]);
      }
      if (this.straight) pullStraight(values, gradients, row, omega, withPrior);
      for (let at = row; at < row + size; at++)
        gradients[at] = gradients[at] * slopes[at] + (withPrior ? bends[at] : 0);
    }
  }

  /** Adds the log prior density of the last θ, its Jacobian included. */
  addLogPrior(count: number, logDensities: Float64Array): void {
    const { size, axes, values, logSlopes } = this;
    for (let draw = 0, at = 0; draw < count; draw++) {
      let total = this.straight ? logJacobian(values, at) : 0;
      for (let index = 0; index < size; index++, at++)
        total += axes[index].prior.logDensity(values[at]) + logSlopes[at];
      logDensities[draw] += total;
    }
  }

  /** The prior density of one parameter that has a prior of its own, or null for a lag weight. */
  priorDensity(slot: number): ((value: number) => number) | null {
    const axis = this.axes.find((candidate) => candidate.slot === slot);
    return axis ? (value) => Math.exp(axis.prior.logDensity(value - axis.floor)) || 0 : null;
  }

  private reserve(length: number): void {
    const block = new Float64Array(4 * length);
    this.values = block.subarray(0, length);
    this.slopes = block.subarray(length, 2 * length);
    this.logSlopes = block.subarray(2 * length, 3 * length);
    this.bends = block.subarray(3 * length);
  }
}
