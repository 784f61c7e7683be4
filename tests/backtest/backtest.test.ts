import { describe, expect, test } from 'vitest';
import { fit, fitPosterior, simulate } from '../../src/engine';
import { backtest } from '../../src/engine/backtest';
import { isException } from '../../src/engine/backtest/exceptions';
import { diagnose } from '../../src/engine/diagnostics';
import { dated } from './support';

const TRUTH = { omega: 0.03, alpha: 0.1, beta: 0.87, nu: 6, xi: 0.9 };

/** Everything that was forecast, by the model and by each baseline, for the first `count` days. */
function forecasts(result, count) {
  return [result, ...result.baselines].map(({ days }) =>
    days.slice(0, count).map(({ date, volatility, risk }) => ({ date, volatility, risk })),
  );
}

describe.each([
  ['auto', {}],
  ['uvb', { variance: 'gjr', dist: 't', mean: 'constant' }],
  ['seq', { dist: 'normal', prior: 'paper' }],
  ['auto', { method: 'mle', dist: 'normal' }],
])('with %s and %o', (strategy, options) => {
  const series = dated(simulate(TRUTH, 460, 3));
  const run = (values) => backtest(dated(values), series.dates[400], options, { strategy });

  test("changing or removing a day's return, or any later one, changes no forecast up to that day", () => {
    const whole = run(series.values);
    const crashed = run(series.values.map((value, day) => (day >= 430 ? 8 * value - 5 : value)));
    expect(forecasts(crashed, 31)).toEqual(forecasts(whole, 31));
    expect(forecasts(run(series.values.slice(0, 431)), 31)).toEqual(forecasts(whole, 31));
    for (const [position, after] of forecasts(crashed, 32).entries())
      expect(after[31].volatility).toBeGreaterThan(forecasts(whole, 32)[position][31].volatility);
  });
});

test("the first day's forecast is that of a fit to the days before it", () => {
  const values = simulate(TRUTH, 505, 4);
  const series = dated(values);
  const [first] = backtest(series, series.dates[500]).days;
  const before = fit(dated(values.slice(0, 500)));
  expect(first).toMatchObject({ date: series.dates[500], return: values[500] });
  expect(first.volatility / before.forecast.days[0].volatility.mean).toBeCloseTo(1, 2);
  for (const risk of first.risk) {
    const same = before.risk.find(({ horizon, level }) => horizon === 1 && level === risk.level);
    expect(risk.var / same.var).toBeCloseTo(1, 2);
    expect(risk.es / same.es).toBeCloseTo(1, 1);
  }
});

test('on returns simulated from the model, the exception rate matches the level and the model beats the baselines', () => {
  const days = 5000;
  const series = dated(simulate(TRUTH, 1000 + days, 5));
  const result = backtest(series, series.dates[1000]);
  for (const { level, exceptions, expectedShortfall } of result.levels) {
    const standardError = Math.sqrt(days * level * (1 - level));
    expect(Math.abs(exceptions - days * (1 - level))).toBeLessThan(2.6 * standardError);
    expect(Math.abs(expectedShortfall.statistic)).toBeLessThan(2.6);
  }
  const [ewma, historical] = result.baselines;
  expect(result.scores.qlike).toBeLessThan(Math.min(ewma.scores.qlike, historical.scores.qlike));
  expect(result.scores.logScore).toBeGreaterThan(ewma.scores.logScore);
  // A normal law is too thin for these returns, and the tests must be able to say so.
  expect(ewma.levels[2]).toMatchObject({ zone: 'red' });
});

test('a backtest whose fits are cut short says so in its days, its verdict and its warnings', () => {
  const series = dated(simulate(TRUTH, 320, 6));
  const result = backtest(series, series.dates[300], { iterations: 1 });
  expect(result.unconvergedDays).toBe(result.days.filter((day) => !day.converged).length);
  expect(result.verdict).toContain('had not converged');
  expect(result.warnings.map(({ code }) => code)).toContain('backtest-not-converged');
});

