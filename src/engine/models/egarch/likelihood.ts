import type { VariancePiece } from '../../kernel/types';
import { innovationOf, meanSizeSlopes, type Places } from '../places';
import type { Trace } from '../types';
import { ALPHA, BETA, CONSTANT, GAMMA, LARGEST_RESIDUAL } from './slots';

export const piece: VariancePiece = {
  pass: () => 'egarch',
  load(at) {
    const meanSize = innovationOf(at.places, at.draws, at.row).meanSize();
    at.put(CONSTANT, at.own(0) - at.own(ALPHA) * meanSize - 2 * (1 - at.own(BETA)) * Math.log(at.unit));
    for (const index of [ALPHA, GAMMA, BETA]) at.put(index, at.own(index));
  },
  read(at) {
    const byConstant = at.slope(CONSTANT);
    at.addOwnSlope(0, byConstant);
    at.addOwnSlope(
      ALPHA,
      at.slope(ALPHA) - byConstant * innovationOf(at.places, at.draws, at.row).meanSize(),
    );
    at.addOwnSlope(GAMMA, at.slope(GAMMA));
    at.addOwnSlope(BETA, at.slope(BETA) + 2 * byConstant * Math.log(at.unit));
    meanSizeSlopes(at.places, at.draws, at.row).forEach((slope, index) =>
      at.addShapeSlope(index, -byConstant * at.own(ALPHA) * slope),
    );
  },
};

export function differentiate(
  places: Places,
  draw: Float64Array,
  trace: Trace,
  gradient: Float64Array,
): number {
  const { residuals, variances, presample, byVariance, byResidual } = trace;
  const { omega, shape } = places;
  const [, alpha, gamma, beta] = draw.subarray(omega);
  const meanSize = innovationOf(places, draw).meanSize();
  // The whole derivative with respect to the next day's log variance.
  let byNext = 0;
  for (let day = residuals.length - 1; day >= 0; day--) {
    const volatility = Math.sqrt(variances[day]);
    const z = residuals[day] / volatility;
    const held = Math.max(-LARGEST_RESIDUAL, Math.min(LARGEST_RESIDUAL, z));
    const byZ = held === z ? byNext * (alpha * (z < 0 ? -1 : 1) + gamma) : 0;
    gradient[omega] += byNext;
    gradient[omega + ALPHA] += byNext * (Math.abs(held) - meanSize);
    gradient[omega + GAMMA] += byNext * held;
    gradient[omega + BETA] += byNext * Math.log(variances[day]);
    byResidual[day] += byZ / volatility;
    byNext = byVariance[day] * variances[day] + beta * byNext - 0.5 * z * byZ;
  }
  meanSizeSlopes(places, draw).forEach(
    (slope, index) => (gradient[shape + index] -= gradient[omega] * alpha * slope),
  );
  return byNext / presample;
}
