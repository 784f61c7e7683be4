import { describe, expect, test } from 'vitest';
import {
  computeRisk,
  fit,
  fitPosterior,
  fittedModel,
  snapshot,
  summarise,
  volatilityHistory,
  whatIf,
} from '../../src/engine';
import { calendarOf } from '../../src/engine/calendar';
import { DISTRIBUTIONS } from '../../src/engine/innovations';
import { Random } from '../../src/engine/numerics/random';
import { summariseInBrief } from '../../src/engine/summary/summarise';
import { expectWithin, integrate } from './support/checks';
import { average, paperWindow } from './support/reference';

/** A posterior that is certain of these parameters. */
function certain(options, parameters) {
  const posterior = fitPosterior(paperWindow, options);
  return { ...posterior, sample: [...parameters, ...parameters] };
}

const [mu, omega, alpha, gamma, beta, nu, xi] = [0.05, 0.03, 0.03, 0.2, 0.83, 5, 0.8];
const gjr = certain({ variance: 'gjr', mean: 'constant' }, [mu, omega, alpha, gamma, beta, nu, xi]);
const distribution = DISTRIBUTIONS.skewt.create(Float64Array.of(nu, xi), 0);
const step = (h, y) => omega + (alpha + (y < mu ? gamma : 0)) * (y - mu) ** 2 + beta * h;
const tomorrow = paperWindow.values.reduce(step, 1);

describe('volatility', () => {
  test("a GJR forecast decays to its long-run level at the rate that the distribution's downside sets", () => {
    const persistence =
      alpha + beta + gamma * integrate((z) => z * z * Math.exp(distribution.logDensity(z)), -400, 0, 200_000);
    const level = omega / (1 - persistence);
    const { forecast } = summarise(gjr, paperWindow);
    expect(forecast.days).toHaveLength(252);
    for (const { horizon, volatility } of forecast.days) {
      expectWithin(
        volatility.mean,
        Math.sqrt(level + persistence ** (horizon - 1) * (tomorrow - level)),
        1e-5,
      );
    }
    expectWithin(forecast.longRunVolatility.q50, Math.sqrt(level), 1e-5);
    expectWithin(forecast.halfLifeDays.q50, Math.log(0.5) / Math.log(persistence), 1e-5);
  });

  test('a GJR that its skew makes non-stationary has no long-run level', () => {
    const { forecast } = summarise(certain({ variance: 'gjr' }, [0.03, 0, 0.3, 0.84, 5, 0.6]), paperWindow);
    expect([forecast.longRunVolatility, forecast.halfLifeDays]).toEqual([null, null]);
  });

  test('a GARCH(3,2) forecast uses each known shock at its lag', () => {
    const [alphas, betas] = [
      [0.05, 0.1, 0.15],
      [0.4, 0.2],
    ];
    const squares = [1, 1, 1, ...paperWindow.values.map((y) => y * y)];
    const variances = [1, 1, 1];
    for (let day = 3; day < 3 + 1008 + 5; day++) {
      const lagged = (weights, past) =>
        weights.reduce((sum, weight, lag) => sum + weight * past[day - 1 - lag], 0);
      variances[day] = 0.1 + lagged(alphas, squares) + lagged(betas, variances);
      squares[day] ??= variances[day];
    }
    const { days } = summarise(
      certain({ order: [3, 2], dist: 'normal' }, [0.1, ...alphas, ...betas]),
      paperWindow,
    ).forecast;
    variances
      .slice(-5)
      .forEach((variance, day) => expectWithin(days[day].volatility.mean, Math.sqrt(variance), 1e-8));
  });

  test("history, residuals and a what-if follow the recursion, each day's from the days before it", () => {
    const lastDay = Math.sqrt(paperWindow.values.slice(0, -1).reduce(step, 1));
    expectWithin(volatilityHistory(gjr, paperWindow).mean[1007], lastDay, 1e-9);
    const model = fittedModel(gjr, paperWindow);
    expectWithin(model.residuals[1007], (paperWindow.values[1007] - mu) / lastDay, 1e-9);
    for (const probability of [1e-5, 0.3, 0.5, 0.9999])
      expectWithin(distribution.cdf(model.quantile(probability)), probability, 1e-6);
    for (const move of [-5, 5])
      expectWithin(whatIf(gjr, paperWindow, move).volatility.mean, Math.sqrt(step(tomorrow, move)), 1e-7);
  });

  test("a ledger's snapshot has the figures of the full summary", () => {
    const posterior = fitPosterior(paperWindow);
    const { forecast, risk, parameters } = summarise(posterior, paperWindow);
    expect(snapshot(posterior, paperWindow)).toMatchObject({
      volatility: forecast.days[0].volatility,
      risk,
      parameters,
    });
    expect(summarise(posterior, paperWindow, 30).forecast.days).toEqual(forecast.days.slice(0, 30));
    expect(computeRisk(posterior, paperWindow)).toMatchObject(risk);
  });
});

