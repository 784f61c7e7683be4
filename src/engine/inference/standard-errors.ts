import type { Likelihood } from '../kernel/types';
import { dailyLogDensities, type Layout } from '../models/layout';
import { meanSquare } from '../numerics/statistics';
import { cholesky, dot, factorOfInverse } from '../numerics/triangular';
import type { Observations } from '../observations';
import type { Quality } from '../types';

const RELATIVE_STEP = 1e-5;
/** A parameter that the others explain to within this share has no information of its own. */
const COLLINEAR = 1e-9;

/**
 * The lower factor of an estimate's covariance, or null if the data do not determine it. On a bound the
 * Hessian need not be definite, and then the outer product of the daily scores stands in.
 */
export function covarianceFactor(
  layout: Layout,
  likelihood: Likelihood,
  observations: Observations,
  estimate: Float64Array,
): { scale: Float64Array; source: Quality['standardErrors'] } | null {
  const steps = estimate.map((value, index) => {
    if (index === layout.mu) return RELATIVE_STEP * Math.sqrt(meanSquare(observations.returns));
    const [least, most] = layout.parameters[index].range;
    const isScale = least > -Infinity && most === Infinity;
    return RELATIVE_STEP * (isScale ? value : 0.1);
  });
  const byHessian = invert(observedInformation(likelihood, estimate, steps), layout.size);
  if (byHessian) return { scale: byHessian, source: 'hessian' };
  const byScores = invert(outerProduct(layout, observations, estimate, steps), layout.size);
  return byScores && { scale: byScores, source: 'outer-product' };
}

function invert(information: Float64Array, size: number): Float64Array | null {
  const factor = cholesky(information, size);
  if (!factor) return null;
  for (let at = 0; at < size * size; at += size + 1)
    if (factor[at] ** 2 < COLLINEAR * information[at]) return null;
  return factorOfInverse(factor, size);
}

function moved(estimate: Float64Array, index: number, step: number): Float64Array {
  return estimate.map((value, other) => (other === index ? value + step : value));
}

/** Minus the Hessian, by central differences of the analytic gradient. */
function observedInformation(
  likelihood: Likelihood,
  estimate: Float64Array,
  steps: Float64Array,
): Float64Array {
  const size = estimate.length;
  const draws = new Float64Array(2 * size * size);
  steps.forEach((step, index) => {
    draws.set(moved(estimate, index, -step), index * size);
    draws.set(moved(estimate, index, step), (size + index) * size);
  });
  const gradients = new Float64Array(draws.length);
  likelihood.evaluate(draws, 2 * size, new Float64Array(2 * size), gradients);
  return new Float64Array(size * size).map(
    (_, at) => (gradients[at] - gradients[size * size + at]) / (2 * steps[Math.floor(at / size)]),
  );
}

function outerProduct(
  layout: Layout,
  observations: Observations,
  estimate: Float64Array,
  steps: Float64Array,
): Float64Array {
  const { size } = layout;
  const scores = Array.from(steps, (step, index) => {
    const below = dailyLogDensities(layout, observations, moved(estimate, index, -step));
    const above = dailyLogDensities(layout, observations, moved(estimate, index, step));
    return above.map((value, day) => (value - below[day]) / (2 * step));
  });
  return new Float64Array(size * size).map((_, at) => dot(scores[Math.floor(at / size)], scores[at % size]));
}
