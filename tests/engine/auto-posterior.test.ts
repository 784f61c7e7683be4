import { describe, expect, test } from 'vitest';
import * as library from '../../src';
import { fit, fitPosterior, simulate, summarise, volatilityHistory } from '../../src/engine';
import { expectedVolatilities, forecastVolatility } from '../../src/engine/forecast/forecast';
import { marginOf } from '../../src/engine/forecast/margin';
import { codesOf, expectWithin } from './support/checks';
import firstAuto from './support/first-auto.json';
import { average, sp500, undated } from './support/reference';
import { simulateWorld, WORLDS } from './support/worlds';

const AUTO = { variance: 'auto' };
const closesOf = (world, seed = 1) => undated(simulateWorld(WORLDS[world], seed).series.values);

test('its credible intervals hold the true volatility in most seeds of every kind of world, and are not wide', () => {
  const cases = ['No clustering', 'ARCH(1)', 'EGARCH, an index', 'A late fall, to 0.35'].flatMap((name) =>
    Array.from({ length: 10 }, (_, seed) => {
      const { series, day, quarter } = simulateWorld(WORLDS[name], seed);
      const closes = undated(series.values);
      const { days, terms } = forecastVolatility(fitPosterior(closes, AUTO), closes, 66, true);
      const holds = ({ q05, q95 }, truth) => Number(q05 < truth && truth < q95);
      const next = days[0].volatility;
      return [
        holds(next, day),
        holds(terms.at(-1).volatility, quarter()),
        (next.q95 - next.q05) / next.mean / 2,
      ];
    }),
  );
  const [day, quarter, halfWidth] = [0, 1, 2].map((at) => average(cases.map((row) => row[at])));
  expect(Math.min(day, quarter)).toBeGreaterThanOrEqual(0.75);
  expect(halfWidth).toBeLessThan(0.15);
});

test('a series with no clustering gets its own volatility, today and in the long run, even after a wild week', () => {
  const values = [...simulate({ omega: 4, alpha: 0, beta: 0 }, 2000, 5), 4, -4.5, 4, -4, 4.5];
  const { days, longRunVolatility } = fit(undated(values), AUTO).forecast;
  for (const volatility of [days[0].volatility.mean, days[251].volatility.mean, longRunVolatility.q50])
    expectWithin(volatility, 2, 0.08);
});

test('a variance that has fallen for good is not held up by its old level', () => {
  const errors = Array.from({ length: 12 }, (_, seed) => {
    const { series, day } = simulateWorld(WORLDS['A late fall, to 0.35'], seed);
    const closes = undated(series.values);
    return marginOf(fitPosterior(closes, AUTO), closes).volatilities[2000] / day - 1;
  });
  expect(Math.abs(average(errors))).toBeLessThan(0.04);
});

test.each([
  [3, 250],
  [4, 1000],
  [0.25, 1000],
])('a variance that became %d times itself %d days ago is forecast at its new level', (factor, age) => {
  const world = { ...WORLDS['No clustering'], shift: { day: 2000 - age, factor } };
  const errors = Array.from({ length: 12 }, (_, seed) => {
    const closes = undated(simulateWorld(world, seed).series.values);
    const [next] = expectedVolatilities(fitPosterior(closes, AUTO), closes, 1);
    return Math.abs(next / Math.sqrt(factor) - 1);
  });
  expect(average(errors)).toBeLessThan(0.06);
});

test.each([
  ['in the first days, put right the next day', [60, 200, 210], 1],
  ['later, put right the next day', [700, 900, 910], 1],
  ['put right after three days', [200, 700, 900], 3],
])('bad prices %s, leave the long-run level where it was', (_, days, wait) => {
  const clean = closesOf('A stock');
  const values = [...clean.values];
  for (const day of days) {
    values[day] += 140;
    values[day + wait] -= 140;
  }
  const [expected, found] = [clean, undated(values)].map((series) => fit(series, AUTO).forecast);
  expectWithin(found.longRunVolatility.q50, expected.longRunVolatility.q50, 0.12);
});

