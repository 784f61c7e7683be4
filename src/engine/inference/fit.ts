import { FitError } from '../errors';
import { roughLikelihood } from '../kernel';
import { layoutOf } from '../models/layout';
import { type Observations, usableObservations } from '../observations';
import { resolveOptions } from '../options';
import type { FitOptions, FitProgress, MethodSpec, ModelSpec, Posterior, ReturnSeries } from '../types';
import { fitMaximum } from './mle';
import { fitAsPublished } from './paper/optimiser';
import { createProblem, isPaperMethod, NO_QUALITY, type Problem } from './problem';
import { needsSampling, sampleExactly } from './sampling/exact';
import { createTarget, type Target } from './target';
import { fitFast } from './variational/fast';
import type { Flow } from './variational/flow';
import { laplaceStart, onGrid } from './variational/start';
import type { OnStep, VariationalFit } from './variational/types';

type OnProgress = (progress: FitProgress) => void;

const TRACE_POINTS = 200;

/** Fits a model to a series. To cancel, throw from `onProgress`. */
export function fitPosterior(series: ReturnSeries, options?: FitOptions, onProgress?: OnProgress): Posterior {
  return fitFirst(series, series.values.length, options, onProgress);
}

/** Fits to the first `count` returns. */
export function fitFirst(
  series: ReturnSeries,
  count: number,
  options?: FitOptions,
  onProgress?: OnProgress,
): Posterior {
  return timed(() => {
    const asked = resolveOptions(options);
    const observations = usableObservations(series, count);
    const chosen = chooseFor(asked.model, observations, options?.mean == null);
    return { ...fitModel({ ...asked, ...chosen }, observations, onProgress), ...chosen };
  });
}

/** Fits a model as it stands, with no choice left to it. */
export function fitModel(
  spec: Pick<Posterior, 'model' | 'method'>,
  observations: Observations,
  onProgress?: OnProgress,
): Posterior {
  return spec.method.method === 'mle'
    ? fitMaximum(spec, observations)
    : fitProblem(createProblem(spec, observations), null, onProgress);
}

/** The model after any choices of its own. */
export function chooseFor(
  model: ModelSpec,
  observations: Observations,
  choseMean: boolean,
): Pick<Posterior, 'model' | 'choice'> {
  const layout = layoutOf(model);
  const found = layout.variance.choose?.(layout, observations, choseMean);
  return found ? { model: found.model, choice: { reason: found.reason, choseMean } } : { model };
}

/** From `start`, or from the posterior mode. */
export function fitProblem(problem: Problem, start: Flow | null, onProgress?: OnProgress): Posterior {
  const posterior = approximate(problem, start, onProgress);
  if (!needsSampling(posterior)) return posterior;
  const stage = problem.method.method === 'mcmc' ? 'sampling' : 'refining';
  const current = (): Posterior => ({ ...posterior, converged: false });
  return sampleExactly(problem, posterior, 0, (fraction) => onProgress?.({ stage, fraction, current }))
    .posterior;
}

/** The variational stage, which `mcmc` also begins with. */
export function approximate(problem: Problem, start: Flow | null, onProgress?: OnProgress): Posterior {
  const { target, coordinates, observations, layout, system } = problem;
  const { returns } = observations;
  // The iterations given to `mcmc` are its own.
  const method: MethodSpec = {
    ...problem.method,
    ...(problem.method.method === 'mcmc' && { iterations: null }),
  };
  const from = start ?? laplaceStart(target, coordinates, method.family === 'diagonal');
  const describe = (fit: VariationalFit): Posterior =>
    toPosterior(fit, {
      model: layout.model,
      method: problem.method,
      count: returns.length,
      approximation: { coordinates: system, meanUnit: coordinates.meanUnit },
    });
  const onStep: OnStep | undefined =
    onProgress &&
    ((fraction, current) =>
      onProgress({ stage: 'optimising', fraction, current: () => describe(current()) }));
  if (isPaperMethod(method)) return describe(fitAsPublished(target, from, method, returns.length, onStep));
  const climb = (over: Target, origin: Flow): VariationalFit =>
    fitFast(over, origin, method, onStep, layout.variance.isNearlyGaussian);
  const rough = roughLikelihood(layout, observations);
  const quick = rough && climb(createTarget(coordinates, rough), onGrid(from));
  // Single precision may overflow on wild data, or be too coarse to find the next step.
  return describe(quick?.converged ? quick : climb(target, from));
}

type Subject = Pick<Posterior, 'model' | 'method' | 'count'> & {
  approximation: Pick<Posterior['approximation'], 'coordinates' | 'meanUnit'>;
};

export function toPosterior(
  fit: VariationalFit,
  { model, method, count, approximation }: Subject,
): Posterior {
  const { flow, converged, iterations, elbo, misfit, trace } = fit;
  if (!Number.isFinite(elbo + misfit)) {
    throw new FitError(
      'diverged',
      'The fit diverged: its draws left the range where the likelihood can be computed. Check the data for ' +
        'values far out of scale and for long runs of unchanged prices.',
    );
  }
  const stride = Math.ceil(trace.length / TRACE_POINTS);
  return {
    model,
    method,
    count,
    approximation: { ...approximation, ...flow.toJSON() },
    sample: null,
    converged,
    quality: { ...NO_QUALITY, iterations, elbo, misfit },
    trace: trace.filter((_, index) => (trace.length - 1 - index) % stride === 0),
    step: 'fit',
    daysSinceRefresh: 0,
    fitMs: 0,
  };
}

export function timed(work: () => Posterior): Posterior {
  const started = performance.now();
  const posterior = work();
  return { ...posterior, fitMs: performance.now() - started };
}
