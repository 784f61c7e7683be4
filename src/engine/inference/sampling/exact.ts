import type { Posterior } from '../../types';
import type { Problem } from '../problem';
import { Flow } from '../variational/flow';
import { importanceSample, resample } from './importance';
import { DEFAULT_STEPS, runChains } from './mcmc';

/** How many draws a posterior keeps. Their mean is within a fiftieth of a standard deviation or so. */
export const KEPT_DRAWS = 4096;
const IMPORTANCE_DRAWS = 32_768;
export const USABLE_PARETO_K = 0.7;

export interface ExactSample {
  posterior: Posterior;
  /** All the equally weighted draws, row by row. */
  draws: Float64Array;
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
  ): ExactSample => ({
    draws,
    posterior: {
      ...guide,
      sample: Array.from(evenRows(draws, target.size, KEPT_DRAWS)),
      converged,
      quality: { ...guide.quality, misfit: null, ...quality },
    },
  });

  if (method.method === 'mcmc') {
    const steps = method.iterations ?? Math.max(DEFAULT_STEPS, Math.ceil(least / 2));
    const { draws, converged, ...mixing } = runChains(target, coordinates, flow, { steps, seed, onProgress });
    return keep(draws, converged, { ...mixing, iterations: steps, elbo: null });
  }
  const count = Math.max(IMPORTANCE_DRAWS, least);
  const weighted = importanceSample(target, flow, { count, seed, onProgress });
  const { paretoK, logMean: logEvidence, effectiveSampleSize } = weighted;
  const draws = coordinates.toDraws(resample(weighted, count), count, new Float64Array(count * target.size));
  return keep(draws, guide.converged, { paretoK, logEvidence, effectiveSampleSize });
}

/** `count` rows at even steps, with repeats if there are too few. */
export function evenRows(rows: ArrayLike<number>, width: number, count: number): Float64Array {
  const available = rows.length / width;
  const picked = new Float64Array(count * width);
  for (let row = 0; row < count; row++) {
    const source = Math.floor(((row + 0.5) * available) / count);
    for (let index = 0; index < width; index++) picked[row * width + index] = rows[source * width + index];
  }
  return picked;
}
