import { drawParameters } from '../inference/draws';
import { createProblem, type Problem } from '../inference/problem';
import { areUnreliable, GOOD_PARETO_K } from '../inference/sampling/exact';
import { importanceSample } from '../inference/sampling/importance';
import { Flow } from '../inference/variational/flow';
import { sketchOf } from '../means/sketch';
import { gridFor, kernelDensity, overlap } from '../numerics/density';
import { evenRows, weightedRows } from '../numerics/rows';
import { column } from '../numerics/statistics';
import { observationsOf } from '../observations';
import type { Posterior, ReturnSeries } from '../types';
import { finite } from '../numerics/finite';
import { gradeAccuracy } from './grade';
import { priorDensities } from './prior-density';
import type { PosteriorView } from './types';

type Verdict = PosteriorView['verdict'];

const DRAWS = 16_384;
const PLOTTED_DRAWS = 500;

/** What the Posterior page shows. */
export function describePosterior(posterior: Posterior, series: ReturnSeries): PosteriorView {
  const { method } = posterior.method;
  // More draws than MCMC kept would take another run of it.
  const kept =
    method === 'mcmc' &&
    posterior.sample &&
    posterior.sample.length / posterior.approximation.location.length;
  const { names, values } = drawParameters(posterior, series, kept || DRAWS);
  const problem = createProblem(
    posterior,
    observationsOf(series, posterior.count),
    posterior.approximation.meanUnit,
  );
  const priors =
    method === 'mle'
      ? null
      : priorDensities(problem.layout, sketchOf(problem.observations.returns, posterior.model.mean));
  // Even draws are even from the first on; a sampler's must be taken from all along it.
  const plotted = posterior.sample
    ? evenRows(values, names.length, PLOTTED_DRAWS)
    : values.subarray(0, PLOTTED_DRAWS * names.length);
  return finite({
    densities: names.map((name, index) => {
      const sorted = column(values, names.length, index).sort();
      const x = gridFor(sorted);
      return {
        name,
        x,
        posterior: kernelDensity(sorted, x),
        prior: priors && x.map((value) => priors[index](value)),
      };
    }),
    draws: Object.fromEntries(
      names.map((name, index) => [name, Array.from(column(plotted, names.length, index))]),
    ),
    trace: posterior.trace,
    verdict: ownVerdict(posterior) ?? testedVerdict(problem, posterior, values),
  });
}

/** For a fit whose method has already measured it. */
function ownVerdict({ converged, method, quality }: Posterior): Verdict | null {
  const { paretoK, rHat } = quality;
  const effective = `${Math.round(quality.effectiveSampleSize ?? 0).toLocaleString('en-US')} effective draws`;
  if (!converged)
    return { grade: 'poor', text: 'The fit did not converge, so do not rely on these densities.', paretoK };
  if (method.method === 'mle') {
    const text =
      'Maximum likelihood has no posterior. These are the normal distributions that its standard errors imply.';
    return { grade: 'fair', text, paretoK };
  }
  if (rHat !== null)
    return { grade: 'good', text: `The chains agree: R̂ is ${rHat.toFixed(3)}, with ${effective}.`, paretoK };
  if (paretoK === null) return null;
  if (areUnreliable(quality)) return unreliable(paretoK);
  const text = `Importance sampling has corrected the approximation, with ${effective}.`;
  return { grade: paretoK < GOOD_PARETO_K ? 'good' : 'fair', text, paretoK };
}

/** Measures an approximation against its own importance-sampled correction. */
function testedVerdict({ target, coordinates }: Problem, posterior: Posterior, draws: Float64Array): Verdict {
  const { size } = target;
  const sample = importanceSample(target, Flow.of(posterior.approximation), {
    count: DRAWS,
    seed: posterior.method.seed,
  });
  const { paretoK } = sample;
  if (areUnreliable(sample)) return unreliable(paretoK);
  const exact = coordinates.toDraws(
    weightedRows(sample.thetas, sample.weights, DRAWS),
    DRAWS,
    new Float64Array(DRAWS * size),
  );
  const least = Math.min(
    ...coordinates.layout.names.map(
      (_, index) => overlap(column(draws, size, index), column(exact, size, index)).accuracy,
    ),
  );
  const measured = `each density overlaps the exact one by ${Math.floor(least)}% or more, as measured by importance sampling`;
  const grade = gradeAccuracy(least);
  if (grade === 'good') return { grade, text: `The approximation is close: ${measured}.`, paretoK };
  if (grade === 'fair')
    return { grade, text: `The approximation is fair: ${measured}. Refine the fit to correct it.`, paretoK };
  return { grade, text: `The approximation is poor: ${measured}. Refine the fit, or use MCMC.`, paretoK };
}

function unreliable(paretoK: number): Verdict {
  const text =
    'The posterior has a shape that the approximation misses, and importance sampling cannot correct it. Use MCMC.';
  return { grade: 'poor', text, paretoK };
}
