import type { Random } from '../../numerics/random';
import { logConstant, logConstantSlope, StudentT } from '../student-t/density';
import type { Innovation, StudentForm } from '../types';

interface SkewSlopes {
  shiftByNu: number;
  shiftByXi: number;
  spreadByNu: number;
  spreadByXi: number;
  /** Of log(2 / (ξ + 1/ξ)). */
  normaliserByXi: number;
}

/** The mean (`shift`) and standard deviation (`spread`) of a t stretched by ξ above zero and 1/ξ below. */
export class SkewMoments {
  // Every number starts as a fraction, so that the compiler stores it as a double from the first.
  readonly shift: number = 0.5;
  readonly spread: number = 0.5;
  /** What skewing and standardising add to the log density. */
  readonly logScale: number = 0.5;
  /** The symmetric distribution's log density at zero. */
  readonly logConstant: number = 0.5;
  /** E|t| of the symmetric distribution. */
  private readonly meanSize: number = 0.5;

  private readonly nu: number = 0.5;
  private readonly xi: number = 0.5;

  constructor(nu: number, xi: number) {
    this.nu = nu;
    this.xi = xi;
    this.logConstant = logConstant(nu);
    this.meanSize = (2 * Math.exp(this.logConstant) * (nu - 2)) / (nu - 1);
    this.shift = this.meanSize * (xi - 1 / xi);
    this.spread = Math.sqrt(xi * xi + 1 / (xi * xi) - 1 - this.shift * this.shift);
    this.logScale = Math.log((2 * this.spread) / (xi + 1 / xi));
  }

  slopes(): SkewSlopes {
    const { nu, xi, shift, spread } = this;
    const shiftByNu = shift * (logConstantSlope(nu) + 1 / (nu - 2) - 1 / (nu - 1));
    const shiftByXi = this.meanSize * (1 + 1 / (xi * xi));
    return {
      shiftByNu,
      shiftByXi,
      spreadByNu: (-shift * shiftByNu) / spread,
      spreadByXi: (xi - 1 / (xi * xi * xi) - shift * shiftByXi) / spread,
      normaliserByXi: (1 - xi * xi) / (xi * (1 + xi * xi)),
    };
  }
}

/** Fernández and Steel's skew-t, standardised. ξ below 1 makes falls larger than rises. */
export class SkewT implements Innovation {
  private readonly symmetric: StudentT;
  private readonly moments: SkewMoments;
  private slopes: SkewSlopes | undefined;

  constructor(
    private readonly nu: number,
    private readonly xi: number,
  ) {
    this.symmetric = new StudentT(nu);
    this.moments = new SkewMoments(nu, xi);
  }

  logDensity(z: number): number {
    const u = this.moments.spread * z + this.moments.shift;
    return this.moments.logScale + this.symmetric.logDensity(u < 0 ? u * this.xi : u / this.xi);
  }

  score(z: number, byShape: Float64Array): number {
    const { spread, shift } = this.moments;
    const slopes = (this.slopes ??= this.moments.slopes());
    const u = spread * z + shift;
    const squeeze = u < 0 ? this.xi : 1 / this.xi;
    const byU = squeeze * this.symmetric.score(u * squeeze, byShape);
    const bySpread = 1 / spread + byU * z;
    byShape[0] += bySpread * slopes.spreadByNu + byU * slopes.shiftByNu;
    byShape[1] +=
      bySpread * slopes.spreadByXi + byU * (slopes.shiftByXi - Math.abs(u) / this.xi) + slopes.normaliserByXi;
    return byU * spread;
  }

  cdf(z: number): number {
    const { xi, symmetric } = this;
    const u = this.moments.spread * z + this.moments.shift;
    const weight = 2 / (1 + xi * xi);
    return u < 0 ? weight * symmetric.cdf(u * xi) : 1 - weight * xi * xi * symmetric.cdf(-u / xi);
  }

  student(): StudentForm {
    const { spread, shift, logScale, logConstant } = this.moments;
    return { nu: this.nu, xi: this.xi, spread, shift, logScale, logConstant };
  }

  downsideShare(): number {
    return this.xi > 1 ? 1 - this.mirrored().downsideShare() : this.lowerMoments().second;
  }

  meanSize(): number {
    return this.xi > 1 ? this.mirrored().meanSize() : 2 * this.lowerMoments().first;
  }

  sample(random: Random): number {
    const { xi } = this;
    const size = Math.abs(this.symmetric.sample(random));
    const u = random.uniform() * (1 + xi * xi) < 1 ? -size / xi : size * xi;
    return (u - this.moments.shift) / this.moments.spread;
  }

  private mirrored(): SkewT {
    return new SkewT(this.nu, 1 / this.xi);
  }

  /** E[|z|; z < 0] and E[z²; z < 0]. With ξ ≤ 1 the mean lies in the lower half, so the t's partial moments give them. */
  private lowerMoments(): { first: number; second: number } {
    const { nu, xi, symmetric } = this;
    const { spread, shift } = this.moments;
    const edge = shift * xi;
    const mass = symmetric.cdf(edge);
    const first = (-(nu - 2 + edge * edge) / (nu - 1)) * Math.exp(symmetric.logDensity(edge));
    const second = mass + (edge * first * (nu - 1)) / (nu - 2);
    return {
      first: (2 * (edge * mass - first)) / ((1 + xi * xi) * xi * spread),
      second: (2 * (second - 2 * edge * first + edge * edge * mass)) / ((1 + xi * xi) * (xi * spread) ** 2),
    };
  }
}
