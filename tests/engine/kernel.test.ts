import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawParameters, fitPosterior, resolveOptions, simulate } from '../../src/engine';
import { Coordinates } from '../../src/engine/inference/coordinates';
import { createTarget } from '../../src/engine/inference/target';
import {
  createLikelihood,
  finalStates,
  kernelName,
  logLikelihoodAt,
  roughLikelihood,
} from '../../src/engine/kernel';
import { PlainLikelihood } from '../../src/engine/kernel/plain';
import { layoutOf } from '../../src/engine/models/layout';
import { sketchOf } from '../../src/engine/means/sketch';
import { Random } from '../../src/engine/numerics/random';
import { anyModel, expectClose, slopesByDifferences } from './support/checks';
import { dem2gbp, paperWindow } from './support/reference';

const layoutFor = (options) => layoutOf(resolveOptions(options).model);

/** A model, returns in some unit, and draws scattered about a plausible point. */
const anyProblem = fc
  .record({
    model: anyModel,
    inputs: fc.subarray(['range', 'realised', 'implied']),
    length: fc.integer({ min: 5, max: 300 }),
    unit: fc.constantFrom(1e-6, 0.01, 1, 1e4),
    count: fc.integer({ min: 1, max: 9 }),
    warmUpShare: fc.constantFrom(0, 0, 0.9),
    system: fc.constantFrom('probit', 'paper', 'bounded'),
    seed: fc.nat(),
  })
  .map(({ model, inputs, length, unit, count, warmUpShare, system, seed }) => {
    const layout = layoutOf({ ...resolveOptions(model).model, ...(model.variance === 'auto' && { inputs }) });
    const simulated = simulate({ omega: 0.1, alpha: 0.15, beta: 0.8, nu: 4, xi: 0.8, mu: 0.1 }, length, seed);
    const returns = Float64Array.from(simulated, (value, day) => (day % 37 === 20 ? 0 : value * unit));
    const coordinates = new Coordinates(layout, system, sketchOf(returns, model.mean));
    const random = new Random(seed, 'draws');
    // Inputs that start late, have gaps, and in half of the problems stop.
    const columnOf = () =>
      returns.map((_, day) =>
        day < 3 || day % 11 === 7 || (seed % 2 && day > 0.8 * length) ? NaN : Math.exp(0.5 * random.normal()),
      );
    const observations = { returns, ...Object.fromEntries(inputs.map((name) => [name, columnOf()])) };
    const start = coordinates.starts().at(-1);
    const thetas = new Float64Array(count * layout.size).map(
      (_, at) => start[at % layout.size] + 0.7 * random.normal(),
    );
    const draws = coordinates.toDraws(thetas, count, new Float64Array(thetas.length));
    return {
      layout,
      observations,
      unit,
      coordinates,
      thetas,
      draws,
      count,
      from: Math.floor(warmUpShare * length),
    };
  });

function evaluate(density, rows, count) {
  const values = new Float64Array(count);
  const gradients = new Float64Array(rows.length);
  density.evaluate(rows, count, values, gradients);
  return { values, gradients };
}

describe('the log-likelihood', () => {
  test.each([
    ['normal', [0.0407816549, 0.1832206759, 0.7662528194], -1130.2946996],
    ['t', [0.0158720157, 0.1774720947, 0.82667177, 4.4526441952], -1079.2735228],
    ['skewt', [0.0173183346, 0.1818878051, 0.8206706045, 4.6086657299, 0.9161932373], -1076.3096161],
  ])('equals that of fGarch 4022.89 at its %s estimates', (dist, draw, expected) => {
    const returns = Float64Array.from(paperWindow.values);
    expect(logLikelihoodAt(layoutFor({ dist }), { returns }, Float64Array.from(draw))).toBeCloseTo(
      expected,
      6,
    );
  });

  test.runIf(dem2gbp)('equals the benchmark of Fiorentini, Calzolari and Panattoni', () => {
    const layout = layoutFor({ dist: 'normal', mean: 'constant' });
    const draw = Float64Array.of(-0.00619041, 0.0107613, 0.153134, 0.805974);
    expect(logLikelihoodAt(layout, { returns: Float64Array.from(dem2gbp.values) }, draw)).toBeCloseTo(
      -1106.607881,
      5,
    );
  });

  test('follows the GJR and GARCH(2,2) recursions as worked on paper', () => {
    const returns = Float64Array.of(-2, 1, 1);
    const normal = (variances) =>
      variances.reduce((sum, h, day) => sum - 0.5 * (Math.log(2 * Math.PI * h) + returns[day] ** 2 / h), 0);
    // The mean square is 2. GJR: 0.1 + 0.9 × 2, then 0.1 + 0.3 × 4 + 0.7 × 1.9, then 0.1 + 0.1 + 0.7 × 2.63.
    const gjr = logLikelihoodAt(
      layoutFor({ variance: 'gjr', dist: 'normal' }),
      { returns },
      Float64Array.of(0.1, 0.1, 0.2, 0.7),
    );
    expect(gjr).toBeCloseTo(normal([1.9, 2.63, 2.041]), 12);
    // 0.1 + 0.9 × 2, then 0.1 + 0.4 + 0.4 + 0.5 × 1.9 + 0.2, then 0.1 + 0.1 + 0.8 + 0.5 × 2.05 + 0.19.
    const draw = Float64Array.of(0.1, 0.1, 0.2, 0.5, 0.1);
    expect(logLikelihoodAt(layoutFor({ order: [2, 2], dist: 'normal' }), { returns }, draw)).toBeCloseTo(
      normal([1.9, 2.05, 2.215]),
      12,
    );
  });

  test.each([1e-300, 1e300, NaN])(
    'is −∞, never a wrong number, where omega is %s and a product leaves the doubles',
    (omega) => {
      const returns = Float64Array.from(paperWindow.values);
      expect(logLikelihoodAt(layoutFor({ dist: 't' }), { returns }, Float64Array.of(omega, 0, 0, 5))).toBe(
        -Infinity,
      );
    },
  );
});

