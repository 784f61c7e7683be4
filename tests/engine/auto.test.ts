import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  computeRisk,
  fit,
  fitPosterior,
  optionsOf,
  pastForecasts,
  simulate,
  snapshot,
  summarise,
  summariseDay,
  updatePosterior,
} from '../../src/engine';
import { compare } from '../../src/engine/comparison/compare';
import { standings } from '../../src/engine/comparison/standings';
import { plugInEnsemble } from '../../src/engine/forecast/ensemble';
import { Paths } from '../../src/engine/forecast/paths';
import { RESIDUALS } from '../../src/engine/innovations/residual-grid';
import { Random } from '../../src/engine/numerics/random';
import { weightedRows } from '../../src/engine/numerics/rows';
import { expectWithin, firstDays } from './support/checks';
import { average, paperWindow, sp500, undated } from './support/reference';

const AUTO = { variance: 'auto' };
const GARCH = { omega: 0.02, alpha: 0.08, beta: 0.9, nu: 6 };
const values = simulate(GARCH, 1500, 1);
const nextDay = (returns) => fit(undated(returns), AUTO).forecast.days[0].volatility.mean;

describe('its choice of mean', () => {
  test.each([
    ['zero', {}, /no clear drift/],
    ['zero', { mu: 0.04 }, /no clear drift/],
    ['constant', { mu: 4 }, /drift is large/],
    ['ar1', { ar1: 0.5 }, /follow one another/],
    ['ar1', { ar1: -0.3 }, /undo one another/],
  ])('is %s for %o', (mean, change, reason) => {
    const { model, choice, forecast } = fit(undated(simulate({ ...GARCH, ...change }, 1500, 1)), AUTO);
    expect([model.mean, choice]).toEqual([mean, expect.stringMatching(reason)]);
    // The shocks are the same in every case.
    expectWithin(forecast.days[0].volatility.mean, nextDay(values), 0.05);
  });

  test('is not swayed by chance, or by a bad price', () => {
    for (let seed = 0; seed < 30; seed++) {
      const returns = simulate(GARCH, 100 + 30 * seed, seed).toSpliced(50, 2, -30, 30);
      expect(fitPosterior(undated(returns), AUTO).model.mean).toBe('zero');
    }
  });

  test('is made again as days arrive, unless it was given', () => {
    const series = undated([...values.slice(0, 200), ...simulate({ ...GARCH, ar1: 0.6 }, 600, 2)]);
    const later = (options) => updatePosterior(fitPosterior(firstDays(series, 200), options), series);
    expect(later(AUTO)).toMatchObject({ model: { mean: 'ar1' }, step: 'refit' });
    expect(optionsOf(later(AUTO)).mean).toBeUndefined();
    expect(later({ ...AUTO, mean: 'zero' })).toMatchObject({ model: { mean: 'zero' }, step: 'seq' });
  });
});

test('days with no trading change nothing, in the past or at the end', () => {
  const flat = Array(40).fill(0);
  expectWithin(nextDay(values.toSpliced(700, 0, ...flat)), nextDay(values), 1e-9);
  expectWithin(nextDay([...values, ...flat]), nextDay(values), 1e-9);
  const posterior = fitPosterior(undated(values), AUTO);
  expect(updatePosterior(posterior, undated([...values, 0])).approximation.location).toEqual(
    posterior.approximation.location,
  );
});

test('a price that stands still on one day in three has two thirds of the variance of its moves', () => {
  const sticky = undated(values.flatMap((value, day) => (day % 2 ? [0, value] : value)));
  const [ofAll, ofMoves] = [sticky, undated(values)].map((series) => fit(series, AUTO).forecast);
  for (const day of [0, 251])
    expectWithin(
      ofAll.days[day].volatility.mean ** 2,
      (2 / 3) * ofMoves.days[day].volatility.mean ** 2,
      0.01,
    );
  expectWithin(ofAll.longRunVolatility.q50 ** 2, (2 / 3) * ofMoves.longRunVolatility.q50 ** 2, 0.01);
});

test('a fit does not depend on what was read before it', () => {
  const after = (earlier, returns) => {
    nextDay(earlier);
    return nextDay(returns);
  };
  const unrelated = simulate(GARCH, 100, 2);
  for (const earlier of [values.slice(0, 300), values.slice(0, 1400), values.with(1490, 9), [...values, 9]])
    expect(after(earlier, values)).toBe(after(unrelated, values));
});

test('scaling the returns scales every figure', () => {
  expectWithin(nextDay(values.map((value) => 1e-4 * value)), 1e-4 * nextDay(values), 1e-12);
});

