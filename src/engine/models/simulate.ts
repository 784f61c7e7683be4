import { choicesOf, DISTRIBUTION_NAMES, MEAN_NAMES, RECOMMENDED_MODEL, VARIANCE_NAMES } from '../catalogue';
import { InputError } from '../errors';
import { joinWords, setting, type Text, words } from '../findings/words';
import { Random } from '../numerics/random';
import { checkSeed, DEFAULT_SEED, requireWhole, resolveOptions } from '../options';
import type { ModelSpec } from '../types';
import { type Layout, layoutOf, recursionOf } from './layout';

type Parts = Pick<ModelSpec, 'variance' | 'dist' | 'mean'>;

/**
 * A model's parameters by name. A part that is not named is the first that has them all: a `gamma` makes
 * the model GJR, a `nu` makes the distribution Student t, and a `xi` beside it skew-t.
 */
export interface SimulationParameters extends Partial<Parts> {
  omega: number;
  alpha: number;
  beta: number;
  gamma?: number;
  delta?: number;
  rho?: number;
  phi?: number;
  nu?: number;
  xi?: number;
  mu?: number;
  ar1?: number;
}

const BURN_IN = 500;
const ZERO_UNLESS_GIVEN = ['gamma', 'mu'];

/** Returns in percent, after a burn-in from the long-run variance. */
export function simulate(parameters: SimulationParameters, length: number, seed = DEFAULT_SEED): number[] {
  requireWhole(setting('length'), length, 1, 10_000_000);
  checkSeed(seed);
  const given = new Map(Object.entries(parameters).filter(([, value]) => value !== undefined));
  const layout = layoutOf(modelFor(parameters, [...given.keys()]));
  const draw = drawOf(layout, given);
  const recursion = recursionOf(layout, draw);
  const { persistence, variance } = recursion.longRun();
  if (!(persistence < 1)) {
    refuse(
      words`The persistence is ${Number(persistence.toFixed(6))}, and it must be below 1 for the variance to be stationary. Lower ${setting('alpha')} or ${setting('beta')}.`,
    );
  }
  recursion.settleAt(variance);
  const random = new Random(seed, 'simulation');
  const returns: number[] = [];
  for (let day = -BURN_IN; day < length; day++) {
    const value = recursion.mean + Math.sqrt(recursion.next) * recursion.distribution.sample(random);
    if (!Number.isFinite(value)) refuse('These parameters make the variance grow beyond any number.');
    recursion.observe(value);
    if (day >= 0) returns.push(value);
  }
  return returns;
}

function modelFor(named: Partial<Parts>, given: string[]): ModelSpec {
  const { model } = resolveOptions({ variance: named.variance, dist: named.dist, mean: named.mean });
  if (model.variance === RECOMMENDED_MODEL)
    refuse(
      words`${setting('variance', model.variance)} learns from a history, so it cannot begin one. Choose another model.`,
    );
  const pick = <Part extends keyof Parts>(
    part: Part,
    key: 'variance' | 'distribution' | 'mean',
    names: Parts[Part][],
  ): Parts[Part] => {
    const namesOf = (name: Parts[Part]): string[] =>
      choicesOf({ ...model, [part]: name })[key].parameters.map((parameter) => parameter.name);
    const wanted = given.filter((parameter) => names.some((name) => namesOf(name).includes(parameter)));
    const options = named[part] ? [model[part]] : names;
    const found = options.find((name) => wanted.every((parameter) => namesOf(name).includes(parameter)));
    const strays = wanted
      .filter((parameter) => !namesOf(model[part]).includes(parameter))
      .map((name) => setting(name));
    return found ?? refuse(words`${setting(part, model[part])} does not take ${joinWords(strays, ' or ')}.`);
  };
  return {
    ...model,
    variance: pick(
      'variance',
      'variance',
      VARIANCE_NAMES.filter((name) => name !== RECOMMENDED_MODEL),
    ),
    dist: pick('dist', 'distribution', DISTRIBUTION_NAMES),
    mean: pick('mean', 'mean', MEAN_NAMES),
  };
}

function drawOf(layout: Layout, given: Map<string, unknown>): Float64Array {
  const { variance, distribution } = choicesOf(layout.model);
  const draw = Float64Array.from(layout.parameters, ({ name, range: [least, most] }, at) => {
    const value = given.get(name) ?? (ZERO_UNLESS_GIVEN.includes(name) ? 0 : undefined);
    if (value === undefined)
      refuse(
        words`The ${at < layout.shape ? `${variance.label} model` : `${distribution.label} distribution`} needs ${setting(name)}.`,
      );
    if (typeof value !== 'number' || !(Math.abs(value) <= 1e12))
      refuse(words`${setting(name)} must be a number of ordinary size.`);
    // A weight may be zero, where a scale or a shape may not.
    const isWeight = least === 0 && most < Infinity;
    if (isWeight ? value < 0 : value <= least)
      refuse(words`${setting(name)} must be ${isWeight ? '0 or more' : `above ${least}`}, not ${value}.`);
    if (value >= most) refuse(words`${setting(name)} must be below ${most}, not ${value}.`);
    return value;
  });
  const violation = layout.variance.violation(layout, draw);
  return violation === null ? draw : refuse(violation);
}

function refuse(text: Text): never {
  throw new InputError('bad-parameter', text);
}
