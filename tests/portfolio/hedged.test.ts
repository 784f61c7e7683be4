import { assert, describe, expect, test } from 'vitest';
import { computeRisk } from '../../src/engine';
import { backtestBook, prepareBook } from '../../src/engine/portfolio';
import { challengerWarnings } from '../../src/engine/portfolio/risk/challengers';
import type { Instrument } from '../../src/engine/portfolio/types';
import { codesOf, expectWithin } from '../engine/support/checks';
import { weekdays } from '../workspace/prices';
import { bookOf, instrument, normals, sum } from './simulated';

const DAYS = 1000;
const CRISIS_DAYS = 15;
const dates = weekdays(DAYS + 1);
const noise = (seed: number, size: number) =>
  Array.from({ length: DAYS }, normals(seed)).map((z) => size * z);
const unfitted = (name: string, values: number[]) => instrument(name, values, { options: null });
const ONE_DAY = { horizons: [1] };

// The index moves six times as much in the last days. What is each stock's own does not change.
const index = noise(1, 1).map((move, t) => (t >= DAYS - CRISIS_DAYS ? 6 * move : move));
const stocks = [2, 3, 4, 5].map((seed) => noise(seed, 0.8).map((own, t) => own + index[t]));
const market = [unfitted('Index', index), ...stocks.map((values, i) => unfitted('ABCD'[i], values))];
const HEDGED = { A: 1e6, B: 1e6, C: 1e6, D: 1e6, Index: -4e6 };
const OWN_VOLATILITY = 8000 * Math.sqrt(4);

describe('stocks hedged with their index', () => {
  const prepared = prepareBook(bookOf(HEDGED), market);
  const risk = prepared.risk(ONE_DAY);

  test('keep the volatility of their own moves through a crisis of the index', () => {
    expectWithin(risk.volatility.mean, OWN_VOLATILITY, 0.08);
    expect(risk.positions[4].alone.var).toBeGreaterThan(8 * risk.headline.var);
  });

  test('have the same VaR beside a dollar of a coin with other days and a longer history', () => {
    const first = Date.parse(dates[0]) - 400 * 864e5;
    const length = (Date.parse(dates[DAYS]) - first) / 864e5;
    const everyDay = Array.from({ length: length + 1 }, (_, t) =>
      new Date(first + t * 864e5).toISOString().slice(0, 10),
    );
    const coin = instrument('Coin', Array.from({ length }, normals(9)), { dates: everyDay, options: null });
    const dusty = prepareBook(bookOf({ ...HEDGED, Coin: 1 }), [...market, coin]);
    expectWithin(dusty.risk(ONE_DAY).headline.var, risk.headline.var, 1e-3);
  });

  test('keep their VaR where the index lacks 15% of its days, the last but one among them', () => {
    const draw = normals(7);
    const kept = dates.map((_, t) => t === 0 || t === DAYS || (t !== DAYS - 1 && draw() > -1.04));
    const closes = [...kept.keys()].filter((t) => kept[t]);
    const values = closes.slice(1).map((t, at) => sum(index.slice(closes[at], t)));
    const gappy = instrument('Index', values, { dates: closes.map((t) => dates[t]), options: null });
    const found = prepareBook(bookOf(HEDGED), [gappy, ...market.slice(1)]).risk(ONE_DAY);
    expectWithin(found.headline.var, risk.headline.var, 0.1);
    // The backtest's P&L has the gaps in it, and each day's VaR knows that they are coming.
    const { levels, period } = backtestBook(bookOf(HEDGED), [gappy, ...market.slice(1)]);
    expect(Math.abs(levels[0].exceptions / period.count - 0.05)).toBeLessThan(0.025);
  });

  test('are offered no hedge that raises their VaR or their recent volatility', () => {
    const half = prepareBook(bookOf({ ...HEDGED, Index: -2e6 }), market);
    const best = half.hedges().find(({ instrument }) => instrument === 'Index');
    assert(best);
    expectWithin(best.trade.value ?? 0, -2e6, 0.1);
    const pnl = (short: number) =>
      index.map(
        (move, t) =>
          sum(stocks.map((own) => 1e6 * Math.expm1(own[t] / 100))) + short * Math.expm1(move / 100),
      );
    expect(best.recent.after.worst).toBeCloseTo(
      Math.min(...pnl(-2e6 + (best.trade.value ?? 0)).slice(-60)),
      4,
    );
    const hedges = prepared.hedges();
    expect(hedges.length).toBeGreaterThan(0);
    for (const { after, recent } of hedges) {
      expect(after.var).toBeLessThan(risk.headline.var);
      expect(recent.after.volatility).toBeLessThan(recent.before.volatility);
    }
  });

  test('have challengers that are the textbook figures of their past P&L', () => {
    const { pnl } = prepared.pnlHistory();
    const worst = pnl.slice(-250).sort((a, b) => a - b);
    const variance = pnl.reduce((last, value) => 0.94 * last + 0.06 * value * value, 0);
    // The 1% point of 250 days is the 2.51st lowest.
    expect(risk.challengers?.[0].var).toBeCloseTo(-(0.49 * worst[1] + 0.51 * worst[2]), 4);
    expectWithin(risk.challengers?.[1].var ?? 0, 2.32635 * Math.sqrt(variance), 1e-5);
  });

  test('give any of their parts the VaR of that part as a book', () => {
    const pair = prepareBook(bookOf({ A: 1e6, Index: -4e6 }), market).risk(ONE_DAY);
    expectWithin(prepared.standalone([0, 4]).var, pair.headline.var, 1e-9);
  });
});