test('in the crash of 2020 its forecast falls every day towards the long run', () => {
  const { days, terms, longRunVolatility } = fit(sp500('2000-01-01', '2020-03-16'), AUTO).forecast;
  const path = days.map(({ volatility }) => volatility.mean);
  expect(path).toEqual(path.toSorted((a, b) => b - a));
  expect(path[251]).toBeGreaterThan(longRunVolatility.q50);
  expect(terms.map(({ horizon }) => horizon)).toEqual([5, 10, 22, 66, 126, 252]);
  for (const { horizon, volatility, realised } of terms) {
    expectWithin(
      volatility.mean,
      Math.sqrt(average(path.slice(0, horizon).map((value) => value * value))),
      3e-3,
    );
    expect([realised.q05 < volatility.q05, volatility.q95 < realised.q95]).toEqual([true, true]);
  }
});

test('its forecast stays within what the series has shown, whatever the series', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 60, max: 600 }),
      fc.double({ min: -5, max: 5, noNaN: true }),
      (seed, length, growth) => {
        const returns = simulate(GARCH, length, seed).map(
          (value, day) => value * Math.exp((growth * day) / length),
        );
        const { converged, forecast } = fit(undated(returns), AUTO);
        const path = forecast.days.map(({ volatility }) => volatility.mean);
        expect(converged).toBe(true);
        expect(Math.max(...path)).toBeLessThan(Math.max(...returns.map(Math.abs)));
        expect(Math.min(...path)).toBeGreaterThan(
          0.4 * Math.sqrt(average(returns.slice(-20).map((value) => value * value))),
        );
      },
    ),
    { seed: 1, numRuns: 20 },
  );
});

test('the paths behind its risk have the variance that it shows', () => {
  const series = sp500();
  const recursion = plugInEnsemble(fitPosterior(series, AUTO), series).recursion(0);
  const table = weightedRows(
    RESIDUALS.map((_, node) => node),
    recursion.probabilities,
    2 ** 20,
  );
  const paths = new Paths(new Uint8Array(table), 22, 1);
  const [returns, shown] = [new Float64Array(60_000 * 22), new Float64Array(22)];
  paths.run(recursion, 60_000, (before) => returns.set(paths.returns(), before * 22));
  recursion.project(shown);
  for (const [from, to] of [
    [0, 10],
    [10, 22],
  ]) {
    const squares = returns.filter((_, at) => at % 22 >= from && at % 22 < to).map((value) => value * value);
    expectWithin(average(squares), average(shown.slice(from, to)), 0.025);
  }
});

test("a day's summary has the figures of the full one", () => {
  const posterior = fitPosterior(paperWindow, AUTO);
  const holding = { side: 'short', position: 1e6 };
  const { choice, warnings } = summarise(posterior, paperWindow);
  const [{ var: valueAtRisk, money }] = computeRisk(posterior, paperWindow, {
    ...holding,
    horizons: [1],
    levels: [0.99],
  });
  expect(summariseDay(posterior, paperWindow, holding)).toMatchObject({
    ...snapshot(posterior, paperWindow),
    choice,
    warnings,
    held: { var: valueAtRisk, money },
  });
});

describe('the record out of sample', () => {
  test('a past forecast knows nothing of what followed it', () => {
    const past = (returns) => pastForecasts(fitPosterior(undated(returns), AUTO), undated(returns), 22);
    const [plain, spoilt] = [values, values.map((value, day) => (day < 1000 ? value : 5 * value))].map(past);
    const early = (all) => all.filter(({ count }) => count <= 1000).map(({ forecast }) => forecast);
    expect(early(spoilt)).toEqual(early(plain));
    const { count, realised } = plain[7];
    expectWithin(
      realised,
      Math.sqrt(average(values.slice(count, count + 22).map((value) => value * value))),
      1e-12,
    );
  });

  test('on the sample auto beats the baseline and EWMA', () => {
    const { rows } = compare(sp500(), { variance: 'garch', dist: 't' }).record;
    expect(rows.map(({ label }) => label)).toEqual([
      'Auto, skew-t',
      'GARCH(1,1), Student t',
      'EWMA',
      'Baseline',
    ]);
    const [auto, , ewma, baseline] = rows.map(({ scores }) => average(scores.map(({ ratio }) => ratio)));
    expect([auto < 1, baseline, ewma > 1]).toEqual([true, 1, true]);
  });

  test('equal forecasters are seldom told apart, and a worse one is', () => {
    const random = new Random(1, 'simulation');
    const losses = (extra) => Array.from({ length: 250 }, () => extra + random.normal() ** 2);
    const trials = Array.from({ length: 300 }, () => standings([losses(0), losses(0), losses(1)], 2));
    expect(trials.filter(([first, second]) => first === 'worse' || second === 'worse').length).toBeLessThan(
      15,
    );
    expect(trials.every((trial) => trial[2] === 'worse')).toBe(true);
  });
});
