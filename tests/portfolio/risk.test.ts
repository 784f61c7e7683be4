import fc from 'fast-check';
import { assert, describe, expect, test } from 'vitest';
import { computeRisk } from '../../src/engine';
import { backtestBook, prepareBook } from '../../src/engine/portfolio';
import { TailDistribution } from '../../src/engine/portfolio/risk/tail-distribution';
import { expectWithin } from '../engine/support/checks';
import { weekdays } from '../workspace/prices';
import { bookOf, instrument, instruments, normals, Simulation, sum } from './simulated';

const steady = instruments(new Simulation({ count: 3, correlation: 0.5 }).run(2000));
/** How far the model's volatility of a steady P&L may lie from the true one: the sampling error of one fit. */
const STEADY = 0.08;
const VALUES = { A: 3e6, B: 2e6, C: -1e6 };
// With volatilities of 1, 1.5 and 2%, the positions move by 30, 30 and −20 thousand: 900 + 900 + 400 + 900 − 600 − 600.
const VOLATILITY = 1000 * Math.sqrt(1900);

describe('under a steady normal law', () => {
  const prepared = prepareBook(bookOf(VALUES), steady);
  const risk = prepared.risk();

  test('volatility, VaR and ES are those of the closed forms, over one day and ten', () => {
    expectWithin(risk.volatility.mean, VOLATILITY, 0.06);
    expectWithin(risk.headline.var, 2.3263 * VOLATILITY, 0.1);
    expectWithin(risk.headline.es, 2.3378 * VOLATILITY, 0.1);
    const [, , , low, , high] = risk.risk;
    expectWithin(low.var, 1.6449 * Math.sqrt(10) * VOLATILITY, 0.08);
    expectWithin(high.es, 2.6652 * Math.sqrt(10) * VOLATILITY, STEADY);
    expect(risk.headline.band.var[0]).toBeLessThan(2.3263 * VOLATILITY);
    expect(risk.headline.band.var[1]).toBeGreaterThan(2.3263 * VOLATILITY);
    expect(risk.warnings).toEqual([]);
  });

  test('a position contributes its covariance with the book, and a hedge lowers the risk', () => {
    // 30 × (30 + 15 − 10), the same again, and −20 × (15 + 15 − 20), over 1,900.
    [1050, 1050, -200].forEach((part, i) =>
      expect(Math.abs(risk.positions[i].contribution.var / risk.headline.var - part / 1900)).toBeLessThan(
        STEADY,
      ),
    );
    expectWithin(risk.positions[2].alone.var, 2.3263 * 20_000, 0.12);
  });

  test('the others follow a shock by their regression on it, or stay still', () => {
    const fall = Math.log(0.9);
    const expected = -3e5 + 2e6 * Math.expm1(0.75 * fall) - 1e6 * Math.expm1(fall);
    expectWithin(prepared.shock([{ instrument: 'a', move: -10 }]).profit, expected, 0.06);
    expect(prepared.shock([{ instrument: 'A', move: -10 }], 'still').profit).toBeCloseTo(-3e5, 6);
    expect(() => prepared.shock([{ instrument: 'A', move: -100 }])).toThrow(/A cannot fall by 100%/);
  });

  test('the best hedge in another instrument is minus the regression on it', () => {
    const alone = prepareBook(
      bookOf({ A: 1e6 }),
      instruments(new Simulation({ count: 3, correlation: 0.8 }).run(1000)),
    );
    const hedge = alone.hedges().find(({ instrument }) => instrument === 'C');
    assert(hedge?.trade.value);
    expectWithin(hedge.trade.value, -400_000, 0.15);
    expect(hedge.after.var).toBeCloseTo(alone.tryTrade([hedge.trade]).headline.var, 6);
    expectWithin(alone.tryTrade([hedge.trade]).volatility, 6000, STEADY);
  });

  test('a long position cannot lose more than it is worth, and over a year it is lognormal', () => {
    const [year, decade] = prepareBook(bookOf({ C: 1e6 }), steady).risk({
      horizons: [252, 2520],
      levels: [0.99],
    }).risk;
    expectWithin(year.var, -1e6 * Math.expm1(-2.3263 * 0.02 * Math.sqrt(252)), 0.07);
    expect(decade.es).toBeLessThan(1e6);
    expect(decade.es).toBeGreaterThan(decade.var);
  });
});

