import { describe, expect, test } from 'vitest';
import { checkAgainstMcmc, fit, fitPosterior, simulate, summarise } from '../../src/engine';
import { codesOf, expectWithin } from './support/checks';
import {
  average,
  binnedAccuracy,
  dem2gbp,
  paperWindow,
  referenceCases,
  sp500,
  undated,
} from './support/reference';

const accuracies = ({ series, options, parameters }, method = {}) =>
  Object.values(binnedAccuracy(fitPosterior(series, { ...options, ...method }), series, parameters));
const paperCases = referenceCases.filter(({ prior }) => prior === 'paper');

describe.each(referenceCases)('$title', (reference) => {
  const { series, options } = reference;

  test('the default method is at least 97% accurate in every parameter', () => {
    expect(Math.min(...accuracies(reference))).toBeGreaterThan(97);
  });

  test('its summary, volatility and risk match the reference', () => {
    const { converged, parameters, forecast, risk, ...rest } = fit(series, options);
    // Under a skewed distribution some of GJR's draws explode, and take the mean from 30% a year to 70%.
    const warnings = options.variance === 'gjr' && options.dist === 'skewt' ? ['runaway-forecast'] : [];
    expect([converged, rest.series.count, codesOf(rest)]).toEqual([true, reference.count, warnings]);
    for (const [name, { mean, sd, cuts }] of Object.entries(reference.parameters)) {
      const { estimate, q05, q50, q95 } = parameters[name];
      const gaps = [estimate - mean, q05 - cuts[0], q50 - cuts[9], q95 - cuts[18]];
      expect(Math.max(...gaps.map(Math.abs)) / sd, name).toBeLessThan(0.2);
      expectWithin(parameters[name].sd, sd, 0.06);
    }
    const { volatility } = forecast.days[0];
    expectWithin(volatility.mean, reference.volatility.mean, 0.01);
    expectWithin(volatility.q05, reference.volatility.cuts[0], 0.015);
    expectWithin(volatility.q95, reference.volatility.cuts[18], 0.015);
    reference.risk.forEach((expected, index) => {
      expect(risk[index]).toMatchObject({ horizon: expected.horizon, level: expected.level });
      expectWithin(risk[index].var, expected.var, expected.horizon === 1 ? 0.02 : 0.04);
      expectWithin(risk[index].es, expected.es, expected.horizon === 1 ? 0.03 : 0.08);
    });
  });

  test.each([{ refine: true }, { method: 'mcmc' }])(
    '%o reaches 97.5 percent in every parameter',
    (method) => {
      expect(Math.min(...accuracies(reference, method))).toBeGreaterThan(97.5);
    },
  );
});

describe("the paper's algorithms, on the cases with its prior", () => {
  const meanAccuracy = (method) => average(paperCases.flatMap((reference) => accuracies(reference, method)));

  test.each([
    ['rt', 'covariance'],
    ['rt', 'precision'],
    ['cv', 'precision'],
  ])('%s with the %s factor averages at least 90 percent', (method, factor) => {
    expect(meanAccuracy({ method, factor })).toBeGreaterThan(90);
  });

  test.each(paperCases)(
    'cv with the covariance factor, which can fail, is accurate or warns: $title',
    (reference) => {
      for (const seed of [1, 2, 3]) {
        const method = { method: 'cv', factor: 'covariance', seed };
        const warned = fit(reference.series, { ...reference.options, ...method }).warnings.length > 0;
        expect(warned || average(accuracies(reference, method)) > 85).toBe(true);
      }
    },
  );

  test.each(['rt', 'cv', 'fast'])('the diagonal family of %s is visibly worse', (method) => {
    expect(meanAccuracy({ method, family: 'diagonal' })).toBeLessThan(meanAccuracy({ method }) - 3);
  });
});

