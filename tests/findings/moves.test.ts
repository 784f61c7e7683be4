import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { spotMoves, withoutMoves } from '../../src/engine/findings/moves/spot';
import { readPriceFile } from '../../src/imports';
import { markSharedMoves, seriesWarnings } from '../../src/imports/quality';
import { toReturns } from '../../src/imports/returns';
import { sampleSeries } from '../../src/imports/sample';
import { garchPrices, logReturns } from '../workspace/prices';
import { clean, dates, DAYS, history, judged, scaled } from './support';

const LATE = DAYS - 5;

describe('a recent fault', () => {
  const sound = judged(history(clean));

  test('is not found in sound prices', () => expect(sound.findings).toEqual([]));

  test.each([
    ['one price 12% low', scaled(LATE, 0.88, LATE + 1), 'spike', [{ kind: 'exclude' }]],
    ['one price 100 times too high', scaled(LATE, 100, LATE + 1), 'spike', [{ kind: 'exclude' }]],
    [
      'two prices 15% high',
      scaled(LATE, 1.15, LATE + 2),
      'spike',
      [{ kind: 'exclude' }, { kind: 'exclude' }],
    ],
    ['a 4:3 split', scaled(LATE, 3 / 4), 'large-move', [{ kind: 'split', ratio: 4 / 3 }]],
    ['a 2:1 split', scaled(LATE, 1 / 2), 'possible-split', [{ kind: 'split', ratio: 2 }]],
    ['a 1:10 reverse split', scaled(LATE, 10), 'possible-split', [{ kind: 'split', ratio: 0.1 }]],
  ])('%s is told with its date, and with the VaR that its remedy gives', (_, prices, code, remedies) => {
    const { warnings, risk } = judged(history(prices));
    const [found] = warnings;
    expect(found).toMatchObject({ code, dates: [dates[LATE]], remedies });
    expect(found.message).toContain(dates[LATE]);
    const mended = judged(history(prices), { corrections: found.remedies });
    expect(mended.warnings).toEqual([]);
    expect(found.figures.var).toBeCloseTo(risk, 6);
    expect(found.figures.varWithout).toBeCloseTo(mended.risk, 3);
    expect(Math.abs(mended.risk / sound.risk - 1)).toBeLessThan(0.1);
  });

  test('on the last day is warned of, and no loss that stays is offered for dropping', () => {
    for (const day of [DAYS - 1, LATE]) {
      const [found] = judged(history(scaled(day, 0.88))).warnings;
      expect(found).toMatchObject({ code: 'large-move', dates: [dates[day]], remedies: [] });
      expect(found.message).not.toMatch(/exclude|adjust|leave/i);
    }
  });

  test('that auto tames is said to leave the VaR too low if it is real', () => {
    const [found] = judged(
      history(scaled(DAYS - 1, 0.7)),
      {},
      { variance: 'auto', dist: undefined },
    ).warnings;
    expect(found.message).toContain('If it is real, the VaR may be too low');
  });

  test('that leaves too little to fit is still told, with figures that are numbers', () => {
    const found = judged(history(scaled(48, 0.5, 49).slice(0, 51)), {}, { dist: 'normal' }).warnings.find(
      ({ code }) => code === 'spike',
    );
    expect(Object.values(found.figures).every(Number.isFinite)).toBe(true);
  });

  test('is still a spike where the days’ own moves blur it', () => {
    const steps = Array.from({ length: 300 }, (_, day) => (day % 2 ? 1 : -1));
    const codesAfter = (...last: number[]) =>
      spotMoves({ name: '', dates: null, values: [...steps, ...last, 1] }).map(({ code }) => code);
    const legs = [
      [3.5, -5.2],
      [-6, 4],
      [-5, 8.2],
      [3.2, -3.5],
      [6, -2],
    ];
    expect(legs.map((pair) => codesAfter(...pair))).toEqual([['spike'], ['spike'], ['spike'], [], []]);
  });

  test('does not pass for bouncing prices, or make the days since look pegged', () => {
    const codes = (prices: number[]) =>
      judged(history(prices), {}, { variance: 'auto', dist: undefined }).warnings.map(({ code }) => code);
    expect(codes(scaled(DAYS - 40, 100, DAYS - 39))).toEqual(['spike']);
    expect(codes(scaled(50, 50).slice(0, 125))).not.toContain('unusually-calm');
  });

  test('does not hide another', () => {
    const prices = scaled(LATE - 3, 0.85, LATE - 2, scaled(LATE, 0.85, LATE + 1));
    const warnings = judged(history(prices)).warnings.filter(({ code }) => code === 'spike');
    expect(warnings.map(({ dates }) => dates[0])).toEqual([dates[LATE], dates[LATE - 3]]);
    expect(warnings[0].figures.varWithout / sound.risk).toBeCloseTo(1, 0.7);
  });

  test('in a yield is told in basis points, and never as a split', () => {
    const yields = clean.map((price, day) => 5 * Math.log(price / 100) + (day >= LATE ? 1.5 : 0));
    const [found] = judged(history(yields, { kind: 'level', unit: 'percent' })).warnings;
    expect(found).toMatchObject({ code: 'large-move', remedies: [] });
    expect(found.message).toMatch(/rose 1[45]\d bp .* VaR is [\d.]+ bp with/);
  });

  test('in a file of returns spoils two of them', () => {
    const returns = history(logReturns(scaled(LATE, 0.88, LATE + 1)), { kind: 'return', unit: 'percent' });
    const [found] = judged(returns).warnings;
    expect(judged(returns, { corrections: found.remedies }).findings).toEqual([]);
  });
});