describe('on a simulated DCC', () => {
  const simulation = new Simulation({ count: 5, correlation: 0.4, a: 0.04, b: 0.94, alpha: 0.08, beta: 0.9 });
  const returns = simulation.run(2500, 3);
  const market = instruments(returns);
  const values = { A: 2e6, B: 1e6, C: 1e6, D: -5e5, E: 5e5 };
  const prepared = prepareBook(bookOf(values), market);
  const risk = prepared.risk();

  test("tomorrow's correlations and volatility are near the true ones", () => {
    const { names, values: found } = prepared.correlations();
    const truth = simulation.correlations;
    const places = names.map((name) => 'ABCDE'.indexOf(name));
    // The correlations are exponentially weighted and the P&L has one fit, so neither is the law that made the data.
    places.forEach((i, row) =>
      places.forEach((j, column) => expect(Math.abs(found[row][column] - truth[i][j])).toBeLessThan(0.12)),
    );
    const loads = Object.values(values).map((value, i) => (value * Math.sqrt(simulation.variances[i])) / 100);
    expectWithin(
      risk.volatility.mean,
      Math.sqrt(sum(loads.flatMap((x, i) => loads.map((y, j) => x * y * truth[i][j])))),
      0.12,
    );
    expect(prepared.pair('A', 'B').values.at(-1)).toBeCloseTo(
      found[names.indexOf('A')][names.indexOf('B')],
      4,
    );
  });

  test('the ten-day figures are those of paths of the true process', () => {
    const normal = normals(9);
    const losses = Float64Array.from({ length: 6000 }, () => {
      const path = simulation.copy();
      const days = Array.from({ length: 10 }, () => path.step(normal));
      return -sum(
        Object.values(values).map((value, i) => value * Math.expm1(sum(days.map((day) => day[i])) / 100)),
      );
    }).sort();
    expectWithin(risk.risk[3].var, losses[5700], 0.08);
    expectWithin(risk.risk[5].var, losses[5940], 0.08);
    expectWithin(risk.risk[4].es, sum([...losses.slice(5850)]) / 150, 0.08);
  });

  test('the seed moves the ten-day VaR by under 2%, and a horizon does not depend on the others asked for', () => {
    for (const seed of [2, 3, 4])
      expectWithin(
        prepareBook(bookOf(values), market, { seed }).tryTrade([]).risk[5].var,
        risk.risk[5].var,
        0.02,
      );
    expect(prepared.risk({ horizons: [22, 10], levels: [0.99] }).risk[1]).toEqual(risk.risk[5]);
  });

  test('a book of one instrument agrees with that instrument', () => {
    assert(market[1].posterior);
    const own = computeRisk(market[1].posterior, market[1].series, { position: 1e6 });
    prepareBook(bookOf({ B: 1e6 }), market)
      .risk()
      .risk.forEach((row, at) => expectWithin(row.var, own[at].money?.var ?? NaN, 0.15));
  });

  test('contributions add up, by position and by group, and a trade gives the figures of the book that it makes', () => {
    const size = fc.integer({ min: -9, max: 9 }).map((units) => units * 1e5 + 1);
    fc.assert(
      fc.property(fc.array(size, { minLength: 5, maxLength: 5 }), (sizes) => {
        const positions = sizes.map((value, i) => ({
          instrument: 'ABCDE'[i],
          value,
          group: `Group ${i % 2}`,
        }));
        const { headline, volatility, ...found } = prepareBook(bookOf(positions), market).risk({
          horizons: [1],
        });
        for (const parts of [found.positions, found.groups])
          for (const [key, whole] of [
            ['var', headline.var],
            ['es', headline.es],
            ['volatility', volatility.mean],
          ] as const)
            expectWithin(sum(parts.map(({ contribution }) => contribution[key])), whole, 1e-9);
        const trades = positions.map(({ instrument, value }) => ({
          instrument,
          value: value - values[instrument as 'A'],
        }));
        if (sizes.some((value) => value !== 1))
          expectWithin(prepared.tryTrade(trades, { horizons: [1] }).headline.var, headline.var, 1e-6);
      }),
      { seed: 1, numRuns: 5 },
    );
  });

  test("the change since yesterday puts each cause in its own part, and gives the old positions' profit", () => {
    const dates = weekdays(2501);
    const yesterday = returns.map((all, i) =>
      instrument('ABCDE'[i], all.slice(0, -1), { dates: dates.slice(0, -1) }),
    );
    const previous = JSON.parse(JSON.stringify(prepareBook(bookOf(values), yesterday).state()));
    const held = prepareBook(bookOf(values), market, { previous }).risk().change;
    assert(held?.profit);
    expect(held.positions).toBeCloseTo(0, 4);
    expect(held.total).toBeCloseTo(risk.headline.var - previous.var, 6);
    expect(Math.abs(held.tail)).toBeLessThan(0.01 * previous.var);
    expect(held.profit).toBeCloseTo(
      sum(Object.values(values).map((value, i) => value * Math.expm1(returns[i][2499] / 100))),
      6,
    );

    const sold = prepareBook(bookOf({ A: 2e6, B: 1e6, C: 1e6, D: -5e5 }), market, { previous }).risk().change;
    assert(sold);
    expect(sold.positions).toBeLessThan(-0.05 * previous.var);
    expect(sold.volatilities).toBeCloseTo(held.volatilities, -2);
    expect(sold.profit).toBeCloseTo(held.profit, 6);
    expect(prepareBook(bookOf(values, { currency: 'EUR' }), market, { previous }).risk().change).toBeNull();
  });

  test('the backtest holds its level, and no forecast sees its own day or a later one', () => {
    const pair = bookOf({ A: 1e6, B: 1e6 });
    const start = market[0].series.dates?.[1200];
    const found = backtestBook(pair, market, { start });
    expect(found.days).toHaveLength(1300);
    expect(Math.abs(found.levels[0].exceptions - 65)).toBeLessThan(20);
    expect(found.loss).toBeLessThan(found.baselines[1].loss);
    expect(found.days[0].profit).toBeCloseTo(
      1e6 * (Math.expm1(returns[0][1200] / 100) + Math.expm1(returns[1][1200] / 100)),
      6,
    );

    const changed = instruments(
      returns.slice(0, 2).map((all) => all.map((value, t) => (t >= 1300 ? -3 * value : value))),
    );
    const risks = (days: typeof found.days) =>
      days.slice(0, 101).map((day) => day.risk[2].var.toPrecision(8));
    expect(risks(backtestBook(pair, changed, { start }).days)).toEqual(risks(found.days));
  });
});