test('a crash that is not undone raises the long-run level by its square', () => {
  const calm = closesOf('No clustering').values;
  const [before, after] = [calm, calm.with(1000, -10)].map(
    (values) => fit(undated(values), AUTO).forecast.longRunVolatility.q50 ** 2,
  );
  expect(after - before).toBeGreaterThan((0.7 * 100) / calm.length);
});

test('the width of the credible interval follows the series', () => {
  const widthIn = (world) =>
    average(
      Array.from({ length: 10 }, (_, seed) => {
        const closes = closesOf(world, seed);
        const { q05, q95 } = forecastVolatility(fitPosterior(closes, AUTO), closes, 1).days[0].volatility;
        return Math.log(q95 / q05);
      }),
    );
  expect(widthIn('No clustering')).toBeLessThan(0.75 * widthIn('A coin, with t(5)'));
});

test("the half-life is the day on which the series' own forecast has closed half of its gap", () => {
  const shocked = (world) => undated([...closesOf(world).values, -3, 3.5, -4]);
  const halfLives = [shocked('Short memory'), shocked('A currency'), sp500('2010-01-01', '2020-03-16')].map(
    (series) => {
      const { days, halfLifeDays, longRunVolatility } = fit(series, AUTO).forecast;
      const gapOn = (day) => days[day].volatility.mean ** 2 - longRunVolatility.q50 ** 2;
      const day = Math.min(251, Math.round(halfLifeDays.q50));
      expect(gapOn(day) / gapOn(0)).toBeCloseTo(0.5 ** (day / halfLifeDays.q50), 1);
      return halfLifeDays.q50;
    },
  );
  expect(halfLives[0]).toBeLessThan(10);
  expect(halfLives[1]).toBeGreaterThan(60);
});

test('the sign of the asymmetry is learned, so that a short position is the mirror of a long one', () => {
  const long = closesOf('An index');
  const [ofLong, ofShort] = [long, undated(long.values.map((value) => -value))].map((series) =>
    fit(series, AUTO),
  );
  expect([ofLong.parameters.gamma.q05 > 0, ofShort.parameters.gamma.q95 < 0]).toEqual([true, true]);
  expectWithin(ofShort.forecast.days[0].volatility.mean, ofLong.forecast.days[0].volatility.mean, 0.01);
});

test("the state's errors widen the intervals, and leave the forecast where the VaR has it", () => {
  const series = closesOf('A stock');
  const posterior = fitPosterior(series, AUTO);
  const { volatility } = summarise(posterior, series, 1).forecast.days[0];
  const { volatilities } = marginOf(posterior, series);
  expectWithin(volatility.mean, volatilities[2000], 0.02);
  const history = volatilityHistory(posterior, series, 1999);
  expectWithin(history.mean[0], volatilities[1999], 0.02);
  expectWithin(history.q95[0] / history.q05[0], volatility.q95 / volatility.q05, 0.05);
});

describe("a posterior of the first release's auto", () => {
  const series = undated(simulate({ omega: 0.02, alpha: 0.08, beta: 0.9, nu: 6 }, 1500, 1));
  const fresh = (count) => fit(undated(series.values.slice(0, count)), AUTO);

  test('is read as a new fit to the same days, with a notice', () => {
    const summary = library.summarise(firstAuto, series);
    expect(summary.forecast).toEqual(fresh(1400).forecast);
    expect(codesOf(summary)).toEqual(['model-updated']);
    expect(library.computeRisk(firstAuto, series)[0].var).toBeCloseTo(fresh(1400).risk[0].var, 9);
  });

  test('is updated by a new fit', () => {
    const updated = library.updatePosterior(firstAuto, series);
    expect(updated).toMatchObject({ count: 1500, step: 'refit' });
    expect(library.summarise(updated, series).parameters).toEqual(fresh(1500).parameters);
  });
});
