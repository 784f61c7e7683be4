import { mean, quantile } from '../../numerics/statistics';
import { LARGEST_RISE } from '../../risk/limits';
import type { RiskFigure } from '../../risk/types';
import { isLevel, profitOf, factorsOf } from '../holdings/holdings';
import type { RiskFactor } from '../market/risk-factor';
import { inOrder, type Exposed } from './history';
import { outlookOf, type Outlook } from './outlook';
import { Paths } from './paths';

/** The tail is valued at the means of this many equal slices. */
const SLICES = 12;
const PILOT_PATHS = 2048;

/** A series' move over the days, given the book's loss: its mean, its slope in that loss, and the variance left. */
interface Move {
  mean: number;
  slope: number;
  rest: number;
}

/** One day's from the past days themselves; longer ones simulated, with today's holdings left untraded. */
export function riskOver(exposed: Exposed, horizons: number[], levels: number[], seed: number): RiskFigure[] {
  const { history, joint } = exposed;
  let paths: Paths | undefined;
  return horizons.flatMap((horizon) => {
    if (horizon === 1 || history.volatility === 0)
      return levels.map((level) => ({ horizon, level, ...history.risk(level) }));
    const outlook = outlookOf(joint, inOrder(history.weights, joint.margins), history.market.dcc, horizon);
    const losses = (paths ??= new Paths(history)).losses(outlook.variances, seed);
    const worst = worstOf(losses, 1 - Math.min(...levels));
    const valued = valuation(exposed, outlook);
    return levels.map((level) => {
      const count = Math.ceil((1 - level) * losses.length);
      const threshold = valued(worst[worst.length - count]);
      const slices = Math.min(SLICES, count);
      const edge = (slice: number): number => worst.length - Math.ceil((slice * count) / slices);
      let es = 0;
      for (let slice = 0; slice < slices; slice++) {
        const some = worst.subarray(edge(slice + 1), edge(slice));
        es += Math.max(threshold, valued(mean(some))) / slices;
      }
      return { horizon, level, var: threshold, es };
    });
  });
}

/** Ascending, and at least that share of them. A first few paths show where to cut, which saves sorting all. */
function worstOf(losses: Float64Array, share: number): Float64Array {
  const cut = quantile(losses.slice(0, PILOT_PATHS).sort(), 1 - share - 0.025);
  const worst = new Float64Array(losses.length);
  let count = 0;
  for (let path = 0; path < losses.length; path++) if (losses[path] >= cut) worst[count++] = losses[path];
  return (count > share * losses.length + 1 ? worst.subarray(0, count) : losses).sort();
}

/**
 * From a loss in summed log moves to one in money. Each series makes the move that such a loss leads one to expect
 * of it, and each holding is valued exactly there, so that no long position loses more than it is worth.
 */
function valuation(
  { stakes, joint }: Exposed,
  { variances, own, covariances }: Outlook,
): (loss: number) => number {
  const variance = variances.reduce((sum, value) => sum + value, 0) || 1;
  const moves = new Map(
    joint.margins.map(({ factor, drift }, i) => [
      factor,
      {
        mean: drift * variances.length,
        slope: -covariances[i] / variance,
        rest: Math.max(0, own[i] - covariances[i] ** 2 / variance),
      },
    ]),
  );
  const moveOf = (factor: RiskFactor): Move => moves.get(factor) as Move;
  // What the loss leaves unexplained of a price's move raises its mean, as for any lognormal.
  const lifts = stakes.map((stake) =>
    Math.exp(factorsOf(stake).reduce((sum, factor) => sum + moveOf(factor).rest / 2, 0)),
  );
  return (loss) => {
    const expected = (factor: RiskFactor): number => moveOf(factor).mean + moveOf(factor).slope * loss;
    return stakes.reduce((total, stake, at) => {
      const profit = profitOf(stake, expected);
      if (isLevel(stake) || stake.size === 0) return total - profit;
      return total - stake.size * (Math.min(LARGEST_RISE, lifts[at] * (1 + profit / stake.size)) - 1);
    }, 0);
  };
}