test("a short position's backtest is that of a long one in the mirrored series", () => {
  const rallies = simulate(TRUTH, 550, 8).map((value, day) => (day % 23 ? value : value + 4));
  const run = (values, side) => backtest(dated(values), dated(values).dates[400], { dist: 't' }, { side });
  const counts = (result) =>
    [result, ...result.baselines].map(({ levels }) => levels.map(({ exceptions }) => exceptions));
  const short = run(rallies, 'short');
  const mirrored = run(
    rallies.map((value) => -value),
    'long',
  );
  expect(counts(short)).toEqual(counts(mirrored));
  expect(short.levels[2].expectedShortfall.statistic).toBeCloseTo(
    mirrored.levels[2].expectedShortfall.statistic,
    3,
  );
  expect(short.levels[2].exceptions).toBeGreaterThan(run(rallies, 'long').levels[2].exceptions);
  expect(short.baselines[0].days.map((day) => day.return)).toEqual(rallies.slice(400));
  expect(short.days.filter((day) => isException(day, 0.99, 'short'))).toHaveLength(
    short.levels[2].exceptions,
  );
  expect(short.verdict).toContain('of a short position');
});

test('monthly data are tested, and spoken of, in months', () => {
  const values = simulate(TRUTH, 130, 9);
  const dates = values.map((_, i) => new Date(Date.UTC(2000, i + 1, 0)).toISOString().slice(0, 10));
  const result = backtest({ name: 'Fund', dates, values }, null);
  expect(result).toMatchObject({ daysPerYear: 12, period: { count: 65 }, headline: { days: 12 } });
  expect(result.verdict).toContain('in 65 months');
  expect(JSON.stringify([result.verdict, result.warnings.map(({ message }) => message)])).not.toContain(
    'day',
  );
});

test.each([
  { variance: 'auto' },
  { variance: 'component', dist: 't' },
  { variance: 'egarch', dist: 'ged' },
  { variance: 'aparch', dist: 't' },
  { variance: 'garch', dist: 'normal', mean: 'ar1' },
])(
  'with %o, a yield is tested and diagnosed as the same changes in percent are, in its own unit',
  (options) => {
    const price = dated(simulate(TRUTH, 503, 10));
    const level = { ...price, values: price.values.map((value) => value / 20), levelUnit: 'percent' };
    const [ofPrice, ofLevel] = [price, level].map((series) => backtest(series, series.dates[500], options));
    expect(ofLevel).toMatchObject({
      levelUnit: 'percent',
      verdict: expect.stringContaining('VaR for falls'),
    });
    ofLevel.days.forEach(({ risk }, day) =>
      expect((20 * risk[2].var) / ofPrice.days[day].risk[2].var).toBeCloseTo(1, 1),
    );
    expect(diagnose(fitPosterior(level, options), level).newsImpact.reading).toContain(' bp');
  },
);

describe('diagnostics of a fitted model', () => {
  const series = dated(simulate({ omega: 0.03, alpha: 0.01, gamma: 0.25, beta: 0.84, nu: 7 }, 4000, 7));
  const check = (options) => diagnose(fitPosterior(series, options), series);
  const failed = ({ tests }) => tests.filter(({ passed }) => !passed).map(({ id }) => id);

  test('find nothing against the true model', () => {
    const diagnostics = check({ variance: 'gjr', dist: 't' });
    expect(diagnostics.tests.filter(({ p }) => p < 0.01)).toEqual([]);
    expect(diagnostics.newsImpact.volatility[0]).toBeGreaterThan(
      1.5 * diagnostics.newsImpact.volatility.at(-1),
    );
  });

  test('find the asymmetry and the tails that a normal GARCH misses', () => {
    const diagnostics = check({ variance: 'garch', dist: 'normal' });
    expect(failed(diagnostics)).toContain('sign-bias');
    expect(diagnostics.qq.reading).toContain('understates large');
  });

  test('find the clustering that ARCH(1) leaves', () => {
    expect(failed(check({ order: [1, 0] }))).toEqual(
      expect.arrayContaining(['ljung-box-squares', 'arch-lm']),
    );
  });
});
