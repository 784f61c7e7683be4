import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareBook } from '../../src/engine/portfolio';
import { productsPlain } from '../../src/engine/portfolio/kernel';
import { productsSimd } from '../../src/engine/portfolio/kernel/simd';
import { bookOf, factorReturns, instrument } from './simulated';

const equally = (market: ReturnType<typeof instrument>[]) =>
  bookOf(market.map(({ series }) => ({ instrument: series.name, value: 100 / market.length })));
const largestGap = (x: Float64Array, y: Float64Array) =>
  Math.max(...x.map((value, at) => Math.abs(value - y[at]))) / Math.max(...y);

test('the kernel agrees with its plain twin', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 27 }), fc.integer({ min: 60, max: 420 }), (count, days) => {
      const series = factorReturns(count, days, days).map((values) => Float64Array.from(values));
      expect(largestGap(productsSimd(series), productsPlain(series))).toBeLessThan(1e-12);
    }),
    { seed: 1, numRuns: 12 },
  );
});

test('the heat map puts the members of a sector side by side', () => {
  const all = factorReturns(40, 1000).map((values, i) => instrument(`${i}`, values, { options: null }));
  const { names, values } = prepareBook(equally(all), all).correlations();
  expect(
    names.filter((name, at) => at > 0 && Number(name) % 10 !== Number(names[at - 1]) % 10).length,
  ).toBeLessThan(12);
  expect(values.map((row, at) => row[at])).toEqual(names.map(() => 1));
});
