import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import * as engine from '../../src/engine';
import { anyModel, codesOf, expectWithin, firstDays } from './support/checks';
import { average, paperWindow, undated } from './support/reference';

const { describePosterior, fit, FitError, fitPosterior, InputError, simulate, summarise } = engine;
const { values } = paperWindow;
const withoutTiming = (result) => ({ ...result, timing: null });

describe('invariance', () => {
  test.each(['fast', 'rt', 'mle'].flatMap((method) => [0.01, 100].map((unit) => [method, unit])))(
    'with %s, returns scaled by %s change only mu and omega',
    (method, unit) => {
      const options = { method, mean: 'constant', ...(method === 'mle' && { dist: 'normal' }) };
      const plain = fit(paperWindow, options);
      const scaled = fit(undated(values.map((value) => value * unit)), options);
      for (const [name, { estimate }] of Object.entries(plain.parameters)) {
        expectWithin(
          scaled.parameters[name].estimate,
          estimate * unit ** ({ mu: 1, omega: 2 }[name] ?? 0),
          1e-5,
        );
      }
      expectWithin(scaled.risk[5].es, plain.risk[5].es * unit, 1e-4);
    },
  );

  test.each([{}, { method: 'cv' }, { refine: true }, { method: 'mcmc', iterations: 2000 }])(
    'with %o the same seed gives the same output, and another seed does not',
    (options) => {
      const [first, second, other] = [7, 7, 8].map((seed) =>
        withoutTiming(fit(paperWindow, { ...options, seed })),
      );
      expect(second).toEqual(first);
      expect(other.parameters).not.toEqual(first.parameters);
    },
  );

  test('a posterior survives JSON, and reads no return beyond its own', () => {
    const earlier = firstDays(paperWindow, 700);
    const posterior = fitPosterior(earlier);
    expect(summarise(JSON.parse(JSON.stringify(posterior)), paperWindow)).toEqual(
      summarise(posterior, earlier),
    );
  });

  test('the data hash is the SHA-256 of the returns and their dates', () => {
    const expected = createHash('sha256')
      .update(Float64Array.from(values))
      .update(paperWindow.dates.join(','))
      .digest('hex');
    expect(fit(paperWindow).provenance.dataHash).toBe(expected);
    const host = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    expect(fit(paperWindow).provenance.dataHash).toBe(expected);
    host.mockRestore();
  });
});

