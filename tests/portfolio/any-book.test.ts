import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareBook } from '../../src/engine/portfolio';
import type { BookState } from '../../src/engine/portfolio/types';
import { weekdays } from '../workspace/prices';
import { bookOf, factorReturns, instrument, sum } from './simulated';

const DAYS = 320;
const dates = weekdays(DAYS + 1);
const returns = factorReturns(4, DAYS);

const CALENDARS: ((t: number) => boolean)[] = [
  () => true,
  (t) => t % 7 !== 3,
  (t) => t % 5 === 0,
  (t) => t % 21 === 0,
  (t) => t > DAYS - 8,
  (t) => t > DAYS - 70,
  (t) => t < 90,
  (t) => t < 40 || t > 250,
];

const holding = fc.record({
  calendar: fc.constantFrom(...CALENDARS.keys()),
  size: fc.constantFrom(1e6, -1e6, 3e5, 1, 0),
  kind: fc.constantFrom('price', 'price', 'level', 'flat'),
});

function nonFinite(result: unknown): string[] {
  const keys: string[] = [];
  JSON.stringify(result, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) keys.push(key);
    return value;
  });
  return keys;
}

test('whatever their days and sizes, no figure of some positions is NaN, and their components add up', () => {
  fc.assert(
    fc.property(fc.array(holding, { minLength: 1, maxLength: 4 }), (held) => {
      const market = held.map(({ calendar, kind }, i) => {
        const closes = [...dates.keys()].filter(CALENDARS[calendar]);
        const values = closes
          .slice(1)
          .map((t, at) => (kind === 'flat' ? 0 : sum(returns[i].slice(closes[at], t))));
        const levelUnit = kind === 'level' ? 'plain' : undefined;
        return instrument(`S${i}`, values, { dates: closes.map((t) => dates[t]), levelUnit, options: null });
      });
      const positions = held.map(({ size }, i) => ({ instrument: `S${i}`, quantity: size / 100 }));
      const prepared = prepareBook(bookOf(positions), market);
      const risk = prepared.risk({ levels: [0.99] });
      const asked = [
        prepared.correlations(),
        prepared.state(),
        prepared.shock([{ instrument: 'S0', move: -5 }]),
      ];
      expect(nonFinite([risk, asked, prepared.hedges(1)])).toEqual([]);
      for (const measure of ['var', 'es'] as const) {
        expect(risk.headline[measure]).toBeGreaterThanOrEqual(0);
        expect(sum(risk.positions.map(({ contribution }) => contribution[measure]))).toBeCloseTo(
          risk.headline[measure],
          4,
        );
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('a state as release 0.2 returned it still gives the change and the P&L', () => {
  const previous: BookState = {
    asOf: dates[DAYS - 1],
    currency: null,
    var: 30_000,
    es: 31_000,
    volatility: 12_000,
    dcc: { a: 0.011, b: 0.97 },
    holdings: ['A', 'B'].map((name) => ({ instrument: name, size: 1e6, rates: [] })),
    volatilities: [
      ['A', 0.01],
      ['B', 0.01],
    ],
  };
  const market = ['A', 'B'].map((name, i) => instrument(name, returns[i], { options: null }));
  const { change, headline } = prepareBook(bookOf({ A: 1e6, B: 1e6 }), market, { previous }).risk({
    horizons: [1],
  });
  expect(change).toMatchObject({ trades: 0, positions: 0, market: headline.var - 30_000 });
  expect(change?.profit).toBeCloseTo(sum([0, 1].map((i) => 1e6 * Math.expm1(returns[i][DAYS - 1] / 100))), 6);
  expect(sum(change?.byPosition.map(({ market }) => market) ?? [])).toBeCloseTo(headline.var - 30_000, 6);
});
