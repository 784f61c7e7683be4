import { choicesOf, DISTRIBUTION_NAMES, MEAN_NAMES, VARIANCE_NAMES } from './catalogue';
import { InputError } from './errors';
import type { Setting } from './findings/types';
import { setting, type Text, words } from './findings/words';
import type { FitOptions, MethodSpec, ModelSpec, Posterior } from './types';

export const DEFAULT_SEED = 1;
const DEFAULT_VARIANCE = 'garch';

const CHOICES: Partial<Record<keyof FitOptions, string[]>> = {
  variance: VARIANCE_NAMES,
  dist: DISTRIBUTION_NAMES,
  mean: MEAN_NAMES,
  prior: ['weak', 'paper'],
  method: ['fast', 'rt', 'cv', 'mcmc', 'mle'],
  family: ['full', 'diagonal'],
  factor: ['covariance', 'precision'],
};

/** Fills in the defaults, and refuses what cannot work. */
export function resolveOptions(options: FitOptions = {}): { model: ModelSpec; method: MethodSpec } {
  for (const [key, values] of Object.entries(CHOICES)) {
    const value = options[key as keyof FitOptions];
    if (value != null && !values.includes(value as string))
      refuse(words`${setting(key)} must be one of ${values.join(', ')}, not ${String(value)}.`);
  }
  const model: ModelSpec = {
    variance: options.variance ?? DEFAULT_VARIANCE,
    order: options.order ? [...options.order] : [1, 1],
    dist: options.dist ?? 'skewt',
    mean: options.mean ?? 'zero',
    prior: options.prior ?? 'weak',
  };
  const method: MethodSpec = {
    method: options.method ?? 'fast',
    refine: options.refine ?? false,
    family: options.family ?? 'full',
    factor: options.factor ?? null,
    samples: options.samples ?? null,
    iterations: options.iterations ?? null,
    seed: options.seed ?? DEFAULT_SEED,
  };
  checkOrder(model);
  checkMethod(method);
  return { model, method };
}

/** The options that fit a posterior's model again. What `auto` chose for itself is left for it to choose. */
export function optionsOf({ model, method, choice }: Posterior): FitOptions {
  const { variance, order, dist, mean, prior } = model;
  return { variance, order, dist, prior, ...(!choice?.choseMean && { mean }), ...method };
}

export function requireWhole(name: Text | Setting, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  refuse(
    words`${name} must be a whole number from ${least} to ${most.toLocaleString('en-US')}, not ${String(value)}.`,
  );
}

export function checkSeed(seed: number): void {
  requireWhole(setting('seed'), seed, 0, 2 ** 32 - 1);
}

function checkOrder(model: ModelSpec): void {
  const { order } = model;
  const { label, hasOrder } = choicesOf(model).variance;
  requireWhole(words`P in ${setting('order', 'P,Q')}`, order[0], 1, 3);
  requireWhole(words`Q in ${setting('order', 'P,Q')}`, order[1], 0, 3);
  if (hasOrder || order.join() === '1,1') return;
  refuse(
    words`${label} has only the order 1,1, not ${order.join()}. Leave out ${setting('order')}, or use ${setting('variance', DEFAULT_VARIANCE)}.`,
  );
}

function checkMethod({ method, refine, family, factor, samples, iterations, seed }: MethodSpec): void {
  checkSeed(seed);
  if (samples !== null) requireWhole(setting('samples'), samples, 1, 10_000);
  if (iterations !== null) requireWhole(setting('iterations'), iterations, 1, 10_000_000);
  if (method === 'cv' && samples === 1) {
    refuse(
      words`The cv method estimates its control variates from the draws, so it needs ${setting('samples')} of 2 or more.`,
    );
  }
  if (method === 'mcmc' && iterations !== null && iterations < 20) {
    refuse(
      words`The mcmc method needs ${setting('iterations')} of 20 or more to compare its chains; its default is 60,000.`,
    );
  }
  if (method !== 'mcmc' && method !== 'mle') return;
  const variational = {
    refine,
    family: family === 'diagonal',
    factor: factor !== null,
    samples: samples !== null,
  };
  const given = Object.entries(variational).find(([, isGiven]) => isGiven);
  if (given) {
    refuse(
      words`${setting(given[0])} belongs to the variational methods (fast, rt, cv). Leave it out with ${setting('method', method)}.`,
    );
  }
}

export function refuse(text: Text): never {
  throw new InputError('bad-option', text);
}
