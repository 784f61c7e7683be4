import { logitNormalPrior, logNormalPrior } from '../../numerics/priors';
import { pullGjrWeights, toGjrWeights } from '../gjr';
import { fallViolation } from '../linear';
import type { VarianceModel } from '../types';
import { AVERAGES_SIZE } from './averages';
import { choose } from './choice';
import { differentiate, piece, select } from './likelihood';
import { Blend } from './recursion';

const LARGEST_WEIGHT = 100;

export const auto: VarianceModel = {
  label: 'Auto',
  help: 'The recommended forecaster. It weighs the last week, the last two months and the long-run level, and chooses the mean.',
  parameters: [
    {
      name: 'omega',
      symbol: 'ω',
      help: 'The weight of the long-run level in the next variance.',
      range: [0, LARGEST_WEIGHT],
    },
    {
      name: 'alpha',
      symbol: 'α',
      help: "The weight of about the last week's moves.",
      range: [0, LARGEST_WEIGHT],
    },
    {
      name: 'gamma',
      symbol: 'γ',
      help: "The further weight of the last week's falls.",
      range: [-LARGEST_WEIGHT, LARGEST_WEIGHT],
    },
    {
      name: 'beta',
      symbol: 'β',
      help: "The weight of about the last two months' moves.",
      range: [0, LARGEST_WEIGHT],
    },
  ],
  violation: ({ omega }, draw) => fallViolation(draw, omega + 1),
  recursion: (places, draws, row) => new Blend(places, draws, row),
  ownState: AVERAGES_SIZE,
  memory: () => 1,
  // Its paths return to a level that is itself unsure, which matters only over months.
  levelDoubt: (horizon) => 0.28 * (horizon / 252) ** 0.75,
  isNarrow: true,
  choose,
  select,
  piece,
  differentiate,

  /**
   * The axes are the share of the recent averages, the fast one's share of that, the falls' share of that,
   * and the scale. The likelihood scores only the next day, and left to itself forgets too quickly for
   * a month or a year, so the priors are narrow.
   */
  chart: ({ omega }) => ({
    axes: [
      { range: 'odds', prior: logitNormalPrior(2.7, 0.1) },
      { range: 'odds', prior: logitNormalPrior(0.5, 0.15) },
      { range: 'odds', prior: logitNormalPrior(0.6, 0.6) },
      { range: 'positive', prior: logNormalPrior(0, 0.05) },
    ],
    hasRidge: false,
    starts: () => [[0.93, 0.6, 0.65, 1]],
    toParameters(rows, row) {
      const { values, draws } = rows;
      draws[row + omega] = 1 - values[row];
      toGjrWeights(rows, row, row + omega + 1);
      for (let at = row + omega; at < row + omega + 4; at++) draws[at] *= values[row + 3];
    },
    pullBack(rows, row) {
      const { values, draws, byDraw, byValue } = rows;
      const scale = values[row + 3];
      byValue[row + 3] = 0;
      for (let at = row + omega; at < row + omega + 4; at++) {
        byValue[row + 3] += (byDraw[at] * draws[at]) / scale;
        byDraw[at] *= scale;
      }
      pullGjrWeights(rows, row, row + omega + 1);
      byValue[row] -= byDraw[row + omega];
    },
  }),
};
