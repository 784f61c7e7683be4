import { createLikelihood } from '../kernel';
import { type Layout, layoutOf } from '../models/layout';
import { type Sketch, sketchOf } from '../means/sketch';
import type { Observations } from '../observations';
import type { MethodSpec, ModelSpec, Posterior, Quality } from '../types';
import { Coordinates } from './coordinates';
import { createTarget, type Target } from './target';

/** A model, a method and the days to fit. */
export interface Problem {
  layout: Layout;
  method: MethodSpec;
  observations: Observations;
  system: 'probit' | 'paper';
  coordinates: Coordinates;
  target: Target;
}

export const NO_QUALITY: Quality = {
  iterations: 0,
  elbo: null,
  misfit: null,
  paretoK: null,
  logEvidence: null,
  rHat: null,
  effectiveSampleSize: null,
  standardErrors: null,
};

const NO_SKETCH: Sketch = { meanSquare: 1, mu: 0, ar1: 0, residualSquare: 1 };

export function isPaperMethod({ method }: MethodSpec): boolean {
  return method === 'rt' || method === 'cv';
}

/** `meanUnit` keeps the coordinates of an earlier approximation. */
export function createProblem(
  { model, method }: { model: ModelSpec; method: MethodSpec },
  observations: Observations,
  meanUnit?: number,
): Problem {
  const layout = layoutOf(model);
  const system = isPaperMethod(method) ? 'paper' : 'probit';
  const coordinates = new Coordinates(layout, system, sketchOf(observations.returns, model.mean), meanUnit);
  const target = createTarget(coordinates, createLikelihood(layout, observations));
  return { layout, method, observations, system, coordinates, target };
}

let latest: { system: Problem['system']; coordinates: Coordinates } | undefined;

/** The coordinates of a stored approximation, for turning θ into draws. They know no prior. One day asks for them many times. */
export function coordinatesOf({ model, approximation }: Posterior): Coordinates {
  const system = approximation.coordinates === 'paper' ? 'paper' : 'probit';
  const layout = layoutOf(model);
  const { meanUnit } = approximation;
  if (
    latest?.system !== system ||
    latest.coordinates.layout !== layout ||
    latest.coordinates.meanUnit !== meanUnit
  )
    latest = { system, coordinates: new Coordinates(layout, system, NO_SKETCH, meanUnit) };
  return latest.coordinates;
}
