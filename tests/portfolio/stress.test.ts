import { describe, expect, test } from 'vitest';
import { prepareBook } from '../../src/engine/portfolio';
import { parseMove } from '../../src/engine/portfolio/scenarios/shock-text';
import { codesOf, expectWithin } from '../engine/support/checks';
import { bookOf, instrument, normals, sum } from './simulated';

const DAYS = 1000;
const isoOf = (time: number) => new Date(time).toISOString().slice(0, 10);
const dates = Array.from({ length: 1.5 * DAYS }, (_, t) => Date.UTC(1996, 0, 1 + t))
  .filter((time) => new Date(time).getUTCDay() % 6 !== 0)
  .slice(0, DAYS + 1)
  .map(isoOf);
const noise = (seed: number, size: number) =>
  Array.from({ length: DAYS }, normals(seed)).map((z) => size * z);
const series = (name: string, values: number[], settings = {}) =>
  instrument(name, values, { dates, options: null, ...settings });
const ONE_DAY = { horizons: [1] };
const west = noise(1, 1);

describe('a shock', () => {
  const market = [
    series('West', west),
    // It hears of each day's news a day late, so its daily beta is 0.
    series(
      'East',
      noise(2, 0.3).map((own, t) => own + (west[t - 1] ?? 0)),
    ),
    series('10Y', noise(3, 0.05), { levelUnit: 'percent', last: 4 }),
    series('USD', noise(4, 0.5), { last: 1.25 }),
    series('EURGBP', noise(5, 0.5), { last: 0.8 }),
  ];
  const prepared = prepareBook(
    bookOf(
      [
        { instrument: '10Y', dv01: 100 },
        { instrument: 'Cash', value: 1250, currency: 'USD' },
        { instrument: 'Cash', value: 800, currency: 'GBP' },
        { instrument: 'West', value: 1000 },
      ],
      { currency: 'EUR', ratesAgainst: 'EUR' },
    ),
    market,
  );
  const shocked = (instrument: string, text: string) =>
    prepared.shock([{ instrument, move: NaN, ...parseMove(text) }], 'still');

  test('reaches a market that closes earlier', () => {
    // Nine of a fortnight's ten days are shared.
    const { profit } = prepareBook(bookOf({ East: 1e6 }), market).shock([{ instrument: 'West', move: -20 }]);
    expectWithin(profit, 1e6 * (0.8 ** 0.9 - 1), 0.08);
  });

  test.each([
    ['10Y', '25bp', -2500, '10Y rises by 25 bp'],
    ['10Y', '-0.25', 2500, '10Y falls by 25 bp'],
    ['West', '-10%', -100, 'West falls by 10%'],
    ['West', '50bp', 5, 'West rises by 0.5%'],
    ['West', '2pt', 20, 'West rises by 2%'],
    ['usd', '-10', -100, 'USD falls by 10% against EUR'],
    ['GBP', '+5%', 50, 'GBP rises by 5% against EUR'],
    ['EURGBP', '25', -200, 'EURGBP rises by 25%, so EUR strengthens against GBP'],
  ])('%s=%s makes %d, and says "%s"', (name, text, profit, said) => {
    expect(shocked(name, text).profit).toBeCloseTo(profit, 6);
    expect(shocked(name, text).moves).toEqual([said]);
  });

  test('of a yield by 100 points is refused, with the unit that was meant', () => {
    expect(() => shocked('10Y', '100')).toThrow(
      /cannot move by 100 percentage points. For basis points, write 100bp/,
    );
    expect(['ten', '5 pct', ''].map(parseMove)).toEqual([null, null, null]);
  });
});