test('a what-if in a young instrument that is not held has the figures of the book that holds it', () => {
  const young = instrument('Young', stocks[3].slice(-200), { dates: dates.slice(-201), options: null });
  const all = [...market, young];
  const tried = prepareBook(bookOf({ A: 1e6, B: -5e5 }), all).tryTrade([{ instrument: 'Young', value: 7e5 }]);
  const held = prepareBook(bookOf({ A: 1e6, B: -5e5, Young: 7e5 }), all).risk();
  tried.risk.forEach((row, at) => expectWithin(row.var, held.risk[at].var, 1e-9));
});

test.each([
  ['auto', 1e6],
  ['gjr', -1e6],
] as const)(
  'a book of one instrument fitted by %s, of value %d, has that instrument’s own figures',
  (variance, value) => {
    const own: Instrument = instrument('A', stocks[0], { options: { variance } });
    assert(own.posterior);
    const figures = computeRisk(own.posterior, own.series, {
      position: 1e6,
      side: value > 0 ? 'long' : 'short',
    });
    prepareBook(bookOf({ A: value }), [own])
      .risk()
      .risk.forEach((row, at) => {
        expectWithin(row.var, figures[at].money?.var ?? NaN, 1e-6);
        expectWithin(row.es, figures[at].money?.es ?? NaN, 1e-6);
      });
    const dusty = prepareBook(bookOf({ A: value, B: 1 }), [own, market[2]]).risk(ONE_DAY);
    expectWithin(dusty.headline.var, figures[2].money?.var ?? NaN, 1e-4);
  },
);

test('a component VaR is the slope of the VaR in the position', () => {
  const values = { A: 2e6, B: 1e6, Index: -1e6 };
  const prepared = prepareBook(bookOf(values), market);
  const { headline, positions } = prepared.risk(ONE_DAY);
  Object.entries(values).forEach(([name, value], at) => {
    const after = prepared.tryTrade([{ instrument: name, value: value / 100 }], ONE_DAY);
    expect(Math.abs(100 * (after.headline.var - headline.var) - positions[at].contribution.var)).toBeLessThan(
      0.08 * headline.var,
    );
  });
});

test('a position that crashes now and then has a larger share of the ES than of the VaR', () => {
  const crashing = noise(11, 0.5).map((move, t) => (t % 80 === 30 ? -6 : move));
  const { positions, headline } = prepareBook(bookOf({ Crash: 1e6, Calm: 1e6 }), [
    unfitted('Crash', crashing),
    unfitted('Calm', noise(12, 0.85)),
  ]).risk(ONE_DAY);
  const { contribution } = positions[0];
  expect(contribution.es / headline.es).toBeGreaterThan(contribution.var / headline.var + 0.1);
});

test('the headline is warned of only when it is far from both challengers', () => {
  const codes = (headline: number) =>
    codesOf({
      warnings: challengerWarnings(headline, [
        { name: 'historical', var: 100 },
        { name: 'ewma', var: 200 },
      ]),
    });
  expect([60, 70, 290, 310].map(codes)).toEqual([['far-from-challengers'], [], [], ['far-from-challengers']]);
});