describe('the SIMD kernel', () => {
  test('is what runs', () => expect(kernelName()).toBe('simd'));

  test('in single precision agrees with the plain twin to three decimals, for auto with a t distribution alone', () => {
    let served = 0;
    fc.assert(
      fc.property(anyProblem, ({ layout, observations, draws, count }) => {
        const { variance, dist } = layout.model;
        const rough = roughLikelihood(layout, observations);
        expect(rough !== null).toBe(variance === 'auto' && ['t', 'skewt'].includes(dist));
        if (!rough) return;
        served++;
        const ours = evaluate(rough, draws, count);
        const twin = evaluate(new PlainLikelihood(layout, observations, 0), draws, count);
        ours.values.forEach((value, at) => expect(Math.abs(value - twin.values[at])).toBeLessThan(1e-3));
        // The slope in μ is in the unit of the returns.
        const inOwnUnits = ({ gradients }) => gradients.map((slope, at) => slope * draws[at]);
        expectClose(inOwnUnits(ours), inOwnUnits(twin), 1e-3);
      }),
      { numRuns: 400, seed: 5 },
    );
    expect(served).toBeGreaterThan(20);
  });

  test('in single precision is −∞ where a product leaves the singles, and the fit then takes doubles', () => {
    const values = paperWindow.values.map((value, day) => (day < 900 ? 1e-8 * value : value));
    const series = { name: 'A broken peg', dates: null, values };
    const posterior = fitPosterior(series, { variance: 'auto' });
    const rough = roughLikelihood(layoutOf(posterior.model), { returns: Float64Array.from(values) });
    expect(evaluate(rough, drawParameters(posterior, series, 1).values, 1).values[0]).toBe(-Infinity);
    expect(posterior.converged).toBe(true);
  });

  test('agrees with its plain twin on values, gradients and final states', () => {
    fc.assert(
      fc.property(anyProblem, ({ layout, observations, draws, count, from, unit }) => {
        const simd = createLikelihood(layout, observations, from);
        const plain = new PlainLikelihood(layout, observations, from);
        const ours = evaluate(simd, draws, count);
        const twin = evaluate(plain, draws, count);
        // EGARCH can run away from a draw far out, and then rounding decides.
        fc.pre(twin.values.every((value) => Math.abs(value) < 1e5));
        const unitless = (slope, at) =>
          slope * ({ [layout.mu]: unit, [layout.omega]: draws[at] }[at % layout.size] ?? 1);
        expectClose(ours.values, twin.values, 1e-10);
        expectClose(ours.gradients.map(unitless), twin.gradients.map(unitless), 1e-8);
        const [states, twinStates] = [
          finalStates(layout, observations, draws),
          plain.finalStates(draws, count),
        ];
        expectClose(
          states.map((value, at) => (value === twinStates[at] ? 1 : value / twinStates[at])),
          states.map(() => 1),
          1e-10,
        );
        simd.evaluate(draws, count, ours.values.fill(0), null);
        expectClose(ours.values, twin.values, 1e-10);
      }),
      { seed: 1, numRuns: 700 },
    );
  });

  test('keeps two likelihoods apart when they take turns', () => {
    const layout = layoutFor({ dist: 'normal' });
    const draw = Float64Array.of(0.04, 0.18, 0.76);
    const first = createLikelihood(layout, { returns: Float64Array.from(paperWindow.values) });
    const before = evaluate(first, draw, 1);
    evaluate(
      createLikelihood(layoutFor({ order: [3, 3] }), { returns: new Float64Array(50_000).fill(2) }),
      new Float64Array(9).fill(3),
      1,
    );
    expect(evaluate(first, draw, 1)).toEqual(before);
  });
});

test('the gradient of the log posterior matches finite differences, in every model, prior and coordinate system', () => {
  fc.assert(
    fc.property(anyProblem, ({ layout, observations, coordinates, thetas, from }) => {
      const target = createTarget(coordinates, createLikelihood(layout, observations, from));
      const theta = thetas.slice(0, layout.size);
      const { values, gradients } = evaluate(target, theta, 1);
      // The paper's prior is immensely steep at a tiny omega, and differences lose the rest.
      fc.pre(Math.abs(values[0]) < 1e5);
      const [coarse, fine] = [2e-6, 1e-6].map((step) =>
        slopesByDifferences((point) => evaluate(target, point, 1).values[0], theta, step),
      );
      // Where EGARCH's recursion is chaotic, differences depend on their step and are no oracle.
      const isSettled = fine.every(
        (slope, at) => Math.abs(slope - coarse[at]) < 0.01 * (1 + Math.abs(slope)),
      );
      fc.pre(isSettled);
      expectClose(gradients, fine, 1e-4);
    }),
    { seed: 2, numRuns: 600 },
  );
});
