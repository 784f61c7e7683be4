// EGARCH, APARCH, the component model, the GED and the AR(1) mean, against published figures and plain simulation.
import { describe, expect, test } from 'vitest';
import {
  checkAgainstMcmc,
  computeRisk,
  describePosterior,
  fit,
  fitPosterior,
  resolveOptions,
  simulate,
  summarise,
} from '../../src/engine';
import { DISTRIBUTIONS } from '../../src/engine/innovations';
import { logLikelihoodAt } from '../../src/engine/kernel';
import { layoutOf } from '../../src/engine/models/layout';
import { Random } from '../../src/engine/numerics/random';
import { expectWithin, integrate } from './support/checks';
import { average, dem2gbp, nikkei, paperWindow, undated } from './support/reference';

function expectEstimates(series, options, expected, tolerance) {
  const result = fit(series, { ...options, method: 'mle' });
  expect(result.converged).toBe(true);
  for (const [name, value] of Object.entries(expected))
    expectWithin(result.parameters[name].estimate, value, tolerance);
  return result;
}

describe.runIf(dem2gbp)('maximum likelihood', () => {
  const benchmark = { dist: 'normal', mean: 'constant' };

  test("gives Laurent's (2004) APARCH of the Nikkei to 0.1%", () => {
    const published = {
      mu: 0.04016,
      omega: 0.04028,
      alpha: 0.15189,
      gamma: 0.46892,
      beta: 0.84713,
      delta: 1.33403,
    };
    const { logLikelihood } = expectEstimates(nikkei, { variance: 'aparch', ...benchmark }, published, 0.001);
    expect(logLikelihood).toBeCloseTo(-6549.4575, 3);
  });

  test('gives the published EGARCH of DEM/GBP to 1.5%', () => {
    const published = { mu: -0.011679, omega: -0.126339, alpha: 0.333056, gamma: -0.038458, beta: 0.912654 };
    expectEstimates(dem2gbp, { variance: 'egarch', ...benchmark }, published, 0.015);
  });

  test("gives rugarch 1.5-4's EGARCH with the t distribution, and its GARCH with the GED", () => {
    const egarch = { omega: -0.0382124, alpha: 0.255813, gamma: -0.037847, beta: 0.977685, nu: 4.12416 };
    expect(
      expectEstimates(dem2gbp, { variance: 'egarch', dist: 't' }, egarch, 2e-4).logLikelihood,
    ).toBeCloseTo(-986.0916, 3);
    // It starts the variance in another way.
    expectEstimates(
      dem2gbp,
      { dist: 'ged' },
      { omega: 0.00447052, alpha: 0.130857, beta: 0.859405, nu: 1.1497 },
      0.005,
    );
  });
});

const distribution = DISTRIBUTIONS.skewt.create(Float64Array.of(8, 0.85), 0);
const meanSize = integrate((z) => Math.abs(z) * Math.exp(distribution.logDensity(z)), -60, 60, 60_000);

/** Each model's step as its documentation writes it, on a state whose first number is the variance. */
const MODELS = {
  egarch: {
    parameters: { omega: 0.01, alpha: 0.2, gamma: -0.1, beta: 0.95 },
    step([h], e, limit = Infinity) {
      const z = Math.max(-limit, Math.min(limit, e / Math.sqrt(h)));
      return [Math.exp(0.01 + 0.2 * (Math.abs(z) - meanSize) - 0.1 * z + 0.95 * Math.log(h))];
    },
  },
  aparch: {
    parameters: { omega: 0.04, alpha: 0.1, gamma: 0.5, beta: 0.87, delta: 1.3 },
    step: ([h], e) => [(0.04 + 0.1 * (Math.abs(e) - 0.5 * e) ** 1.3 + 0.87 * h ** 0.65) ** (2 / 1.3)],
  },
  component: {
    parameters: { omega: 0.005, alpha: 0.03, gamma: 0.1, beta: 0.82, rho: 0.995, phi: 0.01 },
    step([h, q = 1], e) {
      const level = 0.005 + 0.01 * e * e + 0.985 * q;
      return [0.1 * level + (e < 0 ? 0.13 : 0.03) * e * e + 0.82 * h, level];
    },
  },
};

