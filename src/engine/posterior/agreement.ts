import { centralEnsemble } from '../forecast/ensemble';
import { drawParameters } from '../inference/draws';
import { approximate, fitModel, timed } from '../inference/fit';
import { createProblem } from '../inference/problem';
import { sampleExactly } from '../inference/sampling/exact';
import { overlap } from '../numerics/density';
import { column, mean } from '../numerics/statistics';
import { usableObservations } from '../observations';
import { resolveOptions } from '../options';
import type { FitProgress, Posterior, ReturnSeries } from '../types';
import { finite } from '../numerics/finite';
import type { Agreement } from './types';

const DRAWS = 50_000;

/** Lays a posterior over a long MCMC run of the same model, with another seed. */
export function checkAgainstMcmc(
  posterior: Posterior,
  series: ReturnSeries,
  onProgress?: (progress: FitProgress) => void,
): Agreement {
  const started = performance.now();
  const { method } = resolveOptions({
    method: 'mcmc',
    seed: (posterior.method.seed + 1) % 2 ** 32,
  });
  const problem = createProblem(
    { model: posterior.model, method },
    usableObservations(series, posterior.count),
  );
  const guide = approximate(problem, null);
  const current = (): Posterior => ({ ...guide, converged: false });
  const exact = sampleExactly(problem, guide, 0, (fraction) =>
    onProgress?.({ stage: 'sampling', fraction, current }),
  );
  return agreement(
    posterior,
    series,
    { ...exact.posterior, fitMs: performance.now() - started },
    exact.draws,
  );
}

/** Lays an updated posterior over a new fit to the same returns. */
export function measureDrift(posterior: Posterior, series: ReturnSeries): Agreement {
  const observations = usableObservations(series, posterior.count);
  const fresh = timed(() => fitModel(posterior, observations));
  return agreement(posterior, series, fresh, drawParameters(fresh, series, DRAWS).values);
}

function agreement(
  posterior: Posterior,
  series: ReturnSeries,
  reference: Posterior,
  draws: Float64Array,
): Agreement {
  const { names, values } = drawParameters(posterior, series, DRAWS);
  const volatility = (of: Posterior): number => mean(centralEnsemble(of, series).volatilities());
  return finite({
    parameters: names.map((name, index) => ({
      name,
      ...overlap(column(values, names.length, index), column(draws, names.length, index)),
    })),
    referenceQuality: reference.quality,
    referenceConverged: reference.converged,
    volatility: { posterior: volatility(posterior), reference: volatility(reference) },
    referenceMs: reference.fitMs,
  });
}
