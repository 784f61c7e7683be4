import { betaPrior, logitNormalPrior, logNormalPrior, uniformPrior } from '../../numerics/priors';
import type { Places } from '../places';
import type { Axis, Chart } from '../types';
import { ALPHA, BETA, GAMMA, LAMBDA, PHI } from './slots';
import { inputPlaces } from './weights';

/** The level keeps this share at least, which is all that holds a forecast up under a peg. */
const LEAST_SHARE = 0.035;
const FREE_SHARE = 1 - LEAST_SHARE;
/** The fast average forgets in 1 to 25 days. */
export const PACES: [number, number] = [0.04, 1];
const PACE_SPAN = PACES[1] - PACES[0];

/** The axes that are no parameter themselves. In this order the family's skews and stretches fit the posterior best. */
const [FAST, PACE, FALLS, LEVEL, SCALE] = [0, 1, 2, 3, 4];

const odds = (logit: number, spread: number): Axis => ({
  range: 'odds',
  prior: logitNormalPrior(logit, spread),
});

/**
 * The data fix the fast average's share well, and the level's share of the rest only loosely, so these two are
 * axes and the posterior is nearly straight. The prior of the falls' share is symmetric, so that a short position
 * is fitted as the mirror of a long one.
 */
export function chart({ omega, model }: Places): Chart {
  const { rho, eta } = inputPlaces(model);
  const weightOf = (index: number, axis: Axis): Axis[] =>
    index < 0 ? [] : [{ ...axis, direct: { slot: omega + index, floor: 0 } }];
  const inputAxes = [...weightOf(rho, odds(1, 1.75)), ...weightOf(eta, odds(0.3, 0.8))];
  return {
    axes: [
      { range: 'fraction', prior: betaPrior([0.5, 1]) },
      odds(-2.6, 1.15),
      odds(0, 1.5),
      { range: 'fraction', prior: uniformPrior(1) },
      { range: 'positive', prior: logNormalPrior(0, 0.04) },
      ...weightOf(PHI, odds(-1.4, 1.5)),
      ...inputAxes,
    ],
    hasRidge: false,
    starts: () =>
      [
        [0.65, 0.12, 0.87, 0.2],
        [0.55, 0.08, 0.5, 0.25],
        [0.65, 0.12, 0.13, 0.2],
        [0.15, 0.06, 0.5, 0.85],
      ].map((shares) => [...shares, 1, 0.2, ...inputAxes.map(() => 0.65)]),
    toParameters({ values, draws }, row) {
      const at = row + omega;
      const scale = values[row + SCALE];
      const fast = scale * FREE_SHARE * values[row + FAST];
      const rest = scale * FREE_SHARE * (1 - values[row + FAST]);
      draws[at] = scale * LEAST_SHARE + rest * values[row + LEVEL];
      draws[at + ALPHA] = 2 * fast * (1 - values[row + FALLS]);
      draws[at + GAMMA] = 2 * fast * (2 * values[row + FALLS] - 1);
      draws[at + BETA] = rest * (1 - values[row + LEVEL]);
      draws[at + LAMBDA] = PACES[0] + PACE_SPAN * values[row + PACE];
    },
    pullBack({ values, byDraw, byValue }, row) {
      const at = row + omega;
      const [fast, level, falls] = [values[row + FAST], values[row + LEVEL], values[row + FALLS]];
      const free = FREE_SHARE * values[row + SCALE];
      const byFast = 2 * (1 - falls) * byDraw[at + ALPHA] + 2 * (2 * falls - 1) * byDraw[at + GAMMA];
      const byRest = level * byDraw[at] + (1 - level) * byDraw[at + BETA];
      byValue[row + FAST] = free * (byFast - byRest);
      byValue[row + LEVEL] = free * (1 - fast) * (byDraw[at] - byDraw[at + BETA]);
      byValue[row + FALLS] = free * fast * (4 * byDraw[at + GAMMA] - 2 * byDraw[at + ALPHA]);
      byValue[row + SCALE] = LEAST_SHARE * byDraw[at] + FREE_SHARE * (fast * byFast + (1 - fast) * byRest);
      byValue[row + PACE] = PACE_SPAN * byDraw[at + LAMBDA];
    },
  };
}