describe.each(Object.entries(MODELS))('%s', (variance, { parameters, step }) => {
  const draw = [...Object.values(parameters), 8, 0.85];
  const series = undated(simulate({ variance, ...parameters, nu: 8, xi: 0.85 }, 6000, 3));
  const fitted = fitPosterior(series, { variance });

  test('a simulated series gives back its parameters', () => {
    const estimates = Object.values(summarise(fitted, series, 1).parameters);
    // The component model's priors are meant to pull.
    estimates.forEach(({ estimate, sd }, at) => expect(Math.abs(estimate - draw[at]) / sd).toBeLessThan(3.5));
  });

  test('its forecast, realised range and risk match plain simulation', () => {
    const shaken = undated([...series.values, -6]);
    const certain = { ...fitted, count: 6001, sample: [...draw, ...draw] };
    const today = shaken.values.reduce((state, value) => step(state, value), [1]);
    const random = new Random(2, 'simulation');
    const shocks = new Float64Array(200_000).map(() => distribution.sample(random));
    const paths = Array.from({ length: 20_000 }, () => {
      let [state, total, squares] = [today, 0, 0];
      for (let day = 0; day < 22; day++) {
        const value = Math.sqrt(state[0]) * shocks[Math.floor(random.uniform() * shocks.length)];
        [state, total, squares] = [step(state, value, 6), total + value, squares + value * value];
      }
      return { variance: state[0], total, realised: Math.sqrt(squares / 22) };
    });
    const sorted = (key) => Float64Array.from(paths, (path) => path[key]).sort();
    const { days, terms } = summarise(certain, shaken, 23).forecast;
    expectWithin(days[0].volatility.mean, Math.sqrt(today[0]), 1e-6);
    expectWithin(days[22].volatility.mean, Math.sqrt(average(sorted('variance'))), 0.015);
    expectWithin(
      terms[2].volatility.mean,
      Math.sqrt(average(sorted('realised').map((value) => value * value))),
      0.015,
    );
    expectWithin(terms[2].realised.q05, sorted('realised')[1000], 0.06);
    expectWithin(terms[2].realised.q95, sorted('realised')[19_000], 0.06);
    expectWithin(
      computeRisk(certain, shaken, { horizons: [22], levels: [0.95] })[0].var,
      -sorted('total')[1000],
      0.04,
    );
  });

  test('its long-run volatility is that of a long simulation', () => {
    const { longRunVolatility } = summarise({ ...fitted, sample: [...draw, ...draw] }, series, 1).forecast;
    const long = simulate({ variance, ...parameters, nu: 8, xi: 0.85 }, 400_000, 5);
    expectWithin(longRunVolatility.q50, Math.sqrt(average(long.map((value) => value * value))), 0.03);
  });
});

test('an AR(1) mean gives the likelihood worked on paper, and spreads ten days further than √10', () => {
  const layout = layoutOf(resolveOptions({ order: [1, 0], dist: 'normal', mean: 'ar1' }).model);
  // The returns' mean, 2, stands before the first, so the shocks are 1.5, −1 and 1.
  const expected = -1.5 * Math.log(2 * Math.PI) - 0.5 * (2.25 + 1 + 1);
  expect(
    logLikelihoodAt(layout, { returns: Float64Array.of(3, 1, 2) }, Float64Array.of(1, 0.5, 1, 0)),
  ).toBeCloseTo(expected, 12);

  const series = undated([...paperWindow.values, 2]);
  const certain = { ...fitPosterior(series, layout.model), sample: [0, 0.5, 1, 0, 0, 0.5, 1, 0] };
  const weights = Array.from({ length: 10 }, (_, day) => 2 * (1 - 0.5 ** (day + 1)));
  const [figure] = computeRisk(certain, series, { horizons: [10], levels: [0.99] });
  expectWithin(figure.var, 2.326348 * Math.hypot(...weights) - weights[9], 0.02);
});

test.each(['auto', 'component', 'egarch', 'aparch'])('every method fits %s, and they agree', (variance) => {
  const volatility = (method) => {
    const { converged, forecast } = fit(paperWindow, { variance, dist: 't', ...method });
    expect(converged || method.method === 'mcmc').toBe(true);
    return forecast.days[0].volatility.mean;
  };
  const fast = volatility({});
  for (const method of [{ method: 'rt' }, { method: 'cv' }, { method: 'mcmc', iterations: 2000 }])
    expectWithin(volatility(method), fast, 0.04);
  expectWithin(volatility({ method: 'mle' }), fast, 0.12);
});

test('the default method follows MCMC for auto', () => {
  const { parameters } = checkAgainstMcmc(fitPosterior(paperWindow, { variance: 'auto' }), paperWindow);
  expect(Math.min(...parameters.map(({ accuracy }) => accuracy))).toBeGreaterThan(97);
});

test("the component model's prior of rho is shown as it is stated", () => {
  const { densities } = describePosterior(fitPosterior(paperWindow, { variance: 'component' }), paperWindow);
  const { x, prior } = densities.find(({ name }) => name === 'rho');
  const logit = Math.log(x[100] / (1 - x[100]));
  expectWithin(
    prior[100],
    Math.exp(-2 * (logit - 6) ** 2) / (0.5 * Math.sqrt(2 * Math.PI) * x[100] * (1 - x[100])),
    1e-9,
  );
});
