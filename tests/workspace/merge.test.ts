import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { ImportedSeries } from '../../src/imports/types';
import { mergeHistory } from '../../src/workspace/merge';
import { garchPrices, logReturns, rounded, weekdays } from './prices';

const dates = weekdays(320);
const prices = garchPrices(320);
const returns = rounded(logReturns(garchPrices(321)), 4);

const series = (
  values: number[],
  start: number,
  end: number,
  rest: Partial<ImportedSeries> = {},
): ImportedSeries => ({
  name: 'Acme',
  kind: 'price',
  unit: null,
  dates: dates.slice(start, end),
  values: values.slice(start, end),
  warnings: [],
  ...rest,
});
const stored = series(prices, 0, 300);
const merge = (incoming: ImportedSeries, old = stored) => mergeHistory(old, incoming, 'acme.csv');
const scaled = (factor: number, before = Infinity) =>
  rounded(
    prices.map((price, i) => (i < before ? price * factor : price)),
    4,
  );
const worstReturnError = (values: number[], truth: number[]) => {
  expect(values.length).toBe(truth.length);
  const expected = logReturns(truth);
  return Math.max(...logReturns(values).map((value, i) => Math.abs(value - expected[i])));
};

describe('new days', () => {
  test('the same file changes nothing', () => {
    expect(merge(stored)).toMatchObject({ changed: false, revisedFrom: null, notes: [] });
  });

  test('noise in the last digits of single precision changes nothing', () => {
    expect(merge(series(prices.map(Math.fround), 0, 300)).changed).toBe(false);
  });

  test.each([
    ['the whole history', 0],
    ['a rolling window', 20],
    ['the latest days', 297],
    ['one shared day', 299],
    ['no shared day', 300],
  ])('a file with %s is joined, and the older days stay', (_, start) => {
    const result = merge(series(prices, start, 320));
    expect(result).toMatchObject({ changed: true, revisedFrom: null, notes: [] });
    expect(result.history).toEqual(series(prices, 0, 320));
  });

  test('a few missing days are logged, and many are refused', () => {
    expect(merge(series(prices, 304, 320)).notes).toEqual([
      expect.stringContaining(`Missing: ${dates.slice(300, 304).join(', ')}.`),
    ]);
    expect(() => merge(series(prices, 315, 320))).toThrow(/15 trading days .* missing.*reaches back to/);
  });

  test('with no shared day a crash is taken in, and a halving is refused', () => {
    expect(merge(series(scaled(0.79), 300, 301)).changed).toBe(true);
    expect(() => merge(series(scaled(0.5), 300, 301))).toThrow(/rescaled, or be of another instrument/);
  });
});

