import { InputError } from '../errors';
import { innovationOf } from '../innovations';
import { Random } from '../numerics/random';
import { checkSeed, DEFAULT_SEED, requireWhole, resolveOptions } from '../options';
import { layoutOf } from './layout';
import { Variance } from './variance';

/** A `gamma` makes the model GJR, a `nu` makes the law Student t, and a `xi` beside it skew-t. */
export interface SimulationParameters {
  omega: number;
  alpha: number;
  beta: number;
  gamma?: number;
  nu?: number;
  xi?: number;
  mu?: number;
}

const BURN_IN = 500;

/** Returns in percent, after a burn-in from the long-run variance. */
export function simulate(parameters: SimulationParameters, length: number, seed = DEFAULT_SEED): number[] {
  requireWhole('--length', length, 1, 10_000_000);
  checkSeed(seed);
  checkParameters(parameters);
  const dist = parameters.xi !== undefined ? 'skewt' : parameters.nu !== undefined ? 't' : 'normal';
  const layout = layoutOf(resolveOptions({ variance: 'gjr', mean: 'constant', dist }).model);
  const draw = Float64Array.from(layout.names, (name) => parameters[name as keyof SimulationParameters] ?? 0);
  const law = innovationOf(layout, draw);
  const variance = new Variance(layout, draw);
  const persistence = variance.persistence(law.downsideShare());
  if (persistence >= 1) {
    refuse(
      `The persistence (alpha + beta + the downside share of gamma) is ${Number(persistence.toFixed(6))}, and it ` +
        'must be below 1 for the variance to be stationary. Lower --alpha, --beta or --gamma.',
    );
  }
  variance.startAt(variance.omega / (1 - persistence));
  const random = new Random(seed, 'simulation');
  const returns: number[] = [];
  for (let day = -BURN_IN; day < length; day++) {
    const value = variance.mean + Math.sqrt(variance.next) * law.sample(random);
    variance.observe(value);
    if (day >= 0) returns.push(value);
  }
  return returns;
}

function checkParameters({ omega, alpha, beta, gamma = 0, nu, xi, mu = 0 }: SimulationParameters): void {
  for (const [name, value] of Object.entries({ omega, alpha, beta, gamma, mu, nu: nu ?? 0, xi: xi ?? 0 })) {
    if (typeof value !== 'number' || !(Math.abs(value) <= 1e12))
      refuse(`--${name} must be a number of ordinary size.`);
  }
  if (omega <= 0) refuse(`--omega must be above 0, not ${omega}.`);
  if (alpha < 0) refuse(`--alpha must be 0 or more, not ${alpha}.`);
  if (beta < 0) refuse(`--beta must be 0 or more, not ${beta}.`);
  if (alpha + gamma < 0)
    refuse(`--gamma must be at least −alpha, so that a fall cannot make the variance negative.`);
  if (nu !== undefined && nu <= 2) refuse(`--nu must be above 2 for the variance to exist, not ${nu}.`);
  if (xi !== undefined && xi < 1e-12) refuse(`--xi must be above 0, not ${xi}.`);
  if (xi !== undefined && nu === undefined) refuse('--xi skews the Student t law, so it needs --nu.');
}

function refuse(message: string): never {
  throw new InputError('bad-parameter', message);
}
