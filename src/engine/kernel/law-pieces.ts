import { skewMoments } from '../innovations/skew-t';
import { logConstant, logConstantSlope } from '../innovations/student-t';
import { LOG_ROOT_TWO_PI } from '../numerics/normal';
import type { LawName } from '../types';
import { LANES, LAW, SUMS } from './slots';

/** One lane of the kernel's memory, and the draw in it. */
export interface Lane {
  memory: Float64Array;
  lane: number;
  draws: Float64Array;
  /** The position in `draws`, and in the gradients, of the law's first parameter. */
  shape: number;
}

/** What surrounds a law's loop: the constants that it reads, and the meaning of the sums that it leaves. */
export interface LawPiece {
  pass: 'normalPass' | 'studentPass' | 'skewPass';
  prepare(at: Lane): void;
  logLikelihood(at: Lane, days: number): number;
  /** Writes the gradient in the law's parameters, and returns the slope in the mean at fixed variances. */
  differentiate(at: Lane, days: number, gradients: Float64Array): number;
}

const sum = ({ memory, lane }: Lane, index: number): number => memory[(SUMS + index) * LANES + lane];
const constant = ({ memory, lane }: Lane, index: number): number => memory[(LAW + index) * LANES + lane];

function setConstant({ memory, lane }: Lane, index: number, value: number): void {
  memory[(LAW + index) * LANES + lane] = value;
}

const normal: LawPiece = {
  pass: 'normalPass',
  prepare: () => undefined,
  logLikelihood: (at, days) => -days * LOG_ROOT_TWO_PI - 0.5 * (sum(at, 0) + sum(at, 1)),
  differentiate: (at) => sum(at, 2),
};

const t: LawPiece = {
  pass: 'studentPass',
  prepare(at) {
    const nu = at.draws[at.shape];
    setConstant(at, 0, nu / 2);
    setConstant(at, 1, 1 / (nu - 2));
  },
  logLikelihood(at, days) {
    const nu = at.draws[at.shape];
    return days * logConstant(nu) + 0.5 * (nu * sum(at, 0) - (nu + 1) * sum(at, 1));
  },
  differentiate(at, days, gradients) {
    gradients[at.shape] = slopeInNu(at, days, sum(at, 3));
    return (at.draws[at.shape] + 1) * sum(at, 2);
  },
};

/** `squares` is the sum of k u² / n. */
function slopeInNu(at: Lane, days: number, squares: number): number {
  const nu = at.draws[at.shape];
  return days * logConstantSlope(nu) + 0.5 * (sum(at, 0) - sum(at, 1) + (squares * (nu + 1)) / (nu - 2));
}

const skewt: LawPiece = {
  pass: 'skewPass',
  prepare(at) {
    const nu = at.draws[at.shape];
    const xi = at.draws[at.shape + 1];
    const { spread, shift, logScale } = skewMoments(nu, xi);
    setConstant(at, 0, nu / 2);
    setConstant(at, 1, 1 / (xi * xi * (nu - 2)));
    setConstant(at, 2, (xi * xi - 1 / (xi * xi)) / (nu - 2));
    setConstant(at, 3, spread);
    setConstant(at, 4, shift);
    setConstant(at, 5, logScale);
  },
  logLikelihood: (at, days) => t.logLikelihood(at, days) + days * constant(at, 5),
  differentiate(at, days, gradients) {
    const nu = at.draws[at.shape];
    const xi = at.draws[at.shape + 1];
    const moments = skewMoments(nu, xi);
    const slopes = moments.slopes();
    const bySpread = days / moments.spread - (nu + 1) * sum(at, 3);
    const byShift = -(nu + 1) * sum(at, 4);
    const squares = moments.spread * sum(at, 3) + moments.shift * sum(at, 4);
    gradients[at.shape] =
      slopeInNu(at, days, squares) + bySpread * slopes.spreadByNu + byShift * slopes.shiftByNu;
    gradients[at.shape + 1] =
      days * slopes.normaliserByXi +
      ((nu + 1) * sum(at, 5)) / xi +
      bySpread * slopes.spreadByXi +
      byShift * slopes.shiftByXi;
    return (nu + 1) * moments.spread * sum(at, 2);
  },
};

export const LAW_PIECES: Record<LawName, LawPiece> = { normal, t, skewt, ged: t };
