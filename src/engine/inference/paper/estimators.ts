import type { Random } from '../../numerics/random';
import type { Target } from '../target';
import type { Gaussian } from './gaussian';

/** Writes a noisy gradient of the ELBO in λ from new draws, and returns the ELBO's estimate from them. */
export type Estimator = (gradient: Float64Array) => number;

type Rows = Float64Array[];

/** S draws from the Gaussian, with log(target / q) at each. */
class Batch {
  readonly noises: Rows;
  readonly thetas: Rows;
  readonly inwards: Rows;
  readonly slopes: Rows;
  readonly logRatios: Float64Array;
  private readonly allThetas: Float64Array;
  private readonly allSlopes: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly gaussian: Gaussian,
    readonly count: number,
  ) {
    const { size } = target;
    const rowsOf = (block: Float64Array = new Float64Array(count * size)): Rows =>
      Array.from({ length: count }, (_, row) => block.subarray(row * size, (row + 1) * size));
    this.allThetas = new Float64Array(count * size);
    this.allSlopes = new Float64Array(count * size);
    this.thetas = rowsOf(this.allThetas);
    this.slopes = rowsOf(this.allSlopes);
    this.noises = rowsOf();
    this.inwards = rowsOf();
    this.logRatios = new Float64Array(count);
  }

  /** Returns the mean log ratio. */
  redraw(random: Random, withSlopes: boolean): number {
    const logDensities = this.noises.map((noise, row) =>
      this.gaussian.draw(random.fillNormal(noise), this.thetas[row], this.inwards[row]),
    );
    this.target.evaluate(this.allThetas, this.count, this.logRatios, withSlopes ? this.allSlopes : null);
    return logDensities.reduce((total, own, row) => total + (this.logRatios[row] -= own), 0) / this.count;
  }
}

/** Algorithm 2: the slope of log(target / q) in θ, carried to λ through θ's dependence on it. */
export function reparametrised(
  target: Target,
  gaussian: Gaussian,
  samples: number,
  random: Random,
): Estimator {
  const batch = new Batch(target, gaussian, samples);
  const one = new Float64Array(gaussian.lambda.length);
  return (gradient) => {
    const elbo = batch.redraw(random, true);
    gradient.fill(0);
    batch.slopes.forEach((slope, row) => {
      for (let index = 0; index < slope.length; index++) slope[index] += batch.inwards[row][index];
      gaussian.pullBack(slope, batch.noises[row], batch.thetas[row], one);
      for (let term = 0; term < one.length; term++) gradient[term] += one[term] / samples;
    });
    return elbo;
  };
}

/**
 * Algorithm 1: the score times log(target / q), less a control variate for each term. Those come from
 * the previous draws, which keeps the estimate unbiased; the first are zero.
 */
export function controlled(target: Target, gaussian: Gaussian, samples: number, random: Random): Estimator {
  const batch = new Batch(target, gaussian, samples);
  const { length } = gaussian.lambda;
  const scores = batch.noises.map(() => new Float64Array(length));
  const controls = new Float64Array(length);
  return (gradient) => {
    const elbo = batch.redraw(random, false);
    scores.forEach((score, row) =>
      gaussian.score(batch.inwards[row], batch.noises[row], batch.thetas[row], score),
    );
    for (let term = 0; term < length; term++) {
      let meanScore = 0;
      for (let row = 0; row < samples; row++) meanScore += scores[row][term] / samples;
      let estimate = 0;
      let covariance = 0;
      let variance = 0;
      for (let row = 0; row < samples; row++) {
        const score = scores[row][term];
        estimate += score * (batch.logRatios[row] - controls[term]);
        covariance += score * batch.logRatios[row] * (score - meanScore);
        variance += score * (score - meanScore);
      }
      gradient[term] = estimate / samples;
      controls[term] = covariance / variance;
    }
    return elbo;
  };
}
