import { normalCdf } from '../../numerics/normal';
import { SLOW } from './averages';
import type { Levels } from './levels';
import { type Dynamics, ownDynamics, type Terms, tradedDynamics } from './outlook';
import type { Weights } from './weights';

/** Which of a draw's standard normals decides what. */
const [RECENT, LASTING, LEVEL, SHIFT, FORM] = [0, 1, 2, 3, 4];
export const STATE_ERRORS = 5;

/** The variance of a damped square, in units of its expected value. Damping makes it much the same in every series. */
const NEWS_NOISE = 2.4;
/**
 * Most of the noise in the recent averages is news that does move the variance. This share of their standard
 * error is taken as error, for the ways of reacting to a move that the model cannot express.
 */
const MISREAD_SHARE = 0.28;
/** Beyond this, a level's standard error would rest on a share ω that the data hardly tell from 0. */
const LARGEST_LEVEL_ERROR = 0.5;
/** The chance of a shift in level that the likelihood took for clustering. */
const UNSEEN_SHIFT = 1 / 3;
/** However clear a shift is, it may be undone. */
const LARGEST_LASTING_CHANCE = 3 / 4;

/** The covariance of two moving averages of the same news, with these paces. */
const covariance = (pace: number, other: number): number =>
  (NEWS_NOISE * pace * other) / (pace + other - pace * other);

const SLOW_ERROR = Math.sqrt(covariance(SLOW, SLOW));

/** The one-day likelihood cannot choose between the two dynamics, so each has half of the draws. */
export const dynamicsUnder = (errors: Float64Array | undefined, weights: Weights, terms: Terms): Dynamics =>
  errors && errors[FORM] > 0 ? ownDynamics(weights) : tradedDynamics(weights, terms);

/** The last year's level or the long-run one. Clustering multiplies its standard error by 1 / `levelShare`. */
function levelUnder(error: number, hasShifted: boolean, levels: Levels, levelShare: number): number {
  const spread = (hasShifted ? levels.yearError : levels.longRunError) / levelShare;
  return (
    (hasShifted ? levels.year : levels.longRun) * Math.exp(Math.min(LARGEST_LEVEL_ERROR, spread) * error)
  );
}

/** The terms as they might truly be, given that each average only estimates what it stands for. */
export function termsUnder(errors: Float64Array, terms: Terms, weights: Weights, levels: Levels): Terms {
  const { fast, slow } = terms;
  const { lambda, phi, levelShare } = weights;
  const recent = fast + slow;
  const recentError = Math.sqrt(
    fast * fast * covariance(lambda, lambda) +
      2 * fast * slow * covariance(lambda, SLOW) +
      slow * slow * covariance(SLOW, SLOW),
  );
  const recentFactor = recent > 0 ? Math.exp(((MISREAD_SHARE * recentError) / recent) * errors[RECENT]) : 1;
  // The likelihood fixes the sum of the two terms, and says little of how much of it will last.
  const lasting = Math.min(recent, Math.max(0, slow + recent * SLOW_ERROR * errors[LASTING]));

  const yearShare = phi + (1 - phi) * levels.moved;
  const lot = normalCdf(errors[SHIFT]);
  const hasShifted = lot < UNSEEN_SHIFT + (1 - UNSEEN_SHIFT) * yearShare;
  const anchor = levelUnder(errors[LEVEL], hasShifted, levels, levelShare);
  const isUndone = hasShifted && lot > LARGEST_LASTING_CHANCE;
  return {
    level: isUndone ? levelUnder(errors[LEVEL], false, levels, levelShare) : anchor,
    anchor,
    fast: (recent - lasting) * recentFactor,
    slow: lasting * recentFactor,
    lift: terms.lift,
    moving: terms.moving,
  };
}
