import { DISTRIBUTIONS } from '../innovations';
import type { KernelDistribution } from '../kernel/types';
import { MEANS } from '../means';
import type { Observations } from '../observations';
import type { ModelSpec } from '../types';
import { VARIANCE_MODELS } from '.';
import type { Places } from './places';
import { type Recursion, SHARED_STATE } from './recursion';
import type { VarianceModel } from './types';

/** A model's three parts, put together. */
export interface Layout extends Places {
  variance: VarianceModel;
  distribution: KernelDistribution;
  /** How many numbers its recursion saves. */
  stateSize: number;
}

const layouts = new WeakMap<ModelSpec, Layout>();

export function layoutOf(model: ModelSpec): Layout {
  let layout = layouts.get(model);
  if (!layout) layouts.set(model, (layout = arrange(model)));
  return layout;
}

function arrange(model: ModelSpec): Layout {
  const variance = VARIANCE_MODELS[model.variance];
  const distribution = DISTRIBUTIONS[model.dist];
  const own = variance.parametersOf?.(model) ?? variance.parameters;
  const parameters = [...MEANS[model.mean].parameters, ...own, ...distribution.parameters];
  const names = parameters.map(({ name }) => name);
  return {
    model,
    variance,
    distribution,
    parameters,
    names,
    size: names.length,
    mu: names.indexOf('mu'),
    ar1: names.indexOf('ar1'),
    omega: names.indexOf('omega'),
    shape: names.length - distribution.parameters.length,
    stateSize: SHARED_STATE + variance.ownState,
  };
}

export function recursionOf(layout: Layout, draws: Float64Array, row = 0): Recursion {
  return layout.variance.recursion(layout, draws, row);
}

/** Of each return given those before it. */
export function dailyLogDensities(
  layout: Layout,
  observations: Observations,
  draw: Float64Array,
): Float64Array {
  const { returns } = observations;
  const recursion = recursionOf(layout, draw).startOn(returns);
  return returns.map((value, day) => {
    const { mean, next, distribution } = recursion;
    recursion.observe(value, observations, day);
    return distribution.logDensity((value - mean) / Math.sqrt(next)) - 0.5 * Math.log(next);
  });
}

/** Whether a draw keeps the variance positive and stationary, and its distribution defined. */
export function isAdmissible(layout: Layout, draw: Float64Array): boolean {
  return (
    layout.parameters.every(({ range: [least, most] }, at) => draw[at] > least && draw[at] < most) &&
    layout.variance.violation(layout, draw) === null &&
    recursionOf(layout, draw).isStationary()
  );
}

const SHORTEST_WARM_UP = 200;
/** The weight that the start may still have in the last variance. */
const FORGOTTEN = 1e-8;

/** How many days of returns the slowest of these draws needs to forget where its variance began. */
export function warmUpDays(layout: Layout, draws: Float64Array): number {
  let slowest = 0;
  for (let row = 0; row < draws.length; row += layout.size)
    slowest = Math.max(slowest, layout.variance.memory(layout, draws, row));
  if (slowest >= 1) return Infinity;
  return Math.max(SHORTEST_WARM_UP, Math.ceil(Math.log(FORGOTTEN) / Math.log(slowest)));
}
