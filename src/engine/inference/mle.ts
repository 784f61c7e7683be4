import { FitError } from '../errors';
import { createLikelihood } from '../kernel';
import { modelLabel } from '../labels';
import { isAdmissible, type Layout, layoutOf } from '../models/layout';
import { sketchOf } from '../means/sketch';
import { Random } from '../numerics/random';
import { multiplyLower } from '../numerics/triangular';
import type { Observations } from '../observations';
import type { MethodSpec, ModelSpec, Posterior } from '../types';
import { Coordinates } from './coordinates';
import { climb, rankedStarts } from './mode';
import { NO_QUALITY } from './problem';
import { covarianceFactor } from './standard-errors';
import { createTarget } from './target';

/** A gain this small leaves each estimate within two millionths of its standard error of the maximum. */
const TOLERANCE = 1e-12;
/** Towards a bound the gains shrink without end, and rounding may stop the climb first. */
const CLOSE_ENOUGH = 1e-6;
const STARTS = 3;

/** Maximum likelihood within the stationary region. Its `approximation` is the asymptotic normal distribution. */
export function fitMaximum(
  { model, method }: { model: ModelSpec; method: MethodSpec },
  observations: Observations,
): Posterior {
  const { returns } = observations;
  const layout = layoutOf(model);
  const coordinates = new Coordinates(layout, 'bounded', sketchOf(returns, model.mean));
  const likelihood = createLikelihood(layout, observations);
  const target = createTarget(coordinates, likelihood, 'none');
  const limit = method.iterations ?? 200;
  const [best] = rankedStarts(target, coordinates)
    .slice(0, STARTS)
    .flatMap((start) => climb(target, start, CLOSE_ENOUGH, limit) ?? [])
    .sort((a, b) => b.value - a.value);
  const peak = best && climb(target, best.theta, TOLERANCE, best.converged ? 6 : 0);
  const estimate = peak && coordinates.toDraws(peak.theta, 1, new Float64Array(layout.size));
  const errors = estimate && covarianceFactor(layout, likelihood, observations, estimate);
  if (!peak || !estimate || !errors) throw undetermined(model);
  return {
    model,
    method,
    count: returns.length,
    approximation: {
      coordinates: 'natural',
      meanUnit: 1,
      location: Array.from(estimate),
      scale: Array.from(errors.scale),
      shape: [],
    },
    sample: null,
    converged: best.converged,
    quality: { ...NO_QUALITY, iterations: best.iterations + peak.iterations, standardErrors: errors.source },
    trace: [],
    step: 'fit',
    daysSinceRefresh: 0,
    fitMs: 0,
  };
}

/** Draws of the estimate's asymptotic normal distribution, cut to the parameters that the model allows. */
export function asymptoticDraws(
  layout: Layout,
  { approximation, method }: Posterior,
  count: number,
): Float64Array {
  const random = new Random(method.seed, 'draws');
  const scale = new Float64Array(approximation.scale);
  const draws = new Float64Array(count * layout.size);
  const draw = new Float64Array(layout.size);
  for (let kept = 0, tries = 0; kept < count; tries++) {
    if (tries > 2000 * (kept + 20)) throw undetermined(layout.model);
    multiplyLower(scale, random.fillNormal(draw));
    for (let index = 0; index < draw.length; index++) draw[index] += approximation.location[index];
    if (isAdmissible(layout, draw)) draws.set(draw, kept++ * layout.size);
  }
  return draws;
}

function undetermined(model: ModelSpec): FitError {
  return new FitError(
    'undetermined',
    `Maximum likelihood cannot tell the parameters of ${modelLabel(model)} apart on these returns, so it has no ` +
      'standard errors. The returns may show no volatility clustering. Use a simpler model, or the default method, fast.',
  );
}
