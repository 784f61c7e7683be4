import type { VariancePiece } from '../../kernel/types';
import type { Places } from '../places';
import type { Trace } from '../types';
import { ALPHA, BETA, DELTA, GAMMA, OMEGA } from './slots';

export const piece: VariancePiece = {
  pass: () => 'aparch',
  load(at) {
    at.put(OMEGA, at.own(OMEGA) / at.unit ** at.own(DELTA));
    for (let index = ALPHA; index <= DELTA; index++) at.put(index, at.own(index));
  },
  read(at) {
    const byOmega = at.slope(OMEGA) / at.unit ** at.own(DELTA);
    at.addOwnSlope(OMEGA, byOmega);
    at.addOwnSlope(DELTA, -byOmega * at.own(OMEGA) * Math.log(at.unit));
    for (let index = ALPHA; index <= DELTA; index++) at.addOwnSlope(index, at.slope(index));
  },
};

export function differentiate(
  { omega }: Places,
  draw: Float64Array,
  trace: Trace,
  gradient: Float64Array,
): number {
  const { residuals, variances, presample, byVariance, byResidual } = trace;
  const [, alpha, gamma, beta, delta] = draw.subarray(omega);
  const own = gradient.subarray(omega);
  const days = residuals.length;
  // The whole derivative with respect to each day's volatility raised to δ.
  const byRaised = new Float64Array(days + 1);
  for (let day = days - 1; day >= 0; day--) {
    const variance = variances[day];
    byRaised[day] = (2 / delta) * byVariance[day] * variance ** (1 - delta / 2) + beta * byRaised[day + 1];
    own[OMEGA] += byRaised[day];
    own[BETA] += byRaised[day] * (day > 0 ? variances[day - 1] : presample) ** (delta / 2);
    own[DELTA] -= (byVariance[day] * variance * Math.log(variance)) / delta;
  }
  residuals.forEach((residual, day) => {
    if (residual === 0) return;
    const base = Math.abs(residual) - gamma * residual;
    const weighted = (byRaised[day + 1] + byRaised[0] / days) * Math.abs(base) ** delta;
    own[ALPHA] += weighted;
    own[GAMMA] -= (alpha * weighted * delta * residual) / base;
    own[DELTA] += alpha * weighted * Math.log(Math.abs(base));
    byResidual[day] += (alpha * weighted * delta) / residual;
  });
  const throughStart = 0.5 * byRaised[0] * beta * presample ** (delta / 2);
  own[DELTA] += throughStart * Math.log(presample);
  return (throughStart * delta) / presample;
}
