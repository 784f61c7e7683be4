import gammaln from '@stdlib/math-base-special-gammaln';
import { FitError } from '../../errors';
import { setting, words } from '../../findings/words';
import { Random } from '../../numerics/random';
import { moments } from '../../numerics/statistics';
import { cholesky, dot, identity, logDeterminant, multiplyLower } from '../../numerics/triangular';
import type { Target } from '../target';
import { type Flow, imageFor } from '../variational/flow';
import { type SmoothedWeights, smoothWeights } from './pareto';

const DEGREES = 6;
const BATCH = 256;
/** Moment matching is repeated while fewer than this share of the draws are effective. */
const GOOD_SHARE = 0.3;
const MOST_ROUNDS = 4;

export interface WeightedSample extends SmoothedWeights {
  thetas: Float64Array;
  effectiveSampleSize: number;
}

interface Proposal {
  centre: Float64Array;
  scale: Float64Array;
}

/**
 * Corrects a flow by importance sampling. The proposal is a Student t(6) in the flow's own standard
 * coordinates, moved to the moments of a trial run. `logMean` of the result is the log evidence.
 */
export function importanceSample(
  target: Target,
  flow: Flow,
  settings: { count: number; seed: number; onProgress?: (fraction: number) => void },
): WeightedSample {
  const { size } = target;
  const random = new Random(settings.seed, 'importance');
  const trialCount = Math.min(settings.count / 4, 4096);
  let proposal: Proposal = { centre: new Float64Array(size), scale: identity(size) };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const trial = weigh(target, flow, proposal, trialCount, random, () => settings.onProgress?.(0));
    const { centre, covariance } = moments(trial.standard, size, trial.weights);
    // A t(6) of this scale has half as much variance again as was found, which guards its tails.
    const scale = cholesky(covariance, size);
    if (scale && trial.effectiveSampleSize > 2 * size) proposal = { centre, scale };
    if (trial.effectiveSampleSize > GOOD_SHARE * trialCount) break;
  }
  return weigh(target, flow, proposal, settings.count, random, settings.onProgress);
}

function weigh(
  target: Target,
  flow: Flow,
  proposal: Proposal,
  least: number,
  random: Random,
  onProgress?: (fraction: number) => void,
): WeightedSample & { standard: Float64Array } {
  const { size } = target;
  const count = BATCH * Math.ceil(least / BATCH);
  const standard = new Float64Array(count * size);
  const thetas = new Float64Array(count * size);
  const logWeights = new Float64Array(count);
  const points = new Float64Array(BATCH * size);
  const image = imageFor(BATCH, size);
  const values = new Float64Array(BATCH);
  for (let first = 0; first < count; first += BATCH) {
    const logProposals = propose(proposal, points, random);
    target.evaluate(flow.push(points, image).thetas, BATCH, values, null);
    for (let k = 0; k < BATCH; k++)
      logWeights[first + k] = values[k] + image.logJacobians[k] - logProposals[k];
    standard.set(points, first * size);
    thetas.set(image.thetas, first * size);
    onProgress?.(first / count);
  }
  const smoothed = smoothWeights(logWeights);
  if (!Number.isFinite(smoothed.logMean)) {
    throw new FitError(
      'diverged',
      words`Importance sampling found no draw that fits the data. Use ${setting('method', 'mcmc')}.`,
    );
  }
  return { ...smoothed, thetas, standard, effectiveSampleSize: 1 / dot(smoothed.weights, smoothed.weights) };
}

/** Fills `points` with draws of the multivariate t, and returns their log densities. */
function propose({ centre, scale }: Proposal, points: Float64Array, random: Random): Float64Array {
  const size = centre.length;
  const constant =
    gammaln((DEGREES + size) / 2) -
    gammaln(DEGREES / 2) -
    (size / 2) * Math.log(DEGREES * Math.PI) -
    logDeterminant(scale, size);
  const noise = new Float64Array(size);
  return new Float64Array(points.length / size).map((_, row) => {
    const chiSquare = -2 * Math.log(random.uniform() * random.uniform() * random.uniform());
    const distance = dot(random.fillNormal(noise), noise) / chiSquare;
    multiplyLower(scale, noise);
    for (let k = 0; k < size; k++)
      points[row * size + k] = centre[k] + noise[k] * Math.sqrt(DEGREES / chiSquare);
    return constant - ((DEGREES + size) / 2) * Math.log1p(distance);
  });
}
