import { mean, quantile } from '../../numerics/statistics';
import { LARGEST_RISE } from '../../risk/limits';
import type { RiskFigure } from '../../risk/types';
import { isLevel, profitOf, tracksOf } from '../holdings/holdings';
import type { Track } from '../market/track';
import { inOrder, type Exposed } from './history';
import { outlookOf, type Outlook } from './outlook';
import { Paths } from './paths';

/** The tail is valued at the means of this many equal slices. */
const SLICES = 12;
const PILOT_PATHS = 2048;

/** One day's from the past days themselves; longer ones simulated, with today's holdings left untraded. */
export function riskOver(exposed: Exposed, horizons: number[], levels: number[], seed: number): RiskFigure[] {
  const { history, joint } = exposed;
  let paths: Paths | undefined;
  return horizons.flatMap((horizon) => {
    if (horizon === 1 || history.volatility === 0)
      return levels.map((level) => ({ horizon, level, ...history.risk(level) }));
    const outlook = outlookOf(joint, inOrder(history.weights, joint.factors), history.market.dcc, horizon);
    const losses = (paths ??= new Paths(history)).losses(outlook.variances, seed);
    const worst = worstOf(losses, 1 - Math.min(...levels));
    const valued = valuation(exposed, outlook);
    return levels.map((level) => {
      const count = (1 - level) * losses.length;
      const threshold = valued(quantile(worst, 1 - count / worst.length));
      const slices = Math.min(SLICES, Math.ceil(count));
      const edge = (slice: number): number => worst.length - Math.ceil((slice * count) / slices);
      let es = 0;
      for (let slice = 0; slice < slices; slice++) {
        const some = worst.subarray(Math.min(edge(slice + 1), edge(slice) - 1), edge(slice));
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
  const places = new Map(joint.factors.map(({ track }, place) => [track, place]));
  const terms = stakes.map((stake) => {
    const at = (track: Track): number => places.get(track) ?? 0;
    const unexplained = (track: Track): number =>
      Math.max(0, own[at(track)] - covariances[at(track)] ** 2 / variance);
    const legs = [...(stake.track ? [{ track: stake.track, power: 1 }] : []), ...stake.rates];
    const sum = (term: (track: Track) => number): number =>
      legs.reduce((total, leg) => total + leg.power * term(leg.track), 0);
    return {
      stake,
      at,
      slope: sum((track) => covariances[at(track)] / variance),
      centre:
        sum((track) => joint.factors[at(track)].drift * variances.length) +
        tracksOf(stake).reduce((total, track) => total + unexplained(track) / 2, 0),
    };
  });
  return (loss) =>
    -terms.reduce((profit, { stake, at, slope, centre }) => {
      if (!isLevel(stake))
        return profit + stake.size * Math.min(LARGEST_RISE - 1, Math.expm1(centre - slope * loss));
      return (
        profit +
        profitOf(
          stake,
          (track) =>
            joint.factors[at(track)].drift * variances.length - (loss * covariances[at(track)]) / variance,
        )
      );
    }, 0);
}
