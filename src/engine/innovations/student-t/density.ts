import type { Random } from '../../numerics/random';
import type { Innovation, StudentForm } from '../types';

/**
 * The continued fraction of the incomplete beta function (Abramowitz and Stegun 26.5.8), which converges
 * quickly for x below (a + 1) / (a + b + 2). Every VaR takes hundreds of these, so it allocates nothing.
 */
function betaFraction(a: number, b: number, x: number): number {
  // Successive convergents, scaled so that the latest denominator is 1.
  let value = 1;
  let numerator = 0;
  let denominator = 1;
  for (let m = 0; m < 2000; m++) {
    const odd = (-(a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    const even = ((m + 1) * (b - m - 1) * x) / ((a + 2 * m + 1) * (a + 2 * m + 2));
    numerator = value + odd * numerator;
    denominator = 1 + odd * denominator;
    const scale = 1 / (denominator + even);
    const next = (numerator + even * value) * scale;
    if (Math.abs(next - value) < 1e-14 * next) return next;
    value = next;
    numerator *= scale;
    denominator *= scale;
  }
  return value;
}

/** From here on, the series for log Γ(x + ½) − log Γ(x) is as exact as a double. */
const SERIES_FROM = 12;

/** The log density at zero. */
export function logConstant(nu: number): number {
  if (!(nu > 2)) return NaN;
  let x = nu / 2;
  let above = 1;
  let below = 1;
  for (; x < SERIES_FROM; x++) {
    above *= x;
    below *= x + 0.5;
  }
  const r = 1 / (x * x);
  const series =
    -1 / 8 + r * (1 / 192 + r * (-1 / 640 + r * (17 / 14336 + r * (-31 / 18432 + (r * 691) / 180224))));
  return series / x + 0.5 * Math.log((x * above * above) / (Math.PI * (nu - 2) * below * below));
}

export function logConstantSlope(nu: number): number {
  if (!(nu > 2)) return NaN;
  let x = nu / 2;
  let steps = 0;
  for (; x < SERIES_FROM; x++) steps += 0.5 / (x * (x + 0.5));
  const r = 1 / (x * x);
  const series =
    1 / 8 + r * (-1 / 64 + r * (1 / 128 + r * (-17 / 2048 + r * (31 / 2048 - (r * 691) / 16384))));
  return 0.5 * (steps + 0.5 / x + r * series - 1 / (nu - 2));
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
