import { Ensemble } from '../forecast/ensemble';
import { representativeDraws } from '../inference/draws';
import { toPosterior } from '../inference/fit';
import { fitAsPublished } from '../inference/paper/optimiser';
import { coordinatesOf, isPaperMethod } from '../inference/problem';
import { createTarget } from '../inference/target';
import { updateFast } from '../inference/variational/fast';
import { Flow, flowPrior } from '../inference/variational/flow';
import { createLikelihood } from '../kernel';
import type { Likelihood } from '../kernel/types';
import { layoutOf, warmUpDays } from '../models/layout';
import { weightedRows } from '../numerics/rows';
import { logSumExp } from '../numerics/statistics';
import { dot } from '../numerics/triangular';
import { type Observations, observationsOf } from '../observations';
import type { Posterior, ReturnSeries } from '../types';

/** New returns, after as many earlier ones as the variance needs to warm up. */
export interface Arrival {
  observations: Observations;
  warmUp: number;
  /** The largest of the new standardised residuals. */
  surprise: number;
}

export function arrivalOf(posterior: Posterior, series: ReturnSeries, count: number): Arrival {
  const layout = layoutOf(posterior.model);
  const centre = new Float64Array(posterior.approximation.location);
  coordinatesOf(posterior).toDraws(centre, 1, centre);
  const neverForgets = warmUpDays(layout, centre) === Infinity;
  const warmUp = Math.min(
    posterior.count,
    neverForgets ? Infinity : warmUpDays(layout, representativeDraws(posterior, 32)),
  );
  const observations = observationsOf(series, count, posterior.count - warmUp);
  const { returns } = observations;
  const variance = Ensemble.of(centre, posterior, series).recursion(0);
  let surprise = 0;
  for (let day = warmUp; day < returns.length; day++) {
    surprise = Math.max(surprise, Math.abs(returns[day] - variance.mean) / Math.sqrt(variance.next));
    variance.observe(returns[day], observations, day);
  }
  return { observations, warmUp, surprise };
}

/** Updating variational Bayes: the last approximation is the prior, and only the new days are the data. */
export function updateByUvb(posterior: Posterior, { observations, warmUp }: Arrival): Posterior {
  const { method } = posterior;
  const newDays = observations.returns.length - warmUp;
  const count = posterior.count + newDays;
  const coordinates = coordinatesOf(posterior);
  const last = Flow.of(posterior.approximation);
  const prior = flowPrior(last);
  const likelihood = createLikelihood(coordinates.layout, observations, warmUp);
  const target = createTarget(coordinates, likelihood, prior);
  const fit = isPaperMethod(method)
    ? fitAsPublished(target, last, method, count)
    : updateFast(target, prior, last, method, coordinates.layout.variance.isNearlyGaussian);
  const updated = toPosterior(fit, { ...posterior, count });
  const sample = posterior.sample && reweighted(posterior.sample, last.size, likelihood);
  return {
    ...posterior,
    ...updated,
    sample,
    // The step cannot see how good its prior was, so the last full fit's verdict stands.
    converged: updated.converged && posterior.converged,
    quality: {
      ...posterior.quality,
      iterations: fit.iterations,
      elbo: null,
      logEvidence: null,
      ...(!sample && { paretoK: null, effectiveSampleSize: null }),
    },
    step: 'uvb',
    daysSinceRefresh: posterior.daysSinceRefresh + newDays,
  };
}

/** A corrected fit's draws, weighted by the new days. Null if those leave too few of them effective. */
function reweighted(sample: number[], size: number, likelihood: Likelihood): number[] | null {
  const draws = new Float64Array(sample);
  const count = draws.length / size;
  const logWeights = new Float64Array(count);
  likelihood.evaluate(draws, count, logWeights, null);
  const total = logSumExp(logWeights);
  const weights = logWeights.map((value) => Math.exp(value - total));
  return 1 / dot(weights, weights) > count / 4 ? Array.from(weightedRows(draws, weights, count)) : null;
}
