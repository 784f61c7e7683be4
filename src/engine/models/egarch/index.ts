import { betaPrior, logNormalPrior, normalPrior } from '../../numerics/priors';
import type { VarianceModel } from '../types';
import { differentiate, piece } from './likelihood';
import { Egarch } from './recursion';

const LARGEST_ALPHA = 2;
/** β and α. */
const STARTS = [
  [0.99, 0.08],
  [0.98, 0.15],
  [0.95, 0.2],
  [0.9, 0.3],
  [0.7, 0.3],
  [0.3, 0.1],
];

export const egarch: VarianceModel = {
  label: 'EGARCH',
  help: 'Models the logarithm of the variance, which answers to the size and the sign of each shock.',
  parameters: [
    {
      name: 'omega',
      symbol: 'ω',
      help: 'What is added to the log of the variance every day.',
      range: [-Infinity, Infinity],
    },
    {
      name: 'alpha',
      symbol: 'α',
      help: 'The size effect: how much a large shock raises the log of the variance.',
      range: [0, LARGEST_ALPHA],
    },
    {
      name: 'gamma',
      symbol: 'γ',
      help: 'The sign effect. Below 0, a fall raises the variance more than a rise.',
      range: [-Infinity, Infinity],
    },
    {
      name: 'beta',
      symbol: 'β',
      help: "How much of the last day's log variance carries over.",
      range: [0, 1],
    },
  ],
  rivals: ['t', 'skewt'],
  violation: () => null,
  recursion: (places, draws, row) => new Egarch(places, draws, row),
  ownState: 0,
  // An error in the variance moves the next residual the other way, so it mostly fades faster than β.
  memory: ({ omega }, draws, row) => draws[row + omega + 3],
  piece,
  differentiate,

  /** The axes are β, α as a share of its range, γ, and the variance whose logarithm is ω / (1 − β). */
  chart: ({ omega }, { residualSquare }) => ({
    axes: [
      { range: 'fraction', prior: betaPrior([1, 1]), direct: { slot: omega + 3, floor: 0 } },
      { range: 'fraction', prior: betaPrior([1, 5]) },
      { range: 'real', prior: normalPrior(0, 0.3), direct: { slot: omega + 2, floor: 0 } },
      { range: 'positive', prior: logNormalPrior(Math.log(residualSquare), 1) },
    ],
    hasRidge: false,
    starts: () => STARTS.map(([beta, alpha]) => [beta, alpha / LARGEST_ALPHA, 0, residualSquare]),
    toParameters({ values, draws }, row) {
      draws[row + omega] = (1 - values[row]) * Math.log(values[row + 3]);
      draws[row + omega + 1] = LARGEST_ALPHA * values[row + 1];
    },
    pullBack({ values, byDraw, byValue }, row) {
      const byOmega = byDraw[row + omega];
      byDraw[row + omega + 3] -= byOmega * Math.log(values[row + 3]);
      byValue[row + 1] = LARGEST_ALPHA * byDraw[row + omega + 1];
      byValue[row + 3] = (byOmega * (1 - values[row])) / values[row + 3];
    },
  }),
};
