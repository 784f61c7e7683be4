import { VARIANCE_NAMES } from './catalogue';
import { InputError } from './errors';
import type { FitOptions, MethodSpec, ModelSpec, Posterior } from './types';

export const DEFAULT_SEED = 1;

const CHOICES = {
  variance: { flag: '--model', values: VARIANCE_NAMES as string[] },
  dist: { flag: '--dist', values: ['normal', 't', 'skewt'] },
  mean: { flag: '--mean', values: ['zero', 'constant'] },
  prior: { flag: '--prior', values: ['weak', 'paper'] },
  method: { flag: '--method', values: ['fast', 'rt', 'cv', 'mcmc', 'mle'] },
  family: { flag: '--family', values: ['full', 'diagonal'] },
  factor: { flag: '--factor', values: ['covariance', 'precision'] },
};

/** Fills in the defaults, and refuses what cannot work. */
export function resolveOptions(options: FitOptions = {}): { model: ModelSpec; method: MethodSpec } {
  for (const [key, { flag, values }] of Object.entries(CHOICES)) {
    const value = options[key as keyof typeof CHOICES];
    if (value != null && !values.includes(value))
      refuse(`${flag} must be one of ${values.join(', ')}, not ${value}.`);
  }
  const model: ModelSpec = {
    variance: options.variance ?? 'garch',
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
export function optionsOf({ model, method }: Posterior): FitOptions {
  return { ...model, ...method };
}

export function requireWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  refuse(`${name} must be a whole number from ${least} to ${most.toLocaleString('en-US')}, not ${value}.`);
}

export function checkSeed(seed: number): void {
  requireWhole('--seed', seed, 0, 2 ** 32 - 1);
}

function checkOrder({ variance, order }: ModelSpec): void {
  requireWhole('P in --order P,Q', order[0], 1, 3);
  requireWhole('Q in --order P,Q', order[1], 0, 3);
  if (variance === 'gjr' && order.join() !== '1,1') {
    refuse(`GJR has only the order 1,1, not ${order.join()}. Leave out --order, or use --model garch.`);
  }
}

function checkMethod({ method, refine, family, factor, samples, iterations, seed }: MethodSpec): void {
  checkSeed(seed);
  if (samples !== null) requireWhole('--samples', samples, 1, 10_000);
  if (iterations !== null) requireWhole('--iterations', iterations, 1, 10_000_000);
  if (method === 'cv' && samples === 1) {
    refuse(
      'The cv method estimates its control variates from the draws, so it needs --samples of 2 or more.',
    );
  }
  if (method === 'mcmc' && iterations !== null && iterations < 20) {
    refuse('The mcmc method needs --iterations of 20 or more to compare its chains; its default is 60,000.');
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
      `--${given[0]} belongs to the variational methods (fast, rt, cv). Leave it out with --method ${method}.`,
    );
  }
}

export function refuse(message: string): never {
  throw new InputError('bad-option', message);
}