describe('rescaled prices', () => {
  test('any rescaling of any window, rounded to cents, leaves no false jump and needs no refit', () => {
    const factors = fc.oneof(
      fc.double({ min: 0.9, max: 0.999, noNaN: true }),
      fc.constantFrom(0.5, 0.25, 10),
    );
    fc.assert(
      fc.property(factors, fc.integer({ min: 0, max: 299 }), fc.nat(1000), (factor, start, seed) => {
        const truth = garchPrices(320, seed, 10);
        const incoming = series(
          rounded(
            truth.map((price) => price * factor),
            2,
          ),
          start,
          320,
        );
        const result = merge(incoming, series(rounded(truth, 2), 0, 300));
        expect(result.revisedFrom).toBeNull();
        // Rounding to a cent moves a return by at most two half cents over the price, in each file.
        const rounding = (100 * 0.02) / (Math.min(...truth) * Math.min(1, factor));
        expect(worstReturnError(result.history.values, truth)).toBeLessThan(rounding);
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  test('a dividend on a new day is logged with its factor', () => {
    const result = merge(series(scaled(0.98, 305), 250, 320));
    expect(result).toMatchObject({
      revisedFrom: null,
      notes: [expect.stringContaining('rescaled by 0.98,')],
    });
    expect(worstReturnError(result.history.values, scaled(0.98, 305))).toBeLessThan(1e-3);
  });

  test.each([295, 260, 252])(
    'a dividend on stored day %i, allowed for late, revises that return alone',
    (exDay) => {
      const result = merge(series(scaled(0.98, exDay), 250, 320));
      expect(result.revisedFrom).not.toBeNull();
      expect(result.notes.join(' ')).toContain(dates[exDay]);
      expect(worstReturnError(result.history.values, scaled(0.98, exDay))).toBeLessThan(1e-3);
    },
  );

  test('a split allowed for late, with one day before it in the window, rescales the older days', () => {
    const result = merge(series(prices, 289, 320), series(scaled(2, 290), 0, 300));
    expect(worstReturnError(result.history.values, prices)).toBeLessThan(1e-3);
  });

  test.each([250, 251, 270, 299])('a rescaled window with day %i corrected takes both changes', (day) => {
    const truth = scaled(0.5).with(day, Number((prices[day] * 0.51).toFixed(4)));
    const result = merge(series(truth, 250, 320));
    expect(result.revisedFrom).not.toBeNull();
    expect(result.notes).toEqual([
      expect.stringContaining('rescaled by 0.5,'),
      expect.stringContaining(dates[day]),
    ]);
    expect(worstReturnError(result.history.values, truth)).toBeLessThan(1e-3);
  });

  test('a file rounded to fewer decimals is neither a rescaling nor a correction', () => {
    expect(merge(series(rounded(prices, 2), 100, 320))).toMatchObject({ revisedFrom: null, notes: [] });
  });
});

describe('corrections', () => {
  test('a correction of one tick or more, on any day of any window, is found and named', () => {
    const cents = rounded(prices, 2);
    const place = fc
      .integer({ min: 0, max: 297 })
      .chain((start) => fc.tuple(fc.constant(start), fc.integer({ min: start, max: 299 })));
    fc.assert(
      fc.property(
        place,
        fc.constantFrom(0.01, -0.01, 0.5, 4),
        fc.boolean(),
        ([start, anyDay], change, onFirstDay) => {
          const day = onFirstDay ? start : anyDay;
          const truth = cents.with(day, Number((cents[day] + change).toFixed(2)));
          const result = merge(series(truth, start, 320), series(cents, 0, 300));
          expect(result.revisedFrom).not.toBeNull();
          expect(result.notes).toEqual([
            `Corrected in the file: ${dates[day]} from ${cents[day]} to ${truth[day]}.`,
          ]);
          expect(result.history.values).toEqual(truth);
        },
      ),
      { seed: 5, numRuns: 300 },
    );
  });

  test('a stored spike on the first day of the window is corrected, and rescales nothing', () => {
    const result = merge(series(prices, 280, 320), series(prices.with(280, prices[280] * 10), 0, 300));
    expect(result.history.values).toEqual(prices);
  });

  test('a one-row file corrects the last price', () => {
    const truth = prices.with(299, Number((prices[299] * 1.01).toFixed(4)));
    expect(merge(series(truth, 299, 300))).toMatchObject({
      revisedFrom: expect.any(String),
      history: series(truth, 0, 300),
    });
  });

  test('a day that is dropped or filled in is logged', () => {
    const holed = {
      ...stored,
      dates: dates.slice(0, 300).toSpliced(100, 1),
      values: stored.values.toSpliced(100, 1),
    };
    expect(merge(holed)).toMatchObject({
      revisedFrom: expect.any(String),
      history: holed,
      notes: [`No longer in the file: ${dates[100]}.`],
    });
    expect(merge(stored, holed)).toMatchObject({
      revisedFrom: expect.any(String),
      history: stored,
      notes: [`Earlier days added: ${dates[100]}.`],
    });
  });
});

describe('files that are refused', () => {
  test("another instrument's prices are refused, even at the same level and over a few days", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 1000 }),
        fc.integer({ min: 0, max: 296 }),
        fc.constantFrom(2, 4),
        (seed, start, decimals) => {
          const other = garchPrices(320, seed);
          const levelled = rounded(
            other.map((price) => (price * prices[start]) / other[start]),
            decimals,
          );
          expect(() => merge(series(levelled, start, 320))).toThrow(/another instrument/);
        },
      ),
      { seed: 6, numRuns: 300 },
    );
  });

  test('one shared price that moved by no split ratio is refused', () => {
    expect(() => merge(series(scaled(0.37), 299, 320))).toThrow(/another instrument/);
  });

  test('a file that stops early or in the middle of a line is half-written', () => {
    expect(() => merge(series(prices, 0, 200))).toThrow(/half-written/);
    const warnings = [{ code: 'truncated-row', message: 'cut' }];
    expect(() => merge(series(prices, 0, 310, { warnings }))).toThrow(/half-written/);
    const run = series(prices, 0, 310, { warnings });
    expect(() => mergeHistory(stored, run, 'px_*.csv', { isRun: true })).toThrow(/^The newest file of px_/);
  });

  test('a new row with a mistyped year is refused', () => {
    const incoming = series(prices, 0, 301, { dates: [...dates.slice(0, 300), '2104-06-03'] });
    expect(() => merge(incoming)).toThrow(/2104-06-03, which is in the future/);
  });

  test('weekly prices do not replace daily ones', () => {
    const weekly = <T>(values: T[]) => values.filter((_, i) => i % 5 === 4);
    expect(() => merge({ ...stored, dates: weekly(dates), values: weekly(prices) })).toThrow(/lacks \d+ of/);
  });

  test('returns do not continue prices', () => {
    expect(() => merge(series(returns, 0, 320, { kind: 'return', unit: 'percent' }))).toThrow(
      /holds percent returns/,
    );
  });
});

