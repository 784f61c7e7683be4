import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareBook } from '../../src/engine/portfolio';
import { equalRisk } from '../../src/engine/portfolio/allocation/equal-risk';
import { minEs } from '../../src/engine/portfolio/allocation/min-es';
import { minVariance } from '../../src/engine/portfolio/allocation/solve';
import { ALLOCATION_RULES, type Allocation } from '../../src/engine/portfolio/types';
import { tradeRows } from '../../src/tables/book';
import { expectWithin } from '../engine/support/checks';
import { bookOf, instrument, instruments, normals, Simulation, sum } from './simulated';

const market = instruments(new Simulation({ count: 3, correlation: 0 }).run(1500, 4));
const prepared = prepareBook(bookOf({ A: 2e5, B: -3e5, C: 5e5 }), market);
const valuesOf = ({ positions }: Allocation) => positions.map(({ value }) => value);

const problemOf = (covariance: number[][], upper = 1) => ({
  lower: new Float64Array(covariance.length),
  upper: new Float64Array(covariance.length).fill(upper),
  covariance: Float64Array.from(covariance.flat()),
  fixed: new Float64Array(covariance.length),
});

test('on any covariances, even singular ones, each rule meets its conditions of optimality', () => {
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 25 }), fc.integer({ min: 2, max: 40 }), (count, days) => {
      const normal = normals(count * days);
      const moves = Array.from({ length: count }, () =>
        Array.from({ length: days }, (_, t) => normal() + (t === 0 ? 5 : 0)),
      );
      const covariance = moves.map((x) => moves.map((y) => sum(x.map((value, t) => value * y[t])) / days));
      const slopesAt = (sizes: Float64Array) =>
        covariance.map((row) => sum(row.map((value, j) => value * sizes[j])));

      const least = minVariance(problemOf(covariance, 0.4)).sizes;
      const slopes = slopesAt(least);
      expect(sum([...least])).toBeCloseTo(1, 9);
      expect(Math.max(...slopes.filter((_, i) => least[i] > 0))).toBeLessThan(
        Math.min(...slopes.filter((_, i) => least[i] < 0.4)) + 1e-7,
      );

      const { sizes, converged } = equalRisk(problemOf(covariance));
      const parts = slopesAt(sizes).map((slope, i) => slope * sizes[i]);
      expect(converged).toBe(true);
      expectWithin(Math.min(...parts), Math.max(...parts), 1e-5);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('the least ES of two instruments is the one that a search of every mix finds', async () => {
  const normal = normals(1);
  const days = Array.from({ length: 400 }, () => ({
    profits: Float64Array.of(normal() ** 3, 3 * normal()),
    fixed: normal(),
  }));
  const esAt = (mix: number) =>
    sum(
      days
        .map(({ profits, fixed }) => -mix * profits[0] - (1 - mix) * profits[1] - fixed)
        .sort((a, b) => b - a)
        .slice(0, 10),
    ) / 10;
  const { sizes } = await minEs(
    problemOf([
      [1, 0],
      [0, 1],
    ]),
    days,
  );
  expect(esAt(sizes[0])).toBeLessThanOrEqual(
    Math.min(...Array.from({ length: 501 }, (_, step) => esAt(step / 500))) + 1e-7,
  );
});

test.each([
  ['min-variance', [1, 1 / 2.25, 1 / 4]],
  ['min-es', [1, 1 / 2.25, 1 / 4]],
  ['equal-risk', [1, 1 / 1.5, 1 / 2]],
] as const)(
  '%s of independent instruments follows their variances, at the same gross value',
  async (rule, parts) => {
    const found = await prepared.allocate({ rule });
    expect(sum(valuesOf(found))).toBeCloseTo(1e6, 0);
    valuesOf(found).forEach((value, i) =>
      expect(Math.abs(value / 1e6 - parts[i] / sum([...parts]))).toBeLessThan(0.08),
    );
    expect(found.after.es).toBeLessThan(found.before.es);
    expect(found.positions[1].trade).toBe(found.positions[1].value + 3e5);
  },
);

test.each(ALLOCATION_RULES)(
  '%s keeps within its bounds, and a short stays short where they allow it',
  async (rule) => {
    const values = valuesOf(
      await prepared.allocate({ rule, min: -100, max: 40, bounds: [{ instrument: 'c', min: 35 }] }),
    );
    expect(sum(values.map(Math.abs))).toBeCloseTo(1e6, 0);
    expect(values[0]).toBeLessThan(4e5 + 1);
    expect(values[1]).toBeLessThan(0);
    expect(values[2]).toBeCloseTo(3.5e5, 0);
  },
);

test('a target volatility counts the yield that stays as it is, and is refused below it', async () => {
  const yields = instrument(
    '10Y',
    Array.from({ length: 1500 }, normals(8)).map((z) => 0.05 * z),
    { levelUnit: 'percent' },
  );
  const mixed = prepareBook(
    bookOf([
      { instrument: 'A', value: 5e5 },
      { instrument: 'B', value: 5e5 },
      { instrument: '10Y', dv01: 1000 },
    ]),
    [...market, yields],
  );
  const found = await mixed.allocate({ rule: 'equal-risk', targetVolatility: 12 });
  // A fitted volatility has about six digits.
  expect(found.after.volatility).toBeCloseTo(120_000 / Math.sqrt(252), 1);
  expect(found.positions).toHaveLength(2);
  // The yield alone moves the book by 5,000 a day: 7.9% a year.
  await expect(mixed.allocate({ rule: 'equal-risk', targetVolatility: 5 })).rejects.toThrow(
    /cannot come down to 5%/,
  );
});

test('bounds that cannot be met are refused with their sum', async () => {
  await expect(prepared.allocate({ rule: 'min-variance', max: 30 })).rejects.toThrow(/only 90%/);
  await expect(prepared.allocate({ rule: 'min-variance', min: 40 })).rejects.toThrow(/120%/);
});

test('bounds are shares of the gross value with the cash in it', async () => {
  const withCash = prepareBook(bookOf({ A: 1e6, B: 1e6, C: 1e6, Cash: 3e6 }), market);
  const found = await withCash.allocate({ rule: 'min-variance', min: 12, max: 40 });
  expect(found.gross).toBeCloseTo(6e6, 0);
  expect(Math.min(...valuesOf(found)) / found.gross).toBeCloseTo(0.12, 6);
  await expect(withCash.allocate({ rule: 'min-variance', min: 20 })).rejects.toThrow(
    /60%.*the 50% that can be allocated/,
  );
});

test('the trades file, applied as written, gives the promised risk and equal components', async () => {
  const pound = instrument('GBPUSD', Array.from({ length: 1500 }, normals(5)), { last: 1.25, options: null });
  const all = [...market, pound];
  const rows = [
    { instrument: 'A', value: 3e6, currency: 'USD', group: 'One' },
    { instrument: 'A', value: -2e6, currency: 'USD', group: 'Two' },
    { instrument: 'B', quantity: 8e5, currency: 'GBp', group: 'One' },
    { instrument: 'C', quantity: 1000, multiplier: 10, currency: 'USD', group: 'Two' },
  ];
  const found = await prepareBook(bookOf(rows, { currency: 'USD' }), all).allocate({ rule: 'equal-risk' });
  // A nets to 1 million, and 800,000 shares at 100 pence are 1 million dollars.
  expect(found.grossBefore).toBeCloseTo(3e6, 4);
  expect(sum(found.positions.map(({ trade }) => trade))).toBeCloseTo(0, 0);
  const written = tradeRows({ name: 'Desk', currency: 'USD' }, found.trades);
  const named = written.map((row) => ({
    instrument: String(row.instrument),
    currency: String(row.currency),
    group: String(row.group),
  }));
  for (const positions of [
    named.map((row, at) => ({ ...row, value: Number(written[at].new_value) })),
    [...rows, ...named.map((row, at) => ({ ...row, value: Number(written[at].trade) }))],
    [
      ...rows,
      ...named.map((row, at) => ({
        ...row,
        quantity: Number(written[at].trade_quantity),
        multiplier: rows[at].multiplier,
      })),
    ],
  ]) {
    const risk = prepareBook(bookOf(positions, { currency: 'USD' }), all).risk({ horizons: [1] });
    expectWithin(risk.headline.var, found.after.var, 1e-4);
    for (const position of risk.positions.slice(2))
      expectWithin(position.contribution.var, risk.headline.var / 3, 0.02);
  }
});
