import type { Sketch } from '../means/sketch';
import type { Layout } from '../models/layout';
import type { Axis, Chart, Rows } from '../models/types';
import { normalPrior, type PriorDensity, uniformPrior } from '../numerics/priors';
import { linear, type Link, LinkPoint, logarithm, logit, probit, softplus } from './links';
import { logJacobian, pullStraight, straighten, unstraighten } from './straighten';

export type CoordinateSystem = 'probit' | 'paper' | 'bounded';

export interface LinkedAxis extends Omit<Axis, 'range'> {
  link: Link;
}

/** The model's axes, then the distribution's, then the mean's, each with where the last two start. */
function linkAxes(
  layout: Layout,
  chart: Chart,
  system: CoordinateSystem,
  sketch: Sketch,
  meanUnit: number,
): { axes: LinkedAxis[]; starts: number[] } {
  // A probit gives Gaussian tails where the posterior presses on a bound; a logit gives exponential ones.
  const links = {
    fraction: system === 'paper' ? logit(1) : probit,
    odds: logit(1),
    positive: logarithm,
    real: linear(1),
  };
  const axes = chart.axes.map(({ range, ...axis }): LinkedAxis => ({ ...axis, link: links[range] }));
  const starts: number[] = [];
  const add = (slot: number, floor: number, link: Link, prior: PriorDensity, start: number): void => {
    axes.push({ link, prior, direct: { slot, floor } });
    starts.push(start - floor);
  };
  layout.distribution.parameters.forEach(({ range: [floor], ceiling, priors, start }, index) => {
    const bounded = system === 'bounded' && ceiling ? logit(ceiling - floor) : logarithm;
    add(
      layout.shape + index,
      floor,
      system === 'paper' ? softplus : bounded,
      priors[layout.model.prior],
      start,
    );
  });
  if (layout.mu >= 0)
    add(layout.mu, 0, linear(meanUnit), normalPrior(0, Math.sqrt(sketch.meanSquare)), sketch.mu);
  if (layout.ar1 >= 0) add(layout.ar1, -1, logit(2), uniformPrior(2), sketch.ar1);
  return { axes, starts };
}

/**
 * The unconstrained coordinates θ that inference works in: the axes of the model's chart, then the distribution's
 * parameters and the mean's. The sketch of the data scales the priors. μ is in units of `meanUnit`.
 */
export class Coordinates {
  readonly size: number;
  readonly axes: LinkedAxis[];
  private readonly chart: Chart;
  private readonly sharedStarts: number[];
  /** The position of ω where the ridge is straightened, and otherwise −1. */
  private readonly ridge: number;
  private readonly point = new LinkPoint();
  // What the last `toDraws` found, for `addLogPrior` and `pullBack`.
  private readonly rows: Rows;
  private slopes = new Float64Array();
  private logSlopes = this.slopes;
  private bends = this.slopes;

  constructor(
    readonly layout: Layout,
    system: CoordinateSystem,
    sketch: Sketch,
    readonly meanUnit = Math.sqrt(sketch.meanSquare),
  ) {
    this.chart = layout.variance.chart(layout, sketch, meanUnit);
    ({ axes: this.axes, starts: this.sharedStarts } = linkAxes(layout, this.chart, system, sketch, meanUnit));
    this.size = this.axes.length;
    this.ridge = system !== 'paper' && this.chart.hasRidge ? this.chart.axes.length - 1 : -1;
    this.rows = { values: this.slopes, draws: this.slopes, byValue: this.slopes, byDraw: this.slopes };
  }

  /** Points to search from. */
  starts(): number[][] {
    return this.chart.starts().map((own) => {
      const values = [...own, ...this.sharedStarts];
      if (this.ridge >= 0) straighten(values, this.ridge);
      return this.axes.map(({ link }, index) => link.invert(values[index]));
    });
  }

  /** `draws` may be `thetas` itself. */
  toDraws(thetas: Float64Array, count: number, draws: Float64Array): Float64Array {
    const { size, point, axes, ridge, rows } = this;
    if (rows.values.length < count * size) this.reserve(count * size);
    const { slopes, logSlopes, bends } = this;
    const { values } = rows;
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
    rows.draws = draws;
    for (let row = 0; row < count * size; row += size) {
      if (ridge >= 0) unstraighten(values, row, ridge);
      for (let index = 0; index < size; index++) {
        const { direct } = axes[index];
        if (direct) draws[row + direct.slot] = direct.floor + values[row + index];
      }
      this.chart.toParameters(rows, row);
    }
    return draws;
  }

  /** Takes gradients in the last draws back to θ, and adds those of the log prior if asked. */
  pullBack(byDraw: Float64Array, count: number, gradients: Float64Array, withPrior: boolean): void {
    const { size, axes, ridge, rows, slopes, bends } = this;
    const { values } = rows;
    rows.byDraw = byDraw;
    rows.byValue = gradients;
    for (let row = 0; row < count * size; row += size) {
      this.chart.pullBack(rows, row);
      for (let index = 0, at = row; index < size; index++, at++) {
        const { direct, prior } = axes[index];
        if (direct) gradients[at] = byDraw[row + direct.slot];
        if (withPrior) gradients[at] += prior.slope(values[at]);
      }
      if (ridge >= 0) pullStraight(values, gradients, row, ridge, withPrior);
      for (let at = row; at < row + size; at++)
        gradients[at] = gradients[at] * slopes[at] + (withPrior ? bends[at] : 0);
    }
  }

  /** Adds the log prior density of the last θ, its Jacobian included. */
  addLogPrior(count: number, logDensities: Float64Array): void {
    const { size, axes, logSlopes } = this;
    const { values } = this.rows;
    for (let draw = 0, at = 0; draw < count; draw++) {
      let total = this.ridge >= 0 ? logJacobian(values, at) : 0;
      for (let index = 0; index < size; index++, at++)
        total += axes[index].prior.logDensity(values[at]) + logSlopes[at];
      logDensities[draw] += total;
    }
  }

  private reserve(length: number): void {
    const block = new Float64Array(4 * length);
    this.rows.values = block.subarray(0, length);
    this.slopes = block.subarray(length, 2 * length);
    this.logSlopes = block.subarray(2 * length, 3 * length);
    this.bends = block.subarray(3 * length);
  }
}
