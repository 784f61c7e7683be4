import type { VariancePiece } from '../../kernel/types';
import type { Places } from '../places';
import type { Trace } from '../types';
import { ALPHA, BETA, GAMMA, OMEGA, PHI, RHO } from './slots';

export const piece: VariancePiece = {
  pass: () => 'component',
  load(at) {
    at.put(OMEGA, at.own(OMEGA) / at.unit ** 2);
    for (let index = ALPHA; index <= PHI; index++) at.put(index, at.own(index));
  },
  read(at) {
    at.addOwnSlope(OMEGA, at.slope(OMEGA) / at.unit ** 2);
    for (let index = ALPHA; index <= PHI; index++) at.addOwnSlope(index, at.slope(index));
  },
};

export function differentiate(
  places: Places,
  draw: Float64Array,
  trace: Trace,
  gradient: Float64Array,
): number {
  const { residuals, variances, presample, byVariance, byResidual } = trace;
  const [omega, alpha, gamma, beta, rho, phi] = draw.subarray(places.omega);
  const own = gradient.subarray(places.omega);
  const levels = [presample];
  residuals.forEach((residual, day) =>
    levels.push(omega + phi * residual * residual + (rho - phi) * levels[day]),
  );
  // The whole derivatives with respect to the next day's variance, and to its level by way of later days.
  let byNext = 0;
  let byLater = 0;
  for (let day = residuals.length - 1; day >= 0; day--) {
    const residual = residuals[day];
    const square = residual * residual;
    const fall = Number(residual < 0);
    const byLevel = byLater + (1 - alpha - gamma / 2 - beta) * byNext;
    own[OMEGA] += byLevel;
    own[ALPHA] += byNext * (square - levels[day + 1]);
    own[GAMMA] += byNext * (fall * square - levels[day + 1] / 2);
    own[BETA] += byNext * (variances[day] - levels[day + 1]);
    own[RHO] += byLevel * levels[day];
    own[PHI] += byLevel * (square - levels[day]);
    byResidual[day] += 2 * residual * (byNext * (alpha + gamma * fall) + byLevel * phi);
    byNext = byVariance[day] + beta * byNext;
    byLater = (rho - phi) * byLevel;
  }
  return byNext + byLater;
}
