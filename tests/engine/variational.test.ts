import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveOptions } from '../../src/engine';
import { Coordinates } from '../../src/engine/inference/coordinates';
import { Gaussian } from '../../src/engine/inference/paper/gaussian';
import { createProblem } from '../../src/engine/inference/problem';
import { Elbo } from '../../src/engine/inference/variational/elbo';
import { Flow, flowPrior, imageFor, shapeLength } from '../../src/engine/inference/variational/flow';
import { flowMap } from '../../src/engine/inference/variational/map';
import { plainMap } from '../../src/engine/inference/variational/map/plain';
import { cubatureRule } from '../../src/engine/inference/variational/rule';
import { laplaceStart } from '../../src/engine/inference/variational/start';
import { layoutOf } from '../../src/engine/models/layout';
import { evenNormals } from '../../src/engine/numerics/even-normals';
import { Random } from '../../src/engine/numerics/random';
import { dot } from '../../src/engine/numerics/triangular';
import { anyModel, expectClose, slopesByDifferences } from './support/checks';
import { average, paperWindow } from './support/reference';

const noise = (random, length, size = 1) => random.fillNormal(new Float64Array(length)).map((z) => size * z);

function randomFlow(random, size, bend) {
  const scale = noise(random, size * size, 0.3).map((entry, at) => {
    const below = Math.floor(at / size) - (at % size);
    return below === 0 ? Math.exp(entry) : Number(below > 0) * entry;
  });
  return new Flow(noise(random, size), scale, noise(random, shapeLength(size), bend));
}

function logDensityOf(flow, theta, gradient = null) {
  const value = new Float64Array(1);
  flowPrior(flow)(theta, 1, value, gradient);
  return value[0];
}

test('the cubature rule gives every moment of the normal up to the fifth', () => {
  const normalMoments = [1, 0, 1, 0, 3, 0];
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 10 }),
      fc.array(fc.nat(), { maxLength: 5 }),
      fc.nat(100),
      (size, picks, least) => {
        const { points, weights } = cubatureRule(size, least, 1);
        const axes = picks.map((pick) => pick % size);
        const moment = weights.reduce(
          (total, weight, point) =>
            total + axes.reduce((product, axis) => product * points[point * size + axis], weight),
          0,
        );
        const powers = [...new Set(axes)].map((axis) => axes.filter((other) => other === axis).length);
        expect(moment).toBeCloseTo(
          powers.reduce((product, power) => product * normalMoments[power], 1),
          10,
        );
        expect(weights.length).toBeGreaterThanOrEqual(least);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("a flow's density undoes its map, and its gradient matches finite differences", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 7 }), fc.nat(), (size, seed) => {
      const random = new Random(seed, 'draws');
      const flow = randomFlow(random, size, 0.15);
      const z = noise(random, size);
      const { thetas, logJacobians } = flow.push(z);
      const gradient = new Float64Array(size);
      const expected = -0.5 * dot(z, z) - (size / 2) * Math.log(2 * Math.PI) - logJacobians[0];
      expect(logDensityOf(flow, thetas, gradient)).toBeCloseTo(expected, 9);
      expectClose(
        gradient,
        slopesByDifferences((theta) => logDensityOf(flow, theta), thetas),
        1e-5,
      );
    }),
    { seed: 2, numRuns: 100 },
  );
});

test("the flow's kernel agrees with its plain twin", () => {
  expect(flowMap()).not.toBe(plainMap);
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 12 }),
      fc.integer({ min: 1, max: 210 }),
      fc.nat(),
      (size, count, seed) => {
        const [kernel, twin] = [flowMap(), plainMap].map((map) => {
          const random = new Random(seed, 'draws');
          const flow = randomFlow(random, size, 0.05);
          const [points, slopes] = [noise(random, count * size), noise(random, count * size)];
          const values = noise(random, count);
          const image = imageFor(count, size);
          const sums = randomFlow(random, size, 1);
          map.push(flow, points, image);
          map.sumSlopes(flow, points, values.subarray(0, count - (count % 2)), slopes, sums);
          map.addDensity(flow, image.thetas, count, values, slopes);
          return [image.thetas, image.logJacobians, values, slopes, sums.location, sums.scale, sums.shape];
        });
        twin.forEach((expected, at) => expectClose(kernel[at], expected, 1e-8));
      },
    ),
    { seed: 3, numRuns: 60 },
  );
});

test("a flow's density integrates to 1", () => {
  const flow = randomFlow(new Random(3, 'draws'), 2, 0.2);
  let mass = 0;
  for (let x = -12; x < 12; x += 0.1) {
    for (let y = -12; y < 12; y += 0.1) mass += 0.01 * Math.exp(logDensityOf(flow, Float64Array.of(x, y)));
  }
  expect(mass).toBeCloseTo(1, 4);
});