test.each(['fast', 'mle'])('a summary in brief has the figures of the whole one, by %s', (method) => {
  const posterior = fitPosterior(paperWindow, { method });
  const whole = summarise(posterior, paperWindow);
  const days = [1, 5, 10, 22, 66, 126, 252].map((horizon) => whole.forecast.days[horizon - 1]);
  expect(summariseInBrief(posterior, paperWindow)).toEqual({
    ...whole,
    forecast: { ...whole.forecast, days },
    risk: [],
  });
});

describe('the calendar', () => {
  /** Days of January to March 2021, which began on a Friday. */
  const days = (traded) =>
    Array.from({ length: 85 }, (_, day) => new Date(Date.UTC(2021, 0, 1 + day)))
      .filter((date, day) => traded(date.getUTCDay(), day))
      .map((date) => date.toISOString().slice(0, 10));

  test.each([
    ['weekdays', (weekday) => weekday % 6, 252, ['2021-03-29', '2021-03-30']],
    [
      'weekdays and one stray weekend',
      (weekday, day) => weekday % 6 || day < 3,
      252,
      ['2021-03-29', '2021-03-30'],
    ],
    ['every day', () => true, 365, ['2021-03-27', '2021-03-28']],
    ['Sunday to Thursday', (weekday) => weekday < 5, 252, ['2021-03-28', '2021-03-29']],
  ])('of %s', (_title, traded, daysPerYear, next) => {
    const calendar = calendarOf(days(traded), days(traded).length);
    expect([calendar.daysPerYear, calendar.next(2)]).toEqual([daysPerYear, next]);
  });

  test('a forecast from a Friday starts on Monday', () => {
    expect(fit(paperWindow).forecast).toMatchObject({
      asOf: '2019-01-04',
      days: { 0: { horizon: 1, date: '2019-01-07' } },
    });
  });
});

describe.each([
  ['long', -1],
  ['short', 1],
])('the risk of a %s position', (side, sign) => {
  test.each([1, 2, 12])('over %s days matches plain simulation, in percent and in money', (horizon) => {
    const random = new Random(1, 'simulation');
    const shocks = new Float64Array(400_000).map(() => distribution.sample(random));
    const losses = shocks.map((first) => {
      let total = 0;
      for (let day = 0, h = tomorrow; day < horizon; day++) {
        const y = mu + Math.sqrt(h) * (day ? shocks[Math.floor(random.uniform() * shocks.length)] : first);
        total += y;
        h = step(h, y);
      }
      return sign * total;
    });
    losses.sort();
    const money = (loss) => 1e6 * (side === 'long' ? 1 - Math.exp(-loss / 100) : Math.exp(loss / 100) - 1);
    for (const figure of computeRisk(gjr, paperWindow, {
      horizons: [horizon],
      levels: [0.8, 0.99, 0.998],
      side,
      position: 1e6,
    })) {
      const tail = losses.subarray(Math.round(figure.level * losses.length));
      const tolerance = figure.level > 0.99 ? 0.05 : 0.025;
      expectWithin(figure.var, tail[0], tolerance);
      expectWithin(figure.es, average(tail), tolerance);
      expectWithin(figure.money.var, money(figure.var), 1e-9);
      expectWithin(figure.money.es / money(figure.es), average(tail.map(money)) / money(average(tail)), 0.02);
    }
  });
});

test('one-day ES matches integration even where the tail is barely finite', () => {
  const heavy = certain({ dist: 't' }, [1, 0, 0, 2.1]);
  const t = DISTRIBUTIONS.t.create(Float64Array.of(2.1), 0);
  const [{ var: valueAtRisk, es }] = computeRisk(heavy, paperWindow, { horizons: [1], levels: [0.99] });
  expectWithin(t.cdf(-valueAtRisk), 0.01, 1e-6);
  const beyond = integrate((u) => Math.exp(2 * u + t.logDensity(Math.exp(u))), Math.log(valueAtRisk), 30);
  expectWithin(es, beyond / 0.01, 1e-3);
});

test('VaR is that of the mixture over draws, and the plug-in figure that of their mean', () => {
  const calmOrWild = { ...certain({ dist: 'normal' }, []), sample: [1, 0, 0, 9, 0, 0] };
  const [figure] = computeRisk(calmOrWild, paperWindow, { horizons: [1], levels: [0.99] });
  // The tail is all the wild draw's, so 1% of the mixture is 2% of a normal with volatility 3.
  expectWithin(figure.var, 3 * 2.053749, 1e-6);
  expectWithin(figure.plugIn.var, Math.sqrt(5) * 2.326348, 1e-6);
});

test.each([
  [{ levels: [99] }, /levels.*not 99/],
  [{ horizons: [0] }, /horizons/],
  [{ position: -5 }, /side: short/],
])('the risk request %o is refused', (request, cause) =>
  expect(() => computeRisk(gjr, paperWindow, request)).toThrow(cause),
);