describe('the Asian crisis, of 21 to 27 October 1997', () => {
  const falling = (falls: Record<string, number>) => (move: number, t: number) =>
    dates[t + 1] > '1997-10-21' && dates[t + 1] < '1997-10-30'
      ? 100 * Math.log(falls[dates[t + 1]] ?? 1)
      : move;
  const newYork = west.map(falling({ '1997-10-27': 0.9, '1997-10-28': 1.05 }));
  const isOpen = (t: number) => t % 29 !== 3 || dates[t].startsWith('1997-10');
  const hongKong = noise(6, 1).map(falling({ '1997-10-23': 0.85, '1997-10-28': 0.86 }));
  const market = [
    series('New York', newYork),
    series(
      'Hong Kong',
      hongKong.filter((_, t) => isOpen(t + 1)),
      { dates: dates.filter((_, t) => isOpen(t)) },
    ),
    series(
      'Young',
      newYork.slice(-300).map((move) => 2 * move),
      { dates: dates.slice(-301) },
    ),
  ];
  const { scenarios } = prepareBook(bookOf({ 'New York': 1e6, 'Hong Kong': 1e6, Young: 1e5 }), market).risk(
    ONE_DAY,
  );
  const profitOf = (name: string) =>
    scenarios[0].largest.find(({ instrument }) => instrument === name)?.profit;

  test('takes each market to its own trough', () => {
    expect(profitOf('New York')).toBeCloseTo(-1e5, 4);
    expect(profitOf('Hong Kong')).toBeCloseTo(1e6 * (0.85 * 0.86 - 1), 4);
    expect(scenarios[0].markets).toEqual([
      { instruments: ['Hong Kong'], from: '1997-10-21', to: '1997-10-28' },
    ]);
  });

  test('moves a holding that had no prices by its proxy, and says so', () => {
    expect(profitOf('Young')).toBeCloseTo(1e5 * (0.9 ** 2 - 1), 4);
    expect(scenarios[0]).toMatchObject({
      missing: ['Young'],
      proxies: [{ instrument: 'Young', follows: 'New York' }],
    });
  });
});

test('the first price after a gap of years is not one of the worst days', () => {
  const falling = west.map((move) => move - 0.2);
  const values = [...falling.slice(0, 300), sum(falling.slice(300, 800)), ...falling.slice(800)];
  const gappy = series('Gappy', values, { dates: dates.filter((_, t) => t <= 300 || t >= 800) });
  const { worstDays } = prepareBook(bookOf({ Gappy: 1e6, West: 1e6 }), [gappy, series('West', west)]).risk(
    ONE_DAY,
  );
  expect(worstDays[0].profit).toBeGreaterThan(-1e5);
});

test.each([
  [52, 7],
  [12, 30.4375],
])('the stressed year of a book with %i prices a year is a year long', (periods, step) => {
  const own = Array.from({ length: 401 }, (_, t) =>
    isoOf(Date.UTC(1980, 0, 15) + Math.round(t * step) * 864e5),
  );
  const values = west.slice(0, 400).map((move, t) => (t === 200 ? -20 : move));
  const { stressed, basis } = prepareBook(bookOf({ A: 1e6 }), [series('A', values, { dates: own })]).risk(
    ONE_DAY,
  );
  expect(basis.daysPerYear).toBe(periods);
  expect(own.indexOf(stressed?.to ?? '') - own.indexOf(stressed?.from ?? '')).toBe(periods);
  expect(stressed?.var).toBeCloseTo(-1e6 * Math.expm1(-0.2), 4);
});

test('a stressed VaR below today’s says so', () => {
  const wild = west.map((move, t) => (t >= DAYS - 2 ? 12 : move));
  const risk = prepareBook(bookOf({ A: 1e6 }), [series('A', wild)]).risk(ONE_DAY);
  expect(risk.stressed?.isBelowToday).toBe(true);
  expect(codesOf(risk)).toContain('stressed-below-today');
});

describe('on monthly prices', () => {
  const monthEnds = Array.from({ length: 145 }, (_, month) => isoOf(Date.UTC(2005, month + 1, 0)));
  const returns = noise(6, 4).slice(0, 144);
  const prepared = prepareBook(bookOf({ Fund: 1000 }), [series('Fund', returns, { dates: monthEnds })]);

  test('a crisis takes the whole months that span it, and one of a few days is left out', () => {
    const { scenarios } = prepared.risk(ONE_DAY);
    const autumn = returns.slice(monthEnds.indexOf('2008-08-31'), monthEnds.indexOf('2008-10-31'));
    expect(scenarios.find(({ name }) => name.startsWith('Lehman'))).toMatchObject({
      from: '2008-08-31',
      to: '2008-10-31',
      profit: expect.closeTo(1000 * Math.expm1(sum(autumn) / 100), 6),
    });
    expect(scenarios.map(({ name }) => name)).not.toContain('Brexit vote, 2016');
  });

  test('a past period with no close in it is refused', () => {
    expect(() => prepared.scenario('2016-06-23', '2016-06-27')).toThrow('holds no close');
  });
});