describe('files of returns', () => {
  const ofReturns = (values: number[], start: number, end: number) =>
    series(values, start, end, { kind: 'return', unit: 'percent' });
  const old = ofReturns(returns, 0, 300);

  test.each([0, 290, 300])('a window from day %i is joined', (start) => {
    expect(merge(ofReturns(returns, start, 320), old)).toMatchObject({
      revisedFrom: null,
      history: ofReturns(returns, 0, 320),
    });
  });

  test('a corrected return revises, and rescales nothing', () => {
    const truth = returns.with(290, 2.5);
    expect(merge(ofReturns(truth, 290, 320), old)).toMatchObject({
      revisedFrom: expect.any(String),
      history: ofReturns(truth, 0, 320),
    });
  });

  test('returns in another unit are refused, with or without shared days', () => {
    const decimals = returns.map((value) => value / 100);
    expect(() => merge(ofReturns(decimals, 200, 320), old)).toThrow(/returns .* differ/);
    expect(() => merge(ofReturns(decimals, 300, 320), old)).toThrow(/another unit/);
  });
});

describe('files without dates', () => {
  const kinds = [
    ['prices', prices, { dates: null }],
    ['returns', returns, { dates: null, kind: 'return', unit: 'percent' }],
  ] as const;

  test.each(kinds)('a window of %s is placed by its values', (_, values, kind) => {
    for (const start of [0, 1, 137, 295]) {
      const result = merge(series(values, start, 320, kind), series(values, 0, 300, kind));
      expect(result).toMatchObject({ revisedFrom: null, history: series(values, 0, 320, kind) });
    }
  });

  test.each(kinds)('%s that repeat no stored value are refused', (_, values, kind) => {
    expect(() => merge(series(values, 300, 320, kind), series(values, 0, 300, kind))).toThrow(/has no dates/);
  });

  test('a rescaled window with a correction is placed too', () => {
    const truth = scaled(0.5).with(110, Number((prices[110] * 0.51).toFixed(4)));
    const result = merge(series(truth, 100, 320, { dates: null }), series(prices, 0, 300, { dates: null }));
    expect(result.notes.join(' ')).toContain('value 111');
    expect(worstReturnError(result.history.values, truth)).toBeLessThan(1e-3);
  });
});

test('days that come one at a time and in any order end as the whole history', () => {
  const late = Array.from({ length: 8 }, (_, i) => 300 + i);
  fc.assert(
    fc.property(fc.shuffledSubarray(late, { minLength: late.length }), (order) => {
      const history = order.reduce((old, day) => merge(series(prices, day, day + 1), old).history, stored);
      expect(history).toEqual(series(prices, 0, 308));
    }),
    { seed: 5, numRuns: 30 },
  );
});

test('a holiday that the series has kept in past years is not a missed day', () => {
  const open = weekdays(900, '2024-12-26').filter((date) => !date.endsWith('-12-25'));
  const all = { ...stored, dates: open, values: garchPrices(open.length) };
  const part = (start: number, end?: number) => ({
    ...all,
    dates: open.slice(start, end),
    values: all.values.slice(start, end),
  });
  expect(merge(part(-1), part(0, -1)).notes).toEqual([]);
  expect(merge(part(-1), part(0, -2)).notes).toEqual([expect.stringContaining('Missing: 2024-12-24.')]);
});

test('a monthly series goes on a row at a time', () => {
  const months = Array.from({ length: 63 }, (_, i) =>
    new Date(Date.UTC(2018, i + 1, 0)).toISOString().slice(0, 10),
  );
  const part = (start: number, end: number) =>
    series(prices, start, end, { dates: months.slice(start, end) });
  expect(merge(part(60, 61), part(0, 60)).notes).toEqual([]);
  expect(merge(part(61, 62), part(0, 60)).notes).toEqual([expect.stringContaining('Missing: 2023-01-31.')]);
});

test('a stored last day with a mistyped year goes once the file no longer gives it', () => {
  const mistyped = series(prices, 0, 301, { dates: [...dates.slice(0, 300), '2104-06-03'] });
  expect(merge(series(prices, 0, 302), mistyped)).toMatchObject({
    revisedFrom: expect.any(String),
    history: series(prices, 0, 302),
  });
});