describe('posteriors far from Gaussian', () => {
  const calm = sp500('2012-01-01', '2016-01-01').values;
  test.each([
    ['a crash of 23% in a day', calm.with(600, -23), { dist: 'skewt' }],
    ['that crash under the normal distribution', calm.with(600, -23), { dist: 'normal' }],
    ['that crash on the last day', calm.with(-1, -23), { dist: 't' }],
    ['no clustering at all', simulate({ omega: 1, alpha: 0, beta: 0 }, 600, 3), { dist: 'normal' }],
    ['one calm year', sp500('2017-01-01', '2018-01-01').values, { dist: 'skewt' }],
    ['more lags than the data need', calm.slice(0, 500), { dist: 't', order: [2, 2], mean: 'constant' }],
  ])('the default method follows MCMC with %s', (_title, values, options) => {
    const series = undated(values);
    const { parameters, volatility, referenceConverged } = checkAgainstMcmc(
      fitPosterior(series, options),
      series,
    );
    expect(referenceConverged).toBe(true);
    expect(Math.min(...parameters.map(({ accuracy }) => accuracy))).toBeGreaterThan(92);
    expectWithin(volatility.posterior, volatility.reference, 0.01);
  });
});

describe('maximum likelihood', () => {
  test.runIf(dem2gbp)('gives the benchmark of Fiorentini, Calzolari and Panattoni', () => {
    const { parameters, logLikelihood } = fit(dem2gbp, { method: 'mle', dist: 'normal', mean: 'constant' });
    const published = {
      mu: [-0.00619041, 0.00846212],
      omega: [0.0107613, 0.00285271],
      alpha: [0.153134, 0.0265228],
      beta: [0.805974, 0.0335527],
    };
    for (const [name, [estimate, error]] of Object.entries(published)) {
      expectWithin(parameters[name].estimate, estimate, 1e-5);
      expectWithin(parameters[name].sd, error, 1e-4);
    }
    expect(logLikelihood).toBeCloseTo(-1106.607881, 5);
  });

  test("gives fGarch's normal estimates, and forecasts from them", () => {
    const { parameters, logLikelihood, aic, bic, forecast, risk } = fit(paperWindow, {
      method: 'mle',
      dist: 'normal',
    });
    const expected = { omega: 0.0407816549, alpha: 0.1832206759, beta: 0.7662528194 };
    for (const [name, estimate] of Object.entries(expected))
      expectWithin(parameters[name].estimate, estimate, 1e-4);
    expect(logLikelihood).toBeCloseTo(-1130.2946996, 5);
    expect(aic).toBeCloseTo(6 + 2260.5894, 3);
    expect(bic).toBeCloseTo(3 * Math.log(1008) + 2260.5894, 3);
    const next = paperWindow.values.reduce(
      (h, y) => expected.omega + expected.alpha * y * y + expected.beta * h,
      1,
    );
    expectWithin(forecast.days[0].volatility.mean, Math.sqrt(next), 1e-4);
    // The normal's 99% quantile, and its mean beyond that.
    expectWithin(risk[2].var, 2.326348 * Math.sqrt(next), 1e-4);
    expectWithin(risk[2].es, 2.665214 * Math.sqrt(next), 1e-4);
  });

  test('stays stationary, and warns, where the free maximum is not', () => {
    const result = summarise(fitPosterior(paperWindow, { method: 'mle', dist: 't' }), paperWindow);
    expect(result.converged).toBe(true);
    expect(result.parameters.alpha.estimate + result.parameters.beta.estimate).toBeLessThanOrEqual(1);
    // fGarch's free maximum is −1079.27, at a persistence of 1.004.
    expect(result.logLikelihood).toBeGreaterThan(-1079.4);
    expect(result.logLikelihood).toBeLessThan(-1079.27);
    expect(result.forecast.longRunVolatility).toBeNull();
    expect(codesOf(result)).toContain('high-persistence');
  });

  test('warns of an estimate on its bound', () => {
    expect(codesOf(fit(sp500(), { method: 'mle', variance: 'gjr' }))).toContain('on-boundary');
  });
});