describe('an old oddity', () => {
  test('that no longer matters is a note', () => {
    const { findings } = judged(history(scaled(300, 0.9, 301)));
    expect(findings).toMatchObject([{ code: 'spike', severity: 'note', dates: [dates[300]] }]);
  });

  test('that bends the fit is a warning, whichever way it moves the VaR', () => {
    const { warnings, risk } = judged(history(scaled(300, 0.1)), {}, { dist: 'normal' });
    const found = warnings.find(({ code }) => code === 'possible-split');
    const without = judged(history(clean), {}, { dist: 'normal' }).risk;
    expect(found.figures).toMatchObject({
      var: expect.closeTo(risk, 6),
      varWithout: expect.closeTo(without, 2),
    });
    expect(found.message).not.toContain('inflate');
  });
});

describe('in a file of several series', () => {
  const others = [2, 3, 4, 5].map((seed) => garchPrices(DAYS, seed));
  function first(...all: number[][]) {
    const file = all.map((values) => history(values));
    markSharedMoves(file);
    return file[0];
  }
  const crashed = (prices: number[], day = LATE) => scaled(day, 0.9, Infinity, prices);

  test('a fall that the others shared, that day or the next, is the market', () => {
    for (const day of [LATE, LATE + 1]) {
      const series = first(scaled(LATE, 0.75), ...others.map((prices) => crashed(prices, day)));
      expect(series.warnings).toEqual([]);
      expect(judged(series).findings).toMatchObject([{ code: 'market-move', severity: 'note' }]);
    }
  });

  test('so is a fall of three alike among many that stood still', () => {
    const rest = Array.from({ length: 12 }, (_, seed) => garchPrices(DAYS, 10 + seed));
    const sector = others.slice(0, 2).map((prices) => crashed(prices));
    expect(first(scaled(LATE, 0.88), ...sector, ...rest).warnings).toEqual([]);
    expect(first(scaled(LATE, 0.88), sector[0], ...rest).warnings).toHaveLength(1);
  });

  test('and a fall that two others went half of, if all three came back', () => {
    const rest = Array.from({ length: 12 }, (_, seed) => garchPrices(DAYS, 10 + seed));
    const sector = (end: number) => others.slice(0, 2).map((prices) => scaled(LATE, 0.88, end, prices));
    const spiked = scaled(LATE, 0.8, LATE + 1);
    expect(first(spiked, ...sector(LATE + 1), ...rest).warnings).toEqual([]);
    expect(first(spiked, ...sector(Infinity), ...rest).warnings).toHaveLength(1);
  });

  test.each([
    ['that no other shared', scaled(LATE, 0.75), others],
    ['that only its own copy shared', scaled(LATE, 0.75), [scaled(LATE, 0.75).map((price) => 0.9 * price)]],
    ['far beyond that day’s crash', scaled(LATE, 0.1), others.map((prices) => crashed(prices))],
  ])('a fall %s is not', (_, prices, rest) => {
    expect(first(prices, ...rest).warnings).toMatchObject([{ severity: 'warning', dates: [dates[LATE]] }]);
  });
});

