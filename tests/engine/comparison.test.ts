import { describe, expect, test } from 'vitest';
import { candidateOptions, fitCandidate, rankCandidates, resolveOptions, simulate } from '../../src/engine';
import { compare } from '../../src/engine/comparison/compare';
import { diagnoseChains } from '../../src/engine/inference/sampling/mcmc';
import { fitPareto } from '../../src/engine/inference/sampling/pareto';
import { logLikelihoodAt } from '../../src/engine/kernel';
import { layoutOf } from '../../src/engine/models/layout';
import { overlap } from '../../src/engine/numerics/density';
import { evenNormals } from '../../src/engine/numerics/even-normals';
import { Random } from '../../src/engine/numerics/random';
import { expectWithin, integrate } from './support/checks';
import { average, paperWindow, undated } from './support/reference';

describe('model comparison', () => {
  test("on the paper's window every heavy-tailed distribution beats the normal by a wide margin", () => {
    const { models, verdict } = compare(paperWindow, { variance: 'garch' });
    expect(models[3].model.dist).toBe('normal');
    expect(models[3].bic - models[2].bic).toBeGreaterThan(80);
    expect(models[3].probability).toBeLessThan(1e-15);
    expect(4 * average(models.map(({ probability }) => probability))).toBeCloseTo(1, 10);
    expect(verdict).toContain(`wins, by ${(models[1].bic - models[0].bic).toFixed(1)} points of BIC`);
  });

  test.each([
    ['garch', 'normal', {}],
    ['garch', 't', { nu: 5 }],
    ['garch', 'skewt', { nu: 5, xi: 0.8 }],
    ['gjr', 'normal', { alpha: 0.02, gamma: 0.18 }],
    ['gjr', 't', { alpha: 0.02, gamma: 0.18, nu: 5 }],
    ['gjr', 'skewt', { alpha: 0.02, gamma: 0.18, nu: 5, xi: 0.8 }],
  ])('finds a simulated %s with the %s distribution', (variance, dist, parameters) => {
    const series = undated(simulate({ omega: 0.05, alpha: 0.12, beta: 0.83, ...parameters }, 4000, 11));
    const linear = candidateOptions().filter((options) => ['garch', 'gjr'].includes(options.variance));
    const { models } = rankCandidates(linear.map((options) => fitCandidate(series, options)));
    expect(models[0].model).toMatchObject({ variance, dist });
  });

  test('a given model, distribution or higher order narrows the candidates', () => {
    expect(
      [{}, { dist: 't' }, { variance: 'gjr' }, { order: [2, 1] }].map(
        (options) => candidateOptions(options).length,
      ),
    ).toEqual([13, 5, 4, 4]);
  });

  test.each(['fast', 'rt', 'mle'])(
    'the log evidence of ARCH(1) by %s matches integration over both parameters',
    (method) => {
      const options = { order: [1, 0], dist: 'normal', method };
      const returns = Float64Array.from(paperWindow.values.slice(0, 200));
      const layout = layoutOf(resolveOptions(options).model);
      const centre = Math.log(average(returns.map((value) => value * value))) - 3.5;
      const joint = (logOmega, alpha) =>
        Math.exp(
          logLikelihoodAt(layout, { returns }, Float64Array.of(Math.exp(logOmega), alpha)) +
            280 -
            (logOmega - centre) ** 2 / 8,
        );
      const evidence =
        integrate((alpha) => integrate((logOmega) => joint(logOmega, alpha), -2, 1, 100), 0, 1, 100) /
        Math.sqrt(8 * Math.PI);
      expect(
        Math.abs(fitCandidate(undated([...returns]), options).logEvidence - (Math.log(evidence) - 280)),
      ).toBeLessThan(0.04);
    },
  );
});

describe('measures of a sample', () => {
  test('accuracy between normals half a standard deviation apart is 200 Φ(−¼)', () => {
    const sample = evenNormals(1, 100_000, 1);
    expect(
      overlap(
        sample.map((z) => z + 0.5),
        sample,
      ).accuracy,
    ).toBeCloseTo(80.26, 0);
  });

  test.each([-0.3, 0.2, 0.9])('k̂ recovers a generalised Pareto shape of %s', (shape) => {
    const excesses = Array.from(
      { length: 2000 },
      (_, rank) => (2 * ((1 - (rank + 0.5) / 2000) ** -shape - 1)) / shape,
    );
    expect(fitPareto(excesses).shape).toBeCloseTo(shape, 1);
    expectWithin(fitPareto(excesses).scale, 2, 0.02);
  });

  test('AR(1) chains have (1 − ρ) / (1 + ρ) effective draws a step, and a stray chain raises R̂', () => {
    const random = new Random(1, 'chains');
    let state = 0;
    const chains = Array.from({ length: 4 }, () =>
      new Float64Array(20_000).map(() => (state = 0.8 * state + random.normal())),
    );
    expectWithin(diagnoseChains(chains).effectiveSampleSize, 80_000 / 9, 0.1);
    expect(diagnoseChains(chains).rHat).toBeLessThan(1.002);
    // One chain in four, moved by a standard deviation: the eight halves' means have a variance of 3/14.
    expect(
      diagnoseChains(
        chains.with(
          0,
          chains[0].map((value) => value + 1 / 0.6),
        ),
      ).rHat,
    ).toBeCloseTo(Math.sqrt(1 + 3 / 14), 1);
  });
});
