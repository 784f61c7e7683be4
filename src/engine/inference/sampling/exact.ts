import { layoutOf } from '../../models/layout';
import { evenRows, weightedRows } from '../../numerics/rows';
import type { Posterior, Quality } from '../../types';
import type { Problem } from '../problem';
import { Flow } from '../variational/flow';
import { importanceSample } from './importance';
import { DEFAULT_STEPS, runChains } from './mcmc';

/** How many draws a posterior keeps. Their mean is within a fiftieth of a standard deviation or so. */
const KEPT_DRAWS = 4096;
const REFINING_DRAWS = 32_768;
/** The default method's own correction is kept short, unless its weights turn out uneven. */
const CORRECTING_DRAWS = 4096;
/** Above this misfit, some marginal of a default fit is often less than 95% accurate. */
const CORRECTED_MISFIT = 0.025;
/** The simpler family leaves out how parameters bend each other, which its marginals hardly show. */
const CORRECTED_MISFIT_IF_GAUSSIAN = 0.5;
export const GOOD_PARETO_K = 0.5;
export const USABLE_PARETO_K = 0.7;

/**
 * k̂ alone cries wolf. The proposal's heavy tails make most weights nearly equal, so a handful of draws on
 * a far ridge of the posterior look like a heavy tail although they carry little of the weight.
 */
export function areUnreliable(
  weights: Pick<Quality, 'paretoK' | 'effectiveSampleSize'>,
  fewestEffective = 1000,
): boolean {
  return (weights.paretoK ?? 0) > USABLE_PARETO_K && (weights.effectiveSampleSize ?? 0) < fewestEffective;
}

export interface ExactSample {
  posterior: Posterior;
  /** All the equally weighted draws, row by row. */
  draws: Float64Array;
}

/** Every draw of a run of MCMC, by the sample kept from it, for as long as that is in memory. */
const fullRuns = new WeakMap<object, Float64Array>();

/** Whether a variational fit goes on to sampling: because that was asked for, or the default fit needs it. */
export function needsSampling({ model, method, converged, quality }: Posterior): boolean {
  if (method.method === 'mcmc' || method.refine) return true;
  const isDefault = method.method === 'fast' && method.family === 'full';
  const limit = layoutOf(model).variance.isNearlyGaussian ? CORRECTED_MISFIT_IF_GAUSSIAN : CORRECTED_MISFIT;
  return isDefault && converged && (quality.misfit ?? 0) > limit;
}

/** Takes a variational fit to the exact posterior, by MCMC or importance sampling, with about `least` draws or more. */
export function sampleExactly(
  problem: Problem,
  guide: Posterior,
  least: number,
  onProgress?: (fraction: number) => void,
): ExactSample {
  const { target, coordinates, method } = problem;
  const { seed } = method;
  const flow = Flow.of(guide.approximation);
  const keep = (
    draws: Float64Array,
    converged: boolean,
    quality: Partial<Posterior['quality']>,
  ): ExactSample => {
    const sample = Array.from(
      evenRows(draws, target.size, Math.min(KEPT_DRAWS, draws.length / target.size / 2)),
    );
    return { draws, posterior: { ...guide, sample, converged, quality: { ...guide.quality, ...quality } } };
  };

  if (method.method === 'mcmc') {
    const steps = method.iterations ?? Math.max(DEFAULT_STEPS, Math.ceil(least / 2));
    const { draws, converged, ...mixing } = runChains(target, coordinates, flow, { steps, seed, onProgress });
    const run = keep(draws, converged, { ...mixing, iterations: steps, elbo: null, misfit: null });
    fullRuns.set(run.posterior.sample ?? run, draws);
    return run;
  }
  const count = Math.max(method.refine ? REFINING_DRAWS : CORRECTING_DRAWS, least);
  const weighted = importanceSample(target, flow, { count, seed, onProgress });
  const { paretoK, logMean: logEvidence, effectiveSampleSize } = weighted;
  if (paretoK > GOOD_PARETO_K && count < REFINING_DRAWS)
    return sampleExactly(problem, guide, REFINING_DRAWS, onProgress);
  const draws = weightedRows(weighted.thetas, weighted.weights, count);
  coordinates.toDraws(draws, count, draws);
  return keep(draws, guide.converged, { paretoK, logEvidence, effectiveSampleSize });
}

/** About `least` draws or more of a sampled posterior. The same seed makes a second run repeat the first. */
export function moreDraws(problem: Problem, posterior: Posterior, least: number): Float64Array {
  const remembered = posterior.sample && fullRuns.get(posterior.sample);
  const enough = remembered && remembered.length >= least * problem.target.size;
  return enough ? remembered : sampleExactly(problem, posterior, least).draws;
}