test('the crashes of the sample, which has no other series to go by, raise no warning', () => {
  const sample = sampleSeries();
  expect(seriesWarnings(sample).filter(({ severity }) => severity === 'warning')).toEqual([]);
  for (const to of ['2008-10-01', '2020-03-17', '2020-04-17'])
    expect(judged(sample, { to }).findings.filter(({ correction }) => correction)).toEqual([]);
});

test.skipIf(!process.env.VOLCAST_MARKET_DATA)('at most 2 of 20 large US stocks are warned of', async () => {
  const bytes = readFileSync(join(process.env.VOLCAST_MARKET_DATA, 'us-stocks.csv'));
  const all = (await readPriceFile(bytes, 'us-stocks.csv')).series.map((series) => judged(series));
  expect(all.filter(({ warnings }) => warnings.length > 0).length).toBeLessThanOrEqual(2);
  expect(JSON.stringify(all)).not.toMatch(/2008-09-29|2020-03-13/);
});

describe('before any fit', () => {
  const found = (values, rest = {}, selection = {}) => seriesWarnings(history(values, rest), selection);

  test('findings follow the range and the corrections', () => {
    const prices = scaled(500, 0.5);
    const [split] = found(prices);
    expect(split).toMatchObject({ code: 'possible-split', correction: { date: dates[500], ratio: 2 } });
    expect(found(prices, {}, { from: dates[500] })).toEqual([]);
    expect(found(prices, {}, { corrections: [split.correction] })).toEqual([]);
  });

  test.each([
    [200, 'note'],
    [DAYS - 25, 'warning'],
  ])('a gap from day %d is a %s', (day, severity) => {
    expect(found(clean.slice(20), { dates: dates.toSpliced(day, 20) })).toMatchObject([
      {
        code: 'long-gap',
        severity,
        message: expect.stringContaining(`${dates[day - 1]} and ${dates[day + 20]}`),
      },
    ]);
  });

  test('weekly values are a note, and weekly before daily ones a warning', () => {
    const thinned = (until: number) => dates.filter((_, day) => day >= until || day % 5 === 0);
    const about = (days: string[]) => found(clean.slice(0, days.length), { dates: days });
    expect(about(thinned(DAYS))).toMatchObject([{ code: 'not-daily', severity: 'note' }]);
    expect(about(thinned(600))).toMatchObject([{ code: 'not-daily', severity: 'warning' }]);
  });

  test.each([
    [300, 0.87, 'note'],
    [300, 0.7, 'warning'],
    [DAYS - 100, 0.87, 'warning'],
  ])('a fall on day %d to %d of the price is a %s', (day, factor, severity) => {
    expect(found(scaled(day, factor))).toMatchObject([{ dates: [dates[day]], severity }]);
  });

  test('fortnightly values say how far off their annual figures are', () => {
    const days = dates.filter((_, day) => day % 10 === 0);
    expect(found(clean.slice(0, days.length), { dates: days })).toMatchObject([
      { code: 'not-daily', severity: 'warning', message: expect.stringMatching(/14 days.* 1\.4 times/) },
    ]);
  });

  test('a great many jumps are counted', () => {
    const findings = found(clean.map((price, day) => (day % 40 === 39 ? 10 * price : price)));
    expect(findings).toHaveLength(11);
    expect(findings.at(-1).message).toContain('15 further jumps');
  });
});

test('whatever the steps, the moves do not overlap, and taking them out leaves numbers with their dates', () => {
  const step = fc.oneof(
    { arbitrary: fc.double({ min: -2, max: 2, noNaN: true }), weight: 8 },
    { arbitrary: fc.constantFrom(0, 30, -30, -69, 900, -1e6), weight: 1 },
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 150, size: 'max' }), (values) => {
      const series = { ...toReturns(history(clean)), values, dates: dates.slice(0, values.length) };
      const moves = spotMoves(series);
      moves
        .slice(1)
        .forEach(({ index }, at) => expect(index).toBeGreaterThanOrEqual(moves[at].index + moves[at].steps));
      const mended = withoutMoves(series, values.length, moves);
      expect(mended.dates).toHaveLength(mended.values.length);
      expect([...mended.values, ...moves.map(({ sigmas }) => sigmas)].every(Number.isFinite)).toBe(true);
    }),
    { seed: 1 },
  );
});
