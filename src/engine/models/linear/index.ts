// What GARCH and GJR share: a variance that is linear in earlier squared residuals and variances.
import type { Words } from '../../findings/types';
import { setting, words } from '../../findings/words';
import type { VariancePiece } from '../../kernel/types';
import type { Parameter } from '../../types';
import type { Places } from '../places';
import type { Trace, VarianceModel } from '../types';
import { lagsOf } from './lags';
import { LinearRecursion } from './recursion';
import { ALPHA, BETA, GAMMA, OMEGA } from './slots';

export const LINEAR_PARAMETERS = {
  omega: {
    name: 'omega',
    symbol: 'ω',
    help: 'The floor of the variance: what is added every day, whatever has happened.',
    range: [0, Infinity],
  },
  alpha: {
    name: 'alpha',
    symbol: 'α',
    help: "How strongly the variance reacts to the last day's move.",
    range: [0, 1],
  },
  gamma: {
    name: 'gamma',
    symbol: 'γ',
    help: 'How much more strongly the variance reacts to a fall than to a rise.',
    range: [-2, 2],
  },
  beta: {
    name: 'beta',
    symbol: 'β',
    help: "How much of the last day's variance carries over.",
    range: [0, 1],
  },
} satisfies Record<string, Parameter>;

/** Below this share of the mean square, a running product of variances could underflow unseen. */
const SMALLEST_OMEGA = 1e-35;

const piece: VariancePiece = {
  pass: ({ model: { order } }) => (order[0] > 1 || order[1] > 1 ? 'higherOrder' : 'firstOrder'),
  load(at) {
    const { p, gamma, q } = lagsOf(at.places);
    const omega = at.own(0) / at.unit ** 2;
    const firstBeta = gamma < 0 ? 1 + p : 2 + p;
    at.put(OMEGA, omega > SMALLEST_OMEGA ? omega : NaN);
    at.put(GAMMA, gamma < 0 ? 0 : at.own(1 + p));
    for (let lag = 0; lag < 3; lag++) {
      at.put(ALPHA + lag, lag < p ? at.own(1 + lag) : 0);
      at.put(BETA + lag, lag < q ? at.own(firstBeta + lag) : 0);
    }
  },
  read(at) {
    const { p, gamma, q } = lagsOf(at.places);
    const firstBeta = gamma < 0 ? 1 + p : 2 + p;
    at.addOwnSlope(0, at.slope(OMEGA) / at.unit ** 2);
    if (gamma >= 0) at.addOwnSlope(1 + p, at.slope(GAMMA));
    for (let lag = 0; lag < p; lag++) at.addOwnSlope(1 + lag, at.slope(ALPHA + lag));
    for (let lag = 0; lag < q; lag++) at.addOwnSlope(firstBeta + lag, at.slope(BETA + lag));
  },
};

/** Goes back through the recursion, passing each day's slope to the terms that made its variance. */
function differentiate(places: Places, draw: Float64Array, trace: Trace, gradient: Float64Array): number {
  const { residuals, variances, presample, byVariance, byResidual } = trace;
  const { alpha, p, gamma, beta, q } = lagsOf(places);
  let byPresample = 0;
  for (let day = residuals.length - 1; day >= 0; day--) {
    const slope = byVariance[day];
    gradient[places.omega] += slope;
    for (let lag = 0; lag < q; lag++) {
      const earlier = day - 1 - lag;
      gradient[beta + lag] += slope * (earlier < 0 ? presample : variances[earlier]);
      if (earlier < 0) byPresample += slope * draw[beta + lag];
      else byVariance[earlier] += slope * draw[beta + lag];
    }
    for (let lag = 0; lag < p; lag++) {
      const earlier = day - 1 - lag;
      const residual = earlier < 0 ? 0 : residuals[earlier];
      const square = earlier < 0 ? presample : residual * residual;
      let weight = draw[alpha + lag];
      gradient[alpha + lag] += slope * square;
      if (gamma >= 0) {
        const downside = earlier < 0 ? 0.5 : Number(residual < 0);
        gradient[gamma] += slope * downside * square;
        weight += downside * draw[gamma];
      }
      if (earlier < 0) byPresample += slope * weight;
      else byResidual[earlier] += 2 * slope * weight * residual;
    }
  }
  return byPresample;
}

/** Of α and the γ after it. */
export function fallViolation(draw: Float64Array, alpha: number): Words | null {
  if (draw[alpha] + draw[alpha + 1] >= 0) return null;
  return words`${setting('gamma')} must be at least −alpha, so that a fall cannot make the variance negative.`;
}

export const linear = {
  recursion: (places, draws, row) => new LinearRecursion(places, draws, row),
  ownState: 2,
  piece,
  differentiate,

  violation: (places, draw) => (lagsOf(places).gamma < 0 ? null : fallViolation(draw, places.omega + 1)),

  memory(places, draws, row) {
    const { beta, q } = lagsOf(places);
    let total = 0;
    for (let lag = 0; lag < q; lag++) total += draws[row + beta + lag];
    return q > 1 ? total ** (1 / q) : total;
  },
} satisfies Partial<VarianceModel>;