test('markets that close at different hours add up over ten days as if they closed together', () => {
  // The second market takes in half of each day's news a day late.
  const normal = normals(5);
  const halves = Array.from({ length: 2001 }, () => [normal(), normal()]);
  const early = halves.slice(1).map(([first, second]) => first + second);
  const late = halves.slice(1).map(([first], t) => halves[t][1] + first);
  const { risk, volatility } = prepareBook(bookOf({ A: 1e5, B: 1e5 }), instruments([early, late])).risk();
  // A day's variance is 4 + 1 + 1. Over ten days, 19 halves count twice and 2 once: 78, and not 60.
  expectWithin(volatility.mean, 1000 * Math.sqrt(6), STEADY);
  expectWithin(risk[3].var, 1.6449 * 1000 * Math.sqrt(78), STEADY);
});

describe('the law of the tail', () => {
  // An exponential law is exceeded at −log p with probability p, and then by 1 on average.
  const law = new TailDistribution(
    Float64Array.from({ length: 1000 }, (_, k) => -Math.log(1 - (k + 1) / 1001)),
  );

  test('reaches beyond its days', () => {
    expect(law.quantile(0.05)).toBeCloseTo(-Math.log(0.05), 3);
    expectWithin(law.shortfall(0.025), 1 - Math.log(0.025), 0.03);
    expectWithin(law.quantile(0.001), -Math.log(0.001), 0.07);
    expect(law.quantile(0.0001)).toBeGreaterThan(-Math.log(0.0001));
  });

  test('with no days at all is the t law', () => {
    // The 95% point of t(4) is 2.1318, and its variance 2.
    expectWithin(new TailDistribution(new Float64Array(0)).quantile(0.05), 2.1318 / Math.SQRT2, 0.02);
  });

  test('has quantiles that rise, and shortfalls above them', () => {
    const tail = fc.double({ min: 1e-4, max: 0.45, noNaN: true });
    fc.assert(
      fc.property(fc.nat(600), tail, (days, p) => {
        const normal = normals(days);
        const any = new TailDistribution(Float64Array.from({ length: days }, () => normal() ** 3).sort());
        expect(any.quantile(0.9 * p)).toBeGreaterThan(any.quantile(p));
        expect(any.shortfall(p)).toBeGreaterThan(any.quantile(p));
      }),
      { seed: 1 },
    );
  });
});
