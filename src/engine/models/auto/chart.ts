import { logitNormalPrior, logNormalPrior, tiltedPrior } from '../../numerics/priors';
import { pullGjrWeights, toGjrWeights } from '../gjr';
import type { Places } from '../places';
import type { Axis, Chart } from '../types';
import { ALPHA, BETA, LAMBDA, PHI } from './slots';
import { inputPlaces } from './weights';

/** The level keeps this share at least, which is all that holds a forecast up under a peg. */
const LEAST_SHARE = 0.035;
const LOG_LEAST_SHARE = Math.log(LEAST_SHARE);
/** The fast average forgets in 2 to 25 days. */
export const PACES: [number, number] = [0.04, 0.6];
const PACE_SPAN = PACES[1] - PACES[0];

/**
 * The axes are the clustering u, where the level's share is 0.035ᵘ; the fast average's share of the rest; the
 * falls' share of that; the scale; the fast average's pace; the last year's share of the level; and the weights of any inputs. The prior of the
 * falls' share is symmetric, so that a short position is fitted as the mirror of a long one.
 */
export function chart({ omega, model }: Places): Chart {
  const { rho, eta } = inputPlaces(model);
  const weightOf = (index: number, logit: number, spread: number): Axis[] =>
    index < 0
      ? []
      : [
          {
            range: 'odds',
            prior: logitNormalPrior(logit, spread),
            direct: { slot: omega + index, floor: 0 },
          },
        ];
  const directAxes = [...weightOf(PHI, -2, 1.5), ...weightOf(rho, 1, 1), ...weightOf(eta, 0.3, 0.8)];
  return {
    axes: [
      { range: 'fraction', prior: tiltedPrior(5) },
      { range: 'odds', prior: logitNormalPrior(0.6, 1.1) },
      { range: 'odds', prior: logitNormalPrior(0, 1.5) },
      { range: 'positive', prior: logNormalPrior(0, 0.1) },
      { range: 'odds', prior: logitNormalPrior(-1.8, 0.8) },
      ...directAxes,
    ],
    hasRidge: false,
    starts: () =>
      [
        [0.75, 0.55, 0.8],
        [0.75, 0.55, 0.5],
        [0.75, 0.55, 0.2],
        [0.15, 0.55, 0.5],
      ].map((shares) => [...shares, 1, 0.2, 0.15, ...directAxes.slice(1).map(() => 0.65)]),
    toParameters(rows, row) {
      const { values, draws } = rows;
      const at = row + omega;
      const share = Math.exp(LOG_LEAST_SHARE * values[row]);
      draws[at] = share;
      toGjrWeights(rows, row, at + ALPHA, 1 - share);
      for (let index = at; index <= at + BETA; index++) draws[index] *= values[row + 3];
      draws[at + LAMBDA] = PACES[0] + PACE_SPAN * values[row + 4];
    },
    pullBack(rows, row) {
      const { values, draws, byDraw, byValue } = rows;
      const at = row + omega;
      const scale = values[row + 3];
      const share = draws[at] / scale;
      byValue[row + 3] = 0;
      for (let index = at; index <= at + BETA; index++) {
        byValue[row + 3] += (byDraw[index] * draws[index]) / scale;
        byDraw[index] *= scale;
      }
      pullGjrWeights(rows, row, at + ALPHA, 1 - share);
      byValue[row] = (byDraw[at] - byValue[row]) * LOG_LEAST_SHARE * share;
      byValue[row + 4] = PACE_SPAN * byDraw[at + LAMBDA];
    },
  };
}
