import { assert, describe, expect, test } from 'vitest';
import { backtestBook, instrumentsNeeded, prepareBook } from '../../src/engine/portfolio';
import { MOST_POSITIONS, type Book, type Instrument } from '../../src/engine/portfolio/types';
import { codesOf, expectWithin } from '../engine/support/checks';
import { weekdays } from '../workspace/prices';
import { bookOf, factorReturns, instrument, instruments, normals, Simulation, sum } from './simulated';

const DAYS = 1200;
/** How far the model's volatility of a steady P&L may lie from the true one: the sampling error of one fit. */
const STEADY = 0.1;
const dates = weekdays(DAYS + 1);
const returns = new Simulation({ count: 3, correlation: 0.7 }).run(DAYS, 2);
const [A, B, C] = instruments(returns);
const noise = (seed: number, size: number, days = DAYS) =>
  Array.from({ length: days }, normals(seed)).map((z) => size * z);
const riskOf = (book: Book, market: Instrument[]) => prepareBook(book, market).risk();
const growth = (values: number[], from: number, to: number) => Math.exp(sum(values.slice(from, to)) / 100);

describe('sizes and currencies', () => {
  const [dollar, pound] = [noise(1, 0.5), noise(2, 0.5)];
  const EURUSD = instrument('EUR/USD', dollar, { last: 1.25 });
  const EURGBP = instrument('EURGBP=X', pound, { last: 0.8 });
  const changes = noise(3, 0.05);
  const yields = instrument('10Y', changes, { last: 4, levelUnit: 'percent' });
  const market = [A, B, EURUSD, EURGBP, yields];

  test('a scenario is the one worked out by hand, through a cross rate, pence, a DV01 and cash', () => {
    const book = bookOf(
      [
        { instrument: 'a', quantity: 10, multiplier: 50 },
        { instrument: 'A', value: -10_000, currency: 'USD' },
        { instrument: 'B', quantity: 1000, currency: 'GBp' },
        { instrument: '10Y', dv01: 100, currency: 'EUR' },
        { instrument: 'Cash', value: 800, currency: 'EUR' },
      ],
      { currency: 'USD' },
    );
    const prepared = prepareBook(book, market);
    const { positions, gross, basis } = prepared.risk();
    // 1,000 shares at 100 pence are £1,000, and a pound is 1.25 / 0.8 dollars.
    expect(positions.map(({ value }) => value)).toEqual([40_000, 1562.5, null, 1000]);
    expect([positions[0].rows, positions[2].dv01, gross]).toEqual([[1, 2], 125, 42_562.5]);
    expect(basis.rates[0]).toEqual({ currency: 'GBP', rate: 1.5625, series: ['EURGBP=X', 'EUR/USD'] });
    const euro = growth(dollar, 100, 130);
    const byHand =
      40_000 * (growth(returns[0], 100, 130) - 1) +
      1562.5 * ((growth(returns[1], 100, 130) * euro) / growth(pound, 100, 130) - 1) -
      125 * 100 * sum(changes.slice(100, 130)) * euro +
      1000 * (euro - 1);
    expect(prepared.scenario(dates[100], dates[130]).profit).toBeCloseTo(byHand, 6);
    expect(prepared.shock([{ instrument: '10Y', move: 0.25 }], 'still').profit).toBeCloseTo(-25 * 125, 6);
  });

  test('a foreign holding carries the risk of its rate, and so does a trade in it', () => {
    const prepared = prepareBook(
      bookOf([{ instrument: 'A', value: 1.25e6, currency: 'USD' }], { currency: 'EUR' }),
      market,
    );
    expectWithin(prepared.risk().volatility.mean, 1e4 * Math.hypot(1, 0.5), STEADY);
    expect(prepared.tryTrade([{ instrument: 'A', value: -1e6 }]).headline.var).toBe(0);
    expect(prepared.tryTrade([{ instrument: 'A', quantity: -12_500 }]).headline.var).toBe(0);
  });

  test("a central bank's table serves once its currency is named", () => {
    const book = bookOf([{ instrument: 'A', value: 125, currency: 'USD' }], { currency: 'EUR' });
    const table = [A, instrument('USD', dollar, { last: 1.25 })];
    expect(() => riskOf(book, table)).toThrow(/row 1: No exchange rate turns USD into EUR.*ratesAgainst/);
    expect(riskOf({ ...book, ratesAgainst: 'EUR' }, table).net).toBeCloseTo(100, 9);
  });

  test('a price that looks like pence and is valued in pounds is warned of', () => {
    const london = [{ ...A, last: 2650 }];
    const warned = (row: object) =>
      riskOf(bookOf([{ instrument: 'A', quantity: 10, currency: 'GBP', ...row }]), london).warnings;
    expect(warned({})[0].message).toMatch(/^Desk, row 1: A at 2650 .* GBX/);
    expect([...warned({ multiplier: 1 }), ...warned({ currency: 'GBX' })]).toEqual([]);
    const counted = (currency: string) =>
      riskOf(bookOf([{ instrument: 'A', quantity: 10 }], { currency }), london);
    expect(codesOf(counted('GBP'))).toEqual(['pence-or-pounds']);
    expect(() => counted('GBX')).toThrow(/counted in GBP, and not in GBX/);
  });

  test.each([
    [
      [
        { instrument: 'A', value: 1 },
        { instrument: 'EURUSX', value: 1, row: 7 },
      ],
      /row 7: No series is named "EURUSX". The nearest: "EUR\/USD"/,
    ],
    [[{ instrument: 'A', value: 1, currency: 'JPY' }], /row 1: No exchange rate turns JPY into USD/],
    [
      ['JPY', 'USD', 'CHF', 'JPY'].map((currency) => ({ instrument: 'A', value: 1, currency })),
      /^Desk, rows 1, 3, 4: No exchange rate turns JPY, CHF into USD\. [^.]*\.$/,
    ],
    [[{ instrument: '10Y', value: 1e6 }], /row 1: 10Y is a level/],
    [[{ instrument: 'A', dv01: 5 }], /row 1: A DV01 is for a yield/],
    [[{ instrument: 'A', value: NaN }], /row 1: .* not a usable number/],
    [[{ instrument: 'A' }], /row 1: The position has no value/],
    [[], /holds no positions/],
  ])('%j is refused', (positions, cause) => {
    expect(() => prepareBook(bookOf(positions, { currency: 'USD' }), market)).toThrow(cause);
  });

  test('too many positions are refused from their names alone', () => {
    const positions = Array.from({ length: MOST_POSITIONS + 1 }, (_, i) => ({
      instrument: `S${i}`,
      value: 1,
    }));
    expect(() => instrumentsNeeded(bookOf(positions), [])).toThrow(
      /2,501 instruments, and a book may hold at most 2,500/,
    );
  });
});

