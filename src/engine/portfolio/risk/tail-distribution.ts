/** A short history is filled up to this many days from a t distribution with 4 degrees of freedom. */
export const FEWEST_DAYS = 250;
/** The worst days, too few to be read one by one, give way to the fitted tail. */
const FITTED_DAYS = 10;
/** The share of the days that the tail is fitted to. */
export const FITTED_SHARE = 0.1;
/** The tail's shape is drawn towards this, as if by so many days that showed it, and kept within bounds. */
const SHAPE = { usual: 0.12, days: 100, least: 0.01, most: 0.4 };

/**
 * The distribution of a standardised loss: the days themselves, with the kth worst of n at k / (n + 1), and beyond the
 * tenth worst a generalised Pareto tail.
 */
export class TailDistribution {
  private readonly losses: Float64Array;
  private readonly steps: number;
  /** The probability beyond the start of the fitted tail, and the loss there. */
  private readonly edge: number;
  private readonly threshold: number;
  private readonly shape: number;
  private readonly scale: number;

  /** `sorted` is ascending. */
  constructor(sorted: Float64Array) {
    const losses = (this.losses = sorted.length < FEWEST_DAYS ? filled(sorted) : sorted);
    this.steps = losses.length + 1;
    this.edge = FITTED_DAYS / this.steps;
    this.threshold = losses[losses.length - FITTED_DAYS];
    const count = Math.round(FITTED_SHARE * losses.length);
    const { shape, scale } = fitPareto(losses.subarray(-count - 1));
    this.shape = shape;
    this.scale = scale * ((count + 1) / FITTED_DAYS) ** shape;
  }

  /** The loss that is exceeded with probability `tail`. */
  quantile(tail: number): number {
    const { losses, shape } = this;
    if (tail < this.edge) return this.threshold + (this.scale * ((this.edge / tail) ** shape - 1)) / shape;
    const position = Math.max(0, losses.length - tail * this.steps);
    const below = Math.floor(position);
    return losses[below] + (position - below) * (losses[below + 1] - losses[below]);
  }

  /** The mean of the losses beyond it. */
  shortfall(tail: number): number {
    const { losses, edge, steps, shape } = this;
    const far = Math.min(tail, edge);
    let area = far * (this.quantile(far) + (this.scale * (edge / far) ** shape) / (1 - shape));
    for (let rank = FITTED_DAYS; rank < tail * steps; rank++) {
      const end = Math.min((rank + 1) / steps, tail);
      area += ((end - rank / steps) * (losses[losses.length - rank] + this.quantile(end))) / 2;
    }
    return area / tail;
  }

  /** The standard error of `quantile`, as a share of it, that so few days leave. */
  error(tail: number): number {
    const read = Math.max(tail, this.edge);
    const slope = (this.quantile(read / 2) - this.quantile(Math.min(0.9, 2 * read))) / Math.log(4);
    const own = slope * Math.sqrt((1 - read) / (read * this.steps));
    const beyond = (this.quantile(tail) - this.quantile(read)) / Math.sqrt((FITTED_SHARE * this.steps) / 4);
    return Math.min(0.5, Math.hypot(own, beyond) / Math.abs(this.quantile(tail) || 1));
  }
}

/** By probability-weighted moments (Hosking and Wallis), to the excesses over the first of the ascending values. */
function fitPareto(worst: Float64Array): { shape: number; scale: number } {
  const count = worst.length - 1;
  let mean = 0;
  let weighted = 0;
  for (let rank = 1; rank <= count; rank++) {
    const excess = (worst[rank] - worst[0]) / count;
    mean += excess;
    weighted += (excess * (count - rank)) / (count - 1);
  }
  const own = mean > 2 * weighted ? 2 - mean / (mean - 2 * weighted) : SHAPE.least;
  const drawn = (count * own + SHAPE.days * SHAPE.usual) / (count + SHAPE.days);
  const shape = Math.max(SHAPE.least, Math.min(SHAPE.most, drawn));
  return { shape, scale: mean * (1 - shape) };
}

function filled(losses: Float64Array): Float64Array {
  const all = new Float64Array(FEWEST_DAYS);
  all.set(losses);
  const lacking = FEWEST_DAYS - losses.length;
  for (let at = 0; at < lacking; at++) all[losses.length + at] = fatQuantile((at + 0.5) / lacking);
  return all.sort();
}

/** Of Student's t with 4 degrees of freedom, which has a closed form, scaled to a variance of 1. */
function fatQuantile(probability: number): number {
  const root = Math.sqrt(4 * probability * (1 - probability));
  return Math.sign(probability - 0.5) * Math.sqrt(2 * Math.max(0, Math.cos(Math.acos(root) / 3) / root - 1));
}
