import { LAWS } from '../innovations';
import type { ModelSpec } from '../types';

/** Where each parameter lies in a draw. One that the model lacks is at −1. */
export interface Layout {
  model: ModelSpec;
  names: string[];
  size: number;
  mu: number;
  omega: number;
  /** The first of `p` lags. */
  alpha: number;
  p: number;
  gamma: number;
  /** The first of `q` lags. */
  beta: number;
  q: number;
  /** The first of the law's parameters, which come last. */
  shape: number;
}

export function layoutOf(model: ModelSpec): Layout {
  const [p, q] = model.order;
  const { shapeNames } = LAWS[model.dist];
  const names = [
    ...(model.mean === 'constant' ? ['mu'] : []),
    'omega',
    ...['alpha', 'alpha2', 'alpha3'].slice(0, p),
    ...(model.variance !== 'garch' ? ['gamma'] : []),
    ...['beta', 'beta2', 'beta3'].slice(0, q),
    ...shapeNames,
  ];
  return {
    model,
    names,
    size: names.length,
    mu: names.indexOf('mu'),
    omega: names.indexOf('omega'),
    alpha: names.indexOf('alpha'),
    p,
    gamma: names.indexOf('gamma'),
    beta: names.indexOf('beta'),
    q,
    shape: names.length - shapeNames.length,
  };
}

/** Whether a draw keeps the variance positive and stationary, and its law defined. */
export function isAdmissible(layout: Layout, draw: Float64Array): boolean {
  const alphas = draw.subarray(layout.alpha, layout.alpha + layout.p);
  const lags = [...alphas, ...draw.subarray(layout.shape - layout.q, layout.shape)];
  const gamma = layout.gamma < 0 ? 0 : draw[layout.gamma];
  return (
    draw[layout.omega] > 0 &&
    lags.every((weight) => weight >= 0) &&
    alphas[0] + gamma >= 0 &&
    lags.reduce((total, weight) => total + weight, gamma / 2) < 1 &&
    LAWS[layout.model.dist].shapeFloors.every((floor, index) => draw[layout.shape + index] > floor)
  );
}
