import fc from 'fast-check';
import { expect } from 'vitest';
import { DISTRIBUTION_NAMES, MEAN_NAMES, VARIANCE_NAMES } from '../../../src/engine/catalogue';

const anyRecursion = fc.oneof(
  ...VARIANCE_NAMES.map((variance) => fc.constant({ variance, order: [1, 1] })),
  fc.record({
    variance: fc.constant('garch'),
    order: fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 0, max: 3 })),
  }),
);

export const anyModel = fc
  .tuple(
    anyRecursion,
    fc.record({
      dist: fc.constantFrom(...DISTRIBUTION_NAMES),
      mean: fc.constantFrom(...MEAN_NAMES),
      prior: fc.constantFrom('weak', 'paper'),
    }),
  )
  .map(([recursion, rest]) => ({ ...recursion, ...rest }));

/** Each entry to within `tolerance`, relative where it is above 1. */
export function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const errors = Array.from(
    expected,
    (value, at) => Math.abs(actual[at] - value) / Math.max(1, Math.abs(value)),
  );
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

export function expectWithin(actual, expected, share) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(share);
}

export function slopesByDifferences(value, point, step = 1e-5) {
  const at = (index, move) =>
    value(point.map((coordinate, other) => coordinate + (other === index ? move : 0)));
  return point.map((_, index) => (at(index, step) - at(index, -step)) / (2 * step));
}

/** The midpoint rule. */
export function integrate(integrand, from, to, steps = 20_000) {
  let total = 0;
  for (let step = 0.5; step < steps; step++) total += integrand(from + ((to - from) * step) / steps);
  return (total * (to - from)) / steps;
}

export const firstDays = (series, count) => ({
  ...series,
  dates: series.dates?.slice(0, count) ?? null,
  values: series.values.slice(0, count),
});

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
