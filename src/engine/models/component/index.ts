import { setting, words } from '../../findings/words';
import { betaPrior, logitNormalPrior, logNormalPrior } from '../../numerics/priors';
import { pullGjrWeights, toGjrWeights } from '../gjr';
import { fallViolation, LINEAR_PARAMETERS } from '../linear';
import type { VarianceModel } from '../types';
import { differentiate, piece } from './likelihood';
import { Component } from './recursion';
import { ALPHA, BETA, GAMMA, PHI, RHO } from './slots';

const { alpha, gamma, beta } = LINEAR_PARAMETERS;

export const component: VarianceModel = {
  label: 'Component',
  help: 'GJR around a level that itself drifts over years, so that a bad month is not carried a year ahead.',
  parameters: [
    { name: 'omega', symbol: 'ω', help: 'What is added to the slow level every day.', range: [0, Infinity] },
    { ...alpha, range: [0, 2] },
    gamma,
    beta,
    { name: 'rho', symbol: 'ρ', help: 'The persistence of the slow level.', range: [0, 1] },
    {
      name: 'phi',
      symbol: 'φ',
      help: "How strongly the slow level reacts to the last day's move.",
      range: [0, 1],
    },
  ],
  rivals: ['t', 'skewt'],
  recursion: (places, draws, row) => new Component(places, draws, row),
  ownState: 1,
  memory: ({ omega }, draws, row) =>
    Math.max(draws[row + omega + BETA], draws[row + omega + RHO] - draws[row + omega + PHI]),
  piece,
  differentiate,

  violation({ omega }, draw) {
    if (draw[omega + PHI] > draw[omega + RHO])
      return words`${setting('phi')} must not exceed ${setting('rho')}.`;
    if (draw[omega + ALPHA] + draw[omega + GAMMA] / 2 + draw[omega + BETA] >= 1)
      return words`${setting('alpha')}, ${setting('beta')} and half of ${setting('gamma')} must add up to less than 1.`;
    return fallViolation(draw, omega + ALPHA);
  },

  /**
   * The axes are GJR's three fractions, ρ, φ/ρ and the long-run variance. The likelihood hardly tells the
   * slow part from the fast one, so the priors hold each near where daily returns put it.
   */
  chart: ({ omega }, { residualSquare }) => ({
    axes: [
      { range: 'odds', prior: logitNormalPrior(2.5, 0.5) },
      { range: 'odds', prior: logitNormalPrior(-2.3, 0.5) },
      { range: 'fraction', prior: betaPrior([1, 1]) },
      { range: 'odds', prior: logitNormalPrior(6, 0.5), direct: { slot: omega + RHO, floor: 0 } },
      { range: 'odds', prior: logitNormalPrior(-5, 0.5) },
      { range: 'positive', prior: logNormalPrior(Math.log(residualSquare), 0.1) },
    ],
    hasRidge: false,
    starts: () =>
      [
        [0.92, 0.09],
        [0.96, 0.07],
        [0.85, 0.2],
        [0.85, 0.04],
      ].map((fast) => [...fast, 0.6, 0.9975, 0.007, residualSquare]),
    toParameters(rows, row) {
      const { values, draws } = rows;
      toGjrWeights(rows, row, row + omega + ALPHA);
      draws[row + omega] = (1 - values[row + 3]) * values[row + 5];
      draws[row + omega + PHI] = values[row + 3] * values[row + 4];
    },
    pullBack(rows, row) {
      const { values, byDraw, byValue } = rows;
      const at = row + omega;
      pullGjrWeights(rows, row, at + ALPHA);
      byDraw[at + RHO] += byDraw[at + PHI] * values[row + 4] - byDraw[at] * values[row + 5];
      byValue[row + 4] = byDraw[at + PHI] * values[row + 3];
      byValue[row + 5] = byDraw[at] * (1 - values[row + 3]);
    },
  }),
};
