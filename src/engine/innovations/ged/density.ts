import digamma from '@stdlib/math-base-special-digamma';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaln from '@stdlib/math-base-special-gammaln';
import type { Random } from '../../numerics/random';
import type { Innovation } from '../types';

/** The generalised error distribution: a density in proportion to exp(−|z/λ|^ν / 2). */
export class Ged implements Innovation {
  readonly lambda: number;
  /** The log density at zero. */
  readonly constant: number;
  private slopes: { logLambda: number; constant: number } | undefined;

  constructor(private readonly nu: number) {
    const logLambda = 0.5 * (gammaln(1 / nu) - gammaln(3 / nu)) - Math.LN2 / nu;
    this.lambda = Math.exp(logLambda);
    this.constant = Math.log(nu) - logLambda - (1 + 1 / nu) * Math.LN2 - gammaln(1 / nu);
  }

  slopesInNu(): { logLambda: number; constant: number } {
    if (this.slopes) return this.slopes;
    const { nu } = this;
    const logLambda = (Math.LN2 - 0.5 * digamma(1 / nu) + 1.5 * digamma(3 / nu)) / (nu * nu);
    return (this.slopes = {
      logLambda,
      constant: 1 / nu - logLambda + (Math.LN2 + digamma(1 / nu)) / (nu * nu),
    });
  }

  logDensity(z: number): number {
    return this.constant - this.halfSize(z);
  }

  score(z: number, byShape: Float64Array): number {
    const slopes = this.slopesInNu();
    byShape[0] += slopes.constant;
    if (z === 0) return 0;
    const size = this.halfSize(z);
    byShape[0] -= size * (Math.log(Math.abs(z) / this.lambda) - this.nu * slopes.logLambda);
    return (-this.nu * size) / z;
  }

  cdf(z: number): number {
    const size = this.halfSize(z);
    const tail = size > 700 ? 0 : 0.5 * gammainc(size, 1 / this.nu, true, true);
    return z < 0 ? tail : 1 - tail;
  }

  downsideShare(): number {
    return 0.5;
  }

  meanSize(): number {
    const { nu } = this;
    return this.lambda * Math.exp(Math.LN2 / nu + gammaln(2 / nu) - gammaln(1 / nu));
  }

  /** A point that is uniform under the density: its half width has a gamma distribution. */
  sample(random: Random): number {
    return this.lambda * (2 * random.gamma(1 + 1 / this.nu)) ** (1 / this.nu) * (2 * random.uniform() - 1);
  }

  private halfSize(z: number): number {
    return 0.5 * (Math.abs(z) / this.lambda) ** this.nu;
  }
}
