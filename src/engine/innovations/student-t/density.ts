import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import { betaFraction } from '../../numerics/beta-fraction';
import type { Random } from '../../numerics/random';
import type { Innovation, StudentForm } from '../types';

/** The log density at zero. */
export function logConstant(nu: number): number {
  return gammaln((nu + 1) / 2) - gammaln(nu / 2) - 0.5 * Math.log(Math.PI * (nu - 2));
}

export function logConstantSlope(nu: number): number {
  return 0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2));
}

export class StudentT implements Innovation {
  private readonly constant: number;
  private constantSlope: number | undefined;

  constructor(readonly nu: number) {
    this.constant = logConstant(nu);
  }

  logDensity(z: number): number {
    return this.constant - 0.5 * (this.nu + 1) * Math.log(1 + (z * z) / (this.nu - 2));
  }

  score(z: number, byShape: Float64Array): number {
    const { nu } = this;
    const pull = ((nu + 1) * z) / (nu - 2 + z * z);
    this.constantSlope ??= logConstantSlope(nu);
    byShape[0] += this.constantSlope + 0.5 * ((pull * z) / (nu - 2) - Math.log(1 + (z * z) / (nu - 2)));
    return -pull;
  }

  cdf(z: number): number {
    const { nu } = this;
    const x = (nu - 2) / (nu - 2 + z * z);
    // The incomplete beta function I(x; ν/2, 1/2), whose leading factor is |z| times the density.
    const factor = Math.abs(z) * Math.exp(this.logDensity(z));
    const tail =
      x < (nu + 2) / (nu + 5)
        ? (factor / nu) * betaFraction(nu / 2, 0.5, x)
        : 0.5 - factor * betaFraction(0.5, nu / 2, 1 - x);
    return z < 0 ? tail : 1 - tail;
  }

  student(): StudentForm {
    return { nu: this.nu, xi: 1, spread: 1, shift: 0, logScale: 0, logConstant: this.constant };
  }

  downsideShare(): number {
    return 0.5;
  }

  meanSize(): number {
    return (2 * Math.exp(this.constant) * (this.nu - 2)) / (this.nu - 1);
  }

  /** One coordinate of a bivariate t, whose radius has a closed-form quantile. */
  sample(random: Random): number {
    const squaredRadius = (this.nu - 2) * Math.expm1((-2 / this.nu) * Math.log(random.uniform()));
    return Math.sqrt(squaredRadius) * Math.cos(2 * Math.PI * random.uniform());
  }
}