describe('refusals', () => {
  test.each([
    ['49 returns', values.slice(0, 49), /49 returns.*at least 50/],
    ['no returns', [], /0 returns/],
    ['unchanging prices', Array(300).fill(0), /constant/],
    [
      'steady growth',
      Array.from({ length: 300 }, (_, day) => 100 * Math.log(1.01 ** (day + 1) / 1.01 ** day)),
      /constant/,
    ],
    ['more than half zeros', values.map((value, day) => (day % 5 < 3 ? 0 : value)), /zero.*more than half/],
    ['a NaN', values.with(9, NaN), /number 10 is not a usable number/],
    ['an infinity', values.with(9, -Infinity), /number 10/],
  ])('%s', (_title, returns, cause) => {
    expect(() => fit(undated(returns))).toThrow(InputError);
    expect(() => fit(undated(returns))).toThrow(cause);
  });

  test.each([
    [{ variance: 'gjr', order: [2, 1] }, /GJR has only the order 1,1/],
    [{ order: [4, 1] }, /"order.*1 to 3, not 4/],
    [{ order: [0, 1] }, /"order/],
    [{ dist: 'cauchy' }, /"dist" must be one of normal, t, skewt, ged/],
    [{ method: 'cv', samples: 1 }, /"samples" of 2 or more/],
    [{ method: 'mle', refine: true }, /"refine/],
    [{ method: 'mcmc', family: 'diagonal' }, /"family/],
    [{ seed: 1.5 }, /"seed/],
  ])('the options %o', (options, cause) => expect(() => fit(paperWindow, options)).toThrow(cause));

  test.each([
    [{ omega: 0 }, /"omega/],
    [{ alpha: 0.3 }, /persistence.* is 1.1/],
    [{ gamma: -0.2 }, /"gamma/],
    [{ nu: 2 }, /"nu/],
    [{ xi: 0.9 }, /needs "nu"/],
    [{ variance: 'aparch' }, /APARCH model needs "delta"/],
    [{ variance: 'garch', delta: 1 }, /does not take "delta"/],
    [{ variance: 'auto' }, /cannot begin/],
    [{ ar1: 1 }, /"ar1" must be below 1/],
  ])('simulating with %o', (change, cause) => {
    expect(() => simulate({ omega: 0.1, alpha: 0.1, beta: 0.8, ...change }, 100)).toThrow(cause);
  });
});

describe('warnings', () => {
  test.each([
    ['short-series', values.slice(0, 249), {}],
    ['many-zeros', values.map((value, day) => (day % 8 ? value : 0)), {}],
    ['high-persistence', values.map((value, day) => value * Math.exp(day / 200)), {}],
    ['high-persistence', simulate({ omega: 0.01, alpha: 0.1, beta: 0.8999 }, 3000, 4), {}],
    ['many-zeros', values.map((value, day) => (day < 450 ? 0 : value)), {}],
    ['stale-ending', [...values, 0, 0, 0, 0, 0], {}],
    ['runaway-forecast', values.with(-1, -80), { variance: 'egarch', dist: 't' }],
    ['diagonal-family', values, { family: 'diagonal' }],
  ])('%s', (code, returns, options) => expect(codesOf(fit(undated(returns), options))).toContain(code));

  test('a large k̂ alone is no warning, where thousands of draws are effective', () => {
    const series = undated(simulate({ omega: 0.05, alpha: 0.08, beta: 0.87, nu: 7 }, 1000, 4));
    const posterior = fitPosterior(series);
    const codes = (quality) => codesOf(summarise({ ...posterior, quality }, series, 1));
    expect(posterior.quality.paretoK).toBeGreaterThan(0.7);
    expect(codes(posterior.quality)).toEqual([]);
    expect(codes({ ...posterior.quality, effectiveSampleSize: 300 })).toEqual(['unreliable-weights']);
  });

  test.each(['fast', 'rt', 'cv', 'mle', 'mcmc'])(
    '%s says when it was stopped before it converged',
    (method) => {
      const posterior = fitPosterior(paperWindow, { method, iterations: method === 'mcmc' ? 100 : 1 });
      expect(summarise(posterior, paperWindow).converged).toBe(false);
      expect(codesOf(summarise(posterior, paperWindow))[0]).toBe('not-converged');
      expect(engine.snapshot(posterior, paperWindow).converged).toBe(false);
      expect(describePosterior(posterior, paperWindow).verdict.grade).toBe('poor');
    },
  );
});

test('any model on any awkward series gives finite, ordered figures or a clear error', () => {
  const damage = fc.constantFrom(
    (returns) => returns,
    (returns) => returns.with(-1, -80),
    (returns) => returns.with(0, 400),
    (returns) => returns.map((value, day) => (day < 0.45 * returns.length ? 0 : value)),
    (returns) => returns.map((value, day) => (day > 0.55 * returns.length ? 0 : value)),
    (returns) => returns.map((value, day) => (day > returns.length / 2 ? 300 * value : value)),
    (returns) => returns.map(Math.sign),
    (returns) => returns.map((value) => 5 + 0.01 * value),
    (returns) => returns.map((value) => value ** 3),
    (returns) => returns.map((value) => 1e-9 * value),
  );
  let fitted = 0;
  fc.assert(
    fc.property(
      anyModel,
      fc.constantFrom('fast', 'fast', 'rt', 'mle'),
      damage,
      fc.integer({ min: 50, max: 300 }),
      (model, method, spoil, length) => {
        let result;
        try {
          const series = undated(spoil(values.slice(length, 2 * length)));
          result = summarise(fitPosterior(series, { ...model, method }), series);
        } catch (error) {
          const isFragile = method !== 'fast' || model.prior === 'paper' || /^(e|ap)/.test(model.variance);
          if (error instanceof FitError && isFragile) return;
          throw error;
        }
        fitted++;
        JSON.stringify(
          result,
          (_key, value) => (typeof value === 'number' && expect(value).toSatisfy(Number.isFinite), value),
        );
        for (const { volatility } of result.forecast.days)
          expect(0 < volatility.q05 && volatility.q05 <= volatility.q95).toBe(true);
        for (const figure of result.risk) expect(figure.es).toBeGreaterThanOrEqual(figure.var);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
  expect(fitted).toBeGreaterThan(40);
});

test('a fit streams unconverged posteriors that can be summarised, and a throw cancels it', () => {
  const partials = [];
  const cancel = () =>
    fitPosterior(paperWindow, { method: 'mcmc' }, ({ stage, current }) => {
      if (stage === 'sampling') throw new Error('cancelled');
      partials.push(summarise(current(), paperWindow));
    });
  expect(cancel).toThrow('cancelled');
  expect(partials.length).toBeGreaterThan(3);
  expect(partials.some(({ converged }) => converged)).toBe(false);
});

test('long simulated series give back their parameters', () => {
  const truth = { mu: 0.05, omega: 0.05, alpha: 0.05, gamma: 0.12, beta: 0.85, nu: 6, xi: 0.85 };
  const { parameters } = fit(undated(simulate(truth, 30_000, 2)), { variance: 'gjr', mean: 'constant' });
  for (const [name, value] of Object.entries(truth)) {
    expect(Math.abs(parameters[name].estimate - value) / parameters[name].sd, name).toBeLessThan(3);
  }
});

test("the Posterior page's densities have mass 1, and its verdict tells a good fit from a poor one", () => {
  const { densities, verdict } = describePosterior(fitPosterior(paperWindow), paperWindow);
  for (const { x, posterior } of densities) expectWithin(average(posterior) * (x.at(-1) - x[0]), 1, 0.01);
  // A product of two uniforms has the density −log x, and ν − 2 is Gamma(2, 0.1).
  const [, alpha, , nu] = densities;
  expectWithin(alpha.prior[100], -Math.log(alpha.x[100]), 0.05);
  expectWithin(nu.prior[100], 0.01 * (nu.x[100] - 2) * Math.exp(-0.1 * (nu.x[100] - 2)), 1e-9);
  expect(verdict.grade).toBe('good');
  expect(
    describePosterior(fitPosterior(paperWindow, { method: 'rt', family: 'diagonal' }), paperWindow).verdict
      .grade,
  ).not.toBe('good');
});
