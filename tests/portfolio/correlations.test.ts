import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { assert, expect, test } from 'vitest';
import { prepareBook } from '../../src/engine/portfolio';
import { ResolvedBook } from '../../src/engine/portfolio/holdings/resolved-book';
import { productsPlain, sweepPlain } from '../../src/engine/portfolio/kernel/plain';
import { productsSimd, sweepSimd } from '../../src/engine/portfolio/kernel/simd';
import { filter } from '../../src/engine/portfolio/market/filter';
import { Market } from '../../src/engine/portfolio/market/market';
import { expectWithin } from '../engine/support/checks';
import { logReturns, weekdays } from '../workspace/prices';
import { bookOf, factorReturns, instrument } from './simulated';

const equally = (market: ReturnType<typeof instrument>[]) =>
  bookOf(market.map(({ series }) => ({ instrument: series.name, value: 100 / market.length })));
const largestGap = (x: Float64Array, y: Float64Array) =>
  Math.max(...x.map((value, at) => Math.abs(value - y[at]))) / Math.max(...y);

test('the kernel agrees with its plain twin, through holidays, young series and weekly ones', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 27 }), fc.integer({ min: 60, max: 420 }), (count, days) => {
      const dates = weekdays(days + 1);
      const calendars = [
        () => true,
        (t: number) => t % 23 !== 5,
        (t: number) => t > days / 2,
        (t: number) => t % 5 === 0,
      ];
      const all = factorReturns(count, days, days).map((values, i) => {
        const own = dates.filter((_, t) => calendars[i < 10 ? 0 : i % 4](t));
        return instrument(`S${i}`, values.slice(0, own.length - 1), { dates: own, options: null });
      });
      const held = new ResolvedBook(equally(all), all);
      const market = new Market(held.factors, held.days, 252, ({ instrument, days }) =>
        filter(instrument.series, null, days.length),
      );
      const { margins, dcc } = market;
      const weights = Float64Array.from(margins, (_, i) => Math.cos(i));
      const sweep = { margins, weights, target: market.sweep(weights).joint.longRun, dcc, start: days % 7 };
      const [fast, plain] = [market.noVariances(), market.noVariances()];
      expect(largestGap(sweepSimd(fast, sweep), sweepPlain(plain, sweep))).toBeLessThan(1e-12);
      expect(largestGap(fast.ahead, plain.ahead) + largestGap(fast.traded, plain.traded)).toBeLessThan(1e-12);
      const shocks = margins.map((margin) => margin.shocks);
      expect(largestGap(productsSimd(shocks), productsPlain(shocks))).toBeLessThan(1e-12);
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

const DOW = join(process.env.VOLCAST_MARKET_DATA ?? '', 'dow-30.csv');

// A separate composite likelihood over all pairs, on the residuals of rugarch's GJR-t margins.
test.runIf(existsSync(DOW)).each([
  [5, 0.0225, 0.9623, 6.773],
  [10, 0.0217, 0.9691, 4.775],
  [30, 0.0172, 0.9744, 3.059],
])('the first %i Dow stocks give the reference figures', (count, a, b, volatility) => {
  const [names, ...all] = readFileSync(DOW, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(','));
  const rows = all.slice(-2521);
  const dates = rows.map(([date]) => date);
  const stocks = names.slice(1, count + 1).map((name, i) =>
    instrument(name, logReturns(rows.map((row) => Number(row[i + 1]))), {
      dates,
      options: { variance: 'gjr', dist: 't' },
    }),
  );
  const risk = prepareBook(equally(stocks), stocks).risk();
  expectWithin(risk.volatility.mean, volatility, 0.05);
  assert(risk.basis.dcc);
  expect(Math.abs(risk.basis.dcc.a - a)).toBeLessThan(0.005);
  expect(Math.abs(risk.basis.dcc.b - b)).toBeLessThan(0.01);
});