test("the ELBO's gradient matches finite differences", () => {
  fc.assert(
    fc.property(anyModel, fc.nat(), (model, seed) => {
      const { target, coordinates } = createProblem(resolveOptions(model), {
        returns: Float64Array.from(paperWindow.values.slice(0, 100)),
      });
      const elbo = new Elbo(laplaceStart(target, coordinates, false), cubatureRule(target.size, 0, 1));
      const random = new Random(seed, 'draws');
      const [argument, direction] = [noise(random, elbo.length, 0.03), noise(random, elbo.length)];
      const gradient = new Float64Array(elbo.length);
      elbo.evaluate(target, argument, gradient);
      const along = ([move]) =>
        elbo.evaluate(
          target,
          argument.map((term, at) => term + move * direction[at]),
          gradient.slice(),
        );
      expectClose([dot(gradient, direction)], slopesByDifferences(along, [0], 1e-6), 1e-4);
    }),
    { seed: 4, numRuns: 30 },
  );
});

describe.each([
  { factor: 'covariance', logDiagonal: false, diagonal: false },
  { factor: 'covariance', logDiagonal: true, diagonal: false },
  { factor: 'precision', logDiagonal: true, diagonal: false },
  { factor: 'precision', logDiagonal: true, diagonal: true },
])("the paper's Gaussian, %o", (form) => {
  const random = new Random(5, 'draws');
  const start = randomFlow(random, 4, 0);
  if (form.diagonal) start.scale.forEach((_, at) => at % 5 && (start.scale[at] = 0));
  const epsilon = noise(random, 4);
  const at = (lambda) => {
    const gaussian = new Gaussian(start, form);
    gaussian.lambda.set(lambda ?? gaussian.lambda);
    gaussian.refresh();
    const [theta, inward] = [new Float64Array(4), new Float64Array(4)];
    return { gaussian, theta, inward, logDensity: gaussian.draw(epsilon, theta, inward) };
  };
  const { gaussian, theta, inward, logDensity } = at(null);
  const out = new Float64Array(gaussian.lambda.length);

  test('has the density and the score that finite differences give', () => {
    expect(logDensity).toBeCloseTo(logDensityOf(start, theta), 10);
    gaussian.score(inward, epsilon, theta, out);
    expectClose(
      out,
      slopesByDifferences((lambda) => logDensityOf(at(lambda).gaussian.toFlow(), theta), gaussian.lambda),
      1e-6,
    );
  });

  test('carries a slope in θ back to λ as finite differences do', () => {
    const slope = Float64Array.of(1, -2, 0.5, 3);
    gaussian.pullBack(slope, epsilon, theta, out);
    expectClose(
      out,
      slopesByDifferences((lambda) => dot(slope, at(lambda).theta), gaussian.lambda),
      1e-6,
    );
  });
});

test.each([
  [{ order: [2, 2] }, 'probit', { alpha: 1 / 8, alpha2: 1 / 8, beta: 1 / 8, beta2: 1 / 8 }],
  [{ order: [3, 0] }, 'probit', { alpha: 1 / 6, alpha3: 1 / 6 }],
  [{ variance: 'gjr' }, 'probit', { alpha: 1 / 4, gamma: 0, beta: 1 / 4 }],
  [{}, 'paper', { alpha: 1 / 4, beta: 1 / 4 }],
])(
  'the prior of %o in %s coordinates has mass 1 and the means of uniform shares',
  (options, system, means) => {
    const layout = layoutOf(resolveOptions({ ...options, dist: 'normal' }).model);
    const { size } = layout;
    const count = 200_000;
    const coordinates = new Coordinates(layout, system, {
      meanSquare: Math.exp(3.5),
      residualSquare: Math.exp(3.5),
      mu: 0,
      ar1: 0,
    });
    const widths = Array.from({ length: size }, (_, index) =>
      index === size - 1 || system === 'paper' ? 3 : 1.5,
    );
    const z = evenNormals(size, count, 1);
    const draws = coordinates.toDraws(
      z.map((value, at) => value * widths[at % size]),
      count,
      new Float64Array(z.length),
    );
    const logWeights = new Float64Array(count).map((_, row) =>
      widths.reduce(
        (total, width, index) =>
          total + 0.5 * z[row * size + index] ** 2 + Math.log(width * Math.sqrt(2 * Math.PI)),
        0,
      ),
    );
    coordinates.addLogPrior(count, logWeights);
    const weights = logWeights.map((value) => Math.exp(value) || 0);
    expect(average(weights)).toBeCloseTo(1, 2);
    for (const [name, mean] of Object.entries(means)) {
      expect(
        average(weights.map((weight, row) => weight * draws[row * size + layout.names.indexOf(name)])),
      ).toBeCloseTo(mean, 2);
    }
  },
);
