import betainc from '@stdlib/math-base-special-betainc';
import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DISTRIBUTIONS } from '../../src/engine/innovations';
import { logConstant, logConstantSlope } from '../../src/engine/innovations/student-t/density';
import { Random } from '../../src/engine/numerics/random';
import { expectClose, expectWithin, integrate } from './support/checks';

const skewT = (nu, xi) => DISTRIBUTIONS.skewt.create(Float64Array.of(nu, xi), 0);
const between = (min, max) => fc.double({ min, max, noNaN: true });

// dsstd and psstd of fGarch 4022.89 at −6, −1.3, 0.05 and 2.
test.each([
  [
    4,
    0.8,
    [0.000622961818565, 0.108289318208, 0.513458742638, 0.0240851706506],
    [0.00103958333597, 0.0790989976125, 0.474798649708, 0.986501362927],
  ],
  [
    2.5,
    1.6,
    [5.25992118479e-5, 0.0255931243446, 0.617190050029, 0.0219026786444],
    [0.000118028019174, 0.0101650256019, 0.654464798304, 0.976794057245],
  ],
  [
    30,
    0.95,
    [2.06733521421e-6, 0.161970925172, 0.409588776148, 0.049364312746],
    [7.5049034643e-7, 0.096584587579, 0.512922538375, 0.97878828856],
  ],
])(
  'the skew-t with nu %s and xi %s has the density and distribution of fGarch',
  (nu, xi, densities, probabilities) => {
    [-6, -1.3, 0.05, 2].forEach((z, index) => {
      expectWithin(Math.exp(skewT(nu, xi).logDensity(z)), densities[index], 1e-10);
      expectWithin(skewT(nu, xi).cdf(z), probabilities[index], 1e-10);
    });
  },
);

test("the t distribution function matches stdlib's incomplete beta function far into the tail", () => {
  fc.assert(
    fc.property(between(2.001, 500), between(0.001, 25), (nu, size) => {
      const expected = 0.5 * betainc((nu - 2) / (nu - 2 + size * size), nu / 2, 0.5);
      expectWithin(DISTRIBUTIONS.t.create(Float64Array.of(nu), 0).cdf(-size), expected, 1e-9);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a skew-t has mass 1, mean 0, variance 1 and the mean size and downside share that integration gives', () => {
  fc.assert(
    fc.property(between(3, 60), between(0.4, 2.5), (nu, xi) => {
      const distribution = skewT(nu, xi);
      const moment = (power, to) =>
        integrate(
          (u) => Math.sinh(u) ** power * Math.exp(distribution.logDensity(Math.sinh(u))) * Math.cosh(u),
          -20,
          to,
        );
      expect(moment(0, 20)).toBeCloseTo(1, 6);
      expect(moment(1, 20)).toBeCloseTo(0, 6);
      expect(moment(2, 20)).toBeCloseTo(1, 6);
      expect(distribution.meanSize()).toBeCloseTo(-2 * moment(1, 0), 6);
      expect(distribution.downsideShare()).toBeCloseTo(moment(2, 0), 6);
    }),
    { seed: 2, numRuns: 20 },
  );
});

// dged, pged and absMoments of fGarch 4022.89 at −6, −1.3, 0.05 and 2.
test.each([
  [
    0.7,
    [0.000510278385743, 0.0855208979636, 0.941290810767, 0.0333982049208],
    [0.000590191849671, 0.0676097971365, 0.552805496378, 0.970807772708],
    0.634407381722,
  ],
  [
    1.15,
    [6.16012605845e-5, 0.123756726012, 0.580345707047, 0.0448622431438],
    [3.45337906051e-5, 0.0836387914069, 0.529604435674, 0.971079194464],
    0.730405801546,
  ],
])(
  'the GED with nu %s has the density, distribution and mean size of fGarch',
  (nu, densities, probabilities, meanSize) => {
    const distribution = DISTRIBUTIONS.ged.create(Float64Array.of(nu), 0);
    [-6, -1.3, 0.05, 2].forEach((z, index) => {
      expectWithin(Math.exp(distribution.logDensity(z)), densities[index], 1e-10);
      expectWithin(distribution.cdf(z), probabilities[index], 1e-8);
    });
    expectWithin(distribution.meanSize(), meanSize, 1e-10);
  },
);

test.each([
  ['normal', []],
  ['t', [4]],
  ['skewt', [4, 0.8]],
  ['ged', [0.8]],
  ['ged', [3]],
])('samples of the %s distribution pass a Kolmogorov–Smirnov test at the level 0.001', (name, shape) => {
  const distribution = DISTRIBUTIONS[name].create(Float64Array.from(shape), 0);
  const random = new Random(1, 'simulation');
  const sample = new Float64Array(40_000).map(() => distribution.sample(random)).sort();
  const gap = sample.reduce(
    (most, z, rank) => Math.max(most, Math.abs(distribution.cdf(z) - (rank + 0.5) / sample.length)),
    0,
  );
  expect(gap * Math.sqrt(sample.length)).toBeLessThan(1.95);
});

test("the Student t's constant and its slope are those of the gamma function", () => {
  fc.assert(
    fc.property(between(2.0001, 300), (nu) => {
      const constant = gammaln((nu + 1) / 2) - gammaln(nu / 2) - 0.5 * Math.log(Math.PI * (nu - 2));
      const slope = 0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2));
      expectClose([logConstant(nu), logConstantSlope(nu)], [constant, slope], 1e-12);
    }),
    { seed: 7, numRuns: 1000 },
  );
});