test('a proxy brings its beta to a stress test, and its specific risk to the VaR alone', () => {
  const steady = unfitted('Index', noise(1, 1));
  const proxy = { name: 'Unlisted', beta: 1.5, specificRisk: 2 * Math.sqrt(252) };
  const prepared = prepareBook(bookOf([{ instrument: 'Index', value: 1e6, proxy }]), [steady]);
  const { volatility, positions } = prepared.risk(ONE_DAY);
  expect(positions[0]).toMatchObject({ instrument: 'Unlisted', value: 1e6 });
  expectWithin(volatility.mean, 1e4 * Math.hypot(1.5, 2), 0.1);
  expect(prepared.shock([{ instrument: 'Index', move: -10 }]).profit).toBeCloseTo(-150_000, 6);
});

test('a book that sold everything and holds cash has a VaR of 0, and every question has an answer', () => {
  const previous = prepareBook(bookOf({ A: 1e6 }), market, { asOf: dates[DAYS - 1] }).state();
  for (const instruments of [market, []]) {
    const prepared = prepareBook(bookOf({ Cash: 1e6 }), instruments, { previous, asOf: dates[DAYS] });
    const risk = prepared.risk();
    expect(risk).toMatchObject({
      asOf: dates[DAYS],
      gross: 1e6,
      headline: { var: 0, es: 0 },
      scenarios: [],
      stressed: null,
    });
    expect(risk.change?.total).toBe(-previous.var);
    expect(JSON.stringify(risk, (_, value) => (Number.isNaN(value) ? 'NaN' : value))).not.toContain('NaN');
    expect([prepared.hedges(), prepared.correlations().names, codesOf(risk)]).toEqual([[], [], ['no-risk']]);
  }
  const bought = prepareBook(bookOf({ Cash: 1e6 }), market).tryTrade(
    [{ instrument: 'A', value: 1e6 }],
    ONE_DAY,
  );
  expectWithin(bought.headline.var, prepareBook(bookOf({ A: 1e6 }), market).risk(ONE_DAY).headline.var, 1e-9);
  expect(backtestBook(bookOf({ Cash: 1e6 }), market).levels[2].exceptions).toBe(0);
});

describe('from one close to the next', () => {
  const euro = unfitted('EURUSD', noise(13, 0.5));
  const all = [...market, euro];
  const rows = [
    { instrument: 'A', value: 1e6, currency: 'USD' },
    { instrument: 'B', value: 1e4, currency: 'EUR' },
  ];
  const bookWith = (positions: typeof rows) => bookOf(positions, { currency: 'USD' });
  const yesterday = prepareBook(bookWith(rows), all, { asOf: dates[DAYS - 1] });
  const changeTo = (positions: typeof rows) =>
    prepareBook(bookWith(positions), all, { previous: yesterday.state() }).risk(ONE_DAY).change;

  test('a book as of a past date has the figures of the prices that end there', () => {
    const cut = all.map(({ series: { name, values }, last }) =>
      instrument(name, values.slice(0, -1), {
        dates: dates.slice(0, -1),
        last: (last ?? 0) * Math.exp(-values[DAYS - 1] / 100),
        options: null,
      }),
    );
    expectWithin(
      yesterday.risk(ONE_DAY).headline.var,
      prepareBook(bookWith(rows), cut).risk(ONE_DAY).headline.var,
      1e-6,
    );
  });

  test('the P&L is split into prices and currencies', () => {
    const [price, rate] = [stocks[1], euro.series.values].map((moves) => Math.exp(moves[DAYS - 1] / 100));
    const value = (1e4 * 100) / rate;
    const { causes } = yesterday.pnlUntil(dates[DAYS]).positions[1];
    expect(causes.price).toBeCloseTo(value * (price - 1), 5);
    expect(causes.currency).toBeCloseTo(value * price * (rate - 1), 5);
  });

  test('a value that stays, or is only marked to market, is no trade', () => {
    const marked = { ...rows[0], value: Math.round(1e6 * Math.exp(stocks[0][DAYS - 1] / 100)) };
    expect([changeTo(rows)?.trades, changeTo([marked, rows[1]])?.trades]).toEqual([0, 0]);
    const sold = changeTo([rows[1]]);
    assert(sold);
    expect(sold.trades).toBeLessThan(0);
    expect(sold.byPosition.filter(({ trades }) => trades !== 0)).toMatchObject([
      { instrument: rows[0].instrument },
    ]);
    for (const cause of ['trades', 'market'] as const)
      expect(sum(sold.byPosition.map((part) => part[cause]))).toBeCloseTo(sold[cause], 5);
  });
});