describe('series that are alike', () => {
  const copy = { ...A, series: { ...A.series, name: 'Copy' } };

  test('a perfect hedge has no risk, no exceptions and no number that is not one', () => {
    const book = bookOf({ A: 1e6, Copy: -1e6 });
    const risk = riskOf(book, [A, copy]);
    expect(risk.risk.map((row) => row.var + row.es)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(codesOf(risk)).toEqual(['no-risk']);
    expect(risk.positions[0].alone.var).toBeGreaterThan(15_000);
    expect(JSON.parse(JSON.stringify(risk))).toEqual(
      JSON.parse(JSON.stringify(risk, (_, value) => (Number.isNaN(value) ? 'NaN' : value))),
    );
    expect(backtestBook(book, [A, copy]).levels[2].exceptions).toBe(0);
  });

  test('two copies are one position', () => {
    const [split, whole] = [
      riskOf(bookOf({ A: 4e5, Copy: 6e5 }), [A, copy]),
      riskOf(bookOf({ A: 1e6 }), [A]),
    ];
    // One instrument alone keeps its own fit, while two series are fitted as a P&L, so the two are not equal.
    split.risk.forEach((row, at) => expectWithin(row.var, whole.risk[at].var, 0.05));
  });

  test('a near-perfect hedge across different holidays keeps the risk of its gap', () => {
    const gap = noise(4, 0.05);
    const isOpen = (t: number) => t % 97 !== 30;
    const values = returns[0]
      .map((value, t) => value + gap[t])
      .flatMap((value, t, all) => (isOpen(t) ? value + (isOpen(t - 1) ? 0 : all[t - 1]) : []));
    const twin = instrument('Twin', values, { dates: dates.filter((_, t) => isOpen(t - 1)) });
    const { headline } = riskOf(bookOf({ A: 1e6, Twin: -1e6 }), [A, twin]);
    expectWithin(headline.var, 2.3263 * 500, 1.5 * STEADY);
  });

  test('three rates that cancel by arithmetic have next to no VaR', () => {
    const [first, second] = new Simulation({ count: 2, correlation: 0.2, alpha: 0.1, beta: 0.88 }).run(
      DAYS,
      7,
    );
    const cross = first.map((value, t) => value + second[t]);
    const risk = riskOf(bookOf({ A: 1e6, B: 1e6, C: -1e6 }), instruments([first, second, cross]));
    expect(risk.headline.var).toBeLessThan(0.05 * risk.positions[0].alone.var);
  });

  test('the order of the rows changes no figure', () => {
    const many = factorReturns(18, 300).map((values, i) => instrument(`S${i}`, values, { options: null }));
    const rows = many.map(({ series }, i) => ({ instrument: series.name, value: 1e4 * (i - 5) }));
    expectWithin(
      riskOf(bookOf(rows), many).risk[5].var,
      riskOf(bookOf(rows.toSorted((a, b) => (a.value % 3) - (b.value % 3))), many).risk[5].var,
      1e-9,
    );
  });

  test('with more instruments than days, the book says so', () => {
    const many = factorReturns(150, 100).map((values, i) => instrument(`S${i}`, values, { options: null }));
    const prepared = prepareBook(
      bookOf(many.map(({ series }) => ({ instrument: series.name, value: 1e4 }))),
      many,
    );
    const risk = prepared.risk();
    expect(codesOf(risk)).toEqual(
      expect.arrayContaining(['more-instruments-than-days', 'short-history', 'no-fit']),
    );
    expect(risk.warnings.length).toBeLessThan(10);
    // Two series share 0.36 of their variance, and 0.16 more within a sector.
    expectWithin(risk.volatility.mean, 15_000 * Math.sqrt(0.38), 0.3);
  });
});

describe('calendars', () => {
  // Volatilities of 1 and 1.5% with a correlation of 0.7.
  const PAIR = 1e4 * Math.sqrt(1 + 2.25 + 2.1);
  const pair = bookOf({ A: 1e6, B: 1e6 });

  test('a young holding does not shorten the history, and keeps its own correlation', () => {
    const young = instrument('B', returns[1].slice(-120), { dates: dates.slice(-121) });
    const prepared = prepareBook(pair, [A, young]);
    const risk = prepared.risk();
    expect(risk.basis).toMatchObject({
      days: DAYS,
      standIns: [{ instrument: 'B', days: DAYS - 120, follows: ['A'] }],
    });
    expectWithin(risk.volatility.mean, PAIR, STEADY);
    expect(Math.abs(prepared.pair('A', 'B').longRun - 0.7)).toBeLessThan(0.1);
    expect(prepared.scenario(dates[10], dates[20]).missing).toEqual(['B']);
  });

  test('one too young to fit is held, with a warning that names its row', () => {
    const infant = {
      ...instrument('B', returns[1].slice(-20), { dates: dates.slice(-21), options: null }),
      failure: 'Too short.',
    };
    const risk = riskOf(pair, [A, infant]);
    expect(risk.warnings[0].message).toMatch(/^Desk, row 2: B has no fit.*Too short\.$/);
    expectWithin(risk.volatility.mean, PAIR, 0.3);
  });

  test('a delisted holding stays in the risk, and its old price is named', () => {
    const risk = riskOf(pair, [
      A,
      instrument('B', returns[1].slice(0, -100), { dates: dates.slice(0, -100) }),
    ]);
    expect(risk.warnings[0]).toMatchObject({
      code: 'stale-price',
      severity: 'warning',
      message: expect.stringContaining(`row 2: The last price of B is of ${dates.at(-101)}`),
    });
    expectWithin(risk.volatility.mean, PAIR, STEADY);
    const shut = riskOf(pair, [A, instrument('B', returns[1].slice(0, -1), { dates: dates.slice(0, -1) })]);
    expect(shut.warnings).toMatchObject([{ code: 'older-price', severity: 'note' }]);
  });

  test('holdings whose prices ended over ten years ago keep their correlation', () => {
    const long = weekdays(DAYS + 2601);
    const ended = [A, B].map(({ series }) =>
      instrument(series.name, [...series.values], { dates: long.slice(0, DAYS + 1) }),
    );
    const live = instrument('C', noise(8, 1, DAYS + 2600), { dates: long });
    const risk = riskOf(bookOf({ A: 1e6, B: 1e6, C: 1e3 }), [...ended, live]);
    expectWithin(risk.volatility.mean, PAIR, STEADY);
  });

  test("a holding's own doubts are the book's", () => {
    const doubts = [
      { code: 'bad-tick', message: 'One tick.', severity: 'warning' as const },
      { code: 'old', message: 'Long ago.', severity: 'note' as const },
    ];
    const risk = riskOf(pair, [
      { ...A, warnings: doubts },
      { ...B, posterior: B.posterior && { ...B.posterior, converged: false } },
    ]);
    expect(risk.warnings.map(({ message }) => message)).toEqual([
      'Desk, row 1: A: One tick.',
      expect.stringContaining('row 2: The fit of B did not converge'),
    ]);
  });

  test('weekly prices beside daily ones have a fifth of their variance on each day', () => {
    const weeks = Array.from({ length: DAYS / 5 }, (_, week) =>
      sum(returns[1].slice(5 * week, 5 * week + 5)),
    );
    const risk = riskOf(pair, [A, instrument('B', weeks, { dates: dates.filter((_, t) => t % 5 === 0) })]);
    expectWithin(risk.volatility.mean, PAIR, STEADY);
    expectWithin(risk.headline.var, 2.3263 * PAIR, 0.2);
    expectWithin(risk.risk[3].var, 1.6449 * Math.sqrt(10) * PAIR, 0.15);
    expect(codesOf(risk)).toEqual(['mixed-periods']);
  });

  test("a coin's weekends do not calm the stocks beside it, nor loosen their correlation", () => {
    const first = Date.parse(dates[0]);
    const length = (Date.parse(dates[DAYS]) - first) / 864e5;
    const everyDay = Array.from({ length: length + 1 }, (_, t) =>
      new Date(first + t * 864e5).toISOString().slice(0, 10),
    );
    const coin = instrument('Coin', noise(6, 4, length), { dates: everyDay });
    const prepared = prepareBook(bookOf({ A: 1e6, B: 1e6, Coin: 1e4 }), [A, B, coin]);
    const risk = prepared.risk({ horizons: [1, 14], levels: [0.95] });
    expect(Math.abs(prepared.pair('A', 'B').longRun - 0.7)).toBeLessThan(0.04);
    expectWithin(risk.risk[0].var, 1.6449 * PAIR, STEADY);
    expectWithin(risk.risk[1].var, 1.6449 * Math.sqrt(10) * PAIR, STEADY);
    expect([risk.basis.daysPerYear, ...codesOf(risk)]).toEqual([365, 'weekend-trading']);

    // Nor do they lend the book the tail of a small holding that jumps when it trades alone.
    const isSunday = (t: number) => new Date(everyDay[t + 1]).getUTCDay() === 0;
    const jumps = noise(6, 2, length).map((value, t) => (isSunday(t) && t % 8 === 0 ? -30 : value));
    const jumping = instrument('Coin', jumps, { dates: everyDay });
    const { headline } = riskOf(bookOf({ A: 1e6, B: 1e6, Coin: 1e4 }), [A, B, jumping]);
    expectWithin(headline.var, 2.3263 * PAIR, STEADY);
  });
});

describe('the past', () => {
  const crash = returns[2].map((value, t) => (t >= 300 && t < 307 ? -10 - (t % 7) : value));
  const prepared = prepareBook(bookOf({ C: 1e6 }), [instrument('C', crash)]);
  const { worstDays, stressed, scenarios } = prepared.risk();
  const losses = [16, 15, 14, 13, 12, 11, 10].map((fall) => -1e6 * Math.expm1(-fall / 100));

  test('the worst days and the worst year are those of the prices', () => {
    worstDays.forEach(({ profit }, rank) => expect(profit).toBeCloseTo(-losses[rank], 6));
    expect(worstDays[0].name).toBe(dates[301]);
    // 2.5% of 250 days are 6.25.
    assert(stressed);
    expect(stressed.es).toBeCloseTo((sum(losses.slice(0, 6)) + losses[6] / 4) / 6.25, 6);
    expect(stressed.from <= dates[300] && stressed.to >= dates[307]).toBe(true);
  });

  test('only the crises that the prices cover are given, and dates beyond them are refused', () => {
    expect(scenarios.map(({ name }) => name.slice(-4))).toEqual(['2020', '2022', '2023']);
    expect(() => prepared.scenario('2008-09-12', '2008-10-10')).toThrow(
      /lies outside the prices of Desk, which run from 2019/,
    );
    expect(() => prepared.scenario(dates[9], dates[2])).toThrow(/must end after it starts/);
    expect(() => prepareBook(bookOf({ C: 1 }), [C]).scenario('2021-02-30', dates[900])).toThrow(
      /needs two dates/,
    );
  });
});
