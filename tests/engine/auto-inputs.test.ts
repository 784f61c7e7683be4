import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  checkAgainstMcmc,
  fit,
  fitPosterior,
  measureDrift,
  summarise,
  updatePosterior,
  whatIf,
} from '../../src/engine';
import { compare } from '../../src/engine/comparison/compare';
import { marginOf } from '../../src/engine/forecast/margin';
import { Random } from '../../src/engine/numerics/random';
import { observationsOf } from '../../src/engine/observations';
import { readBars } from '../../src/imports/bars';
import { dataFindings } from '../../src/imports/quality';
import { toReturns } from '../../src/imports/returns';
import { codesOf, expectWithin, firstDays } from './support/checks';
import { average } from './support/reference';
import { barsOf } from './support/worlds';

const AUTO = { variance: 'auto' };
const { history, implied, volatilities } = barsOf(1500, 1);
const series = toReturns(history);
const withRange = fitPosterior(series, AUTO);

const nextDay = (summary) => summary.forecast.days[0].volatility.mean;
const changed = (columns) => ({ ...history, columns: { ...history.columns, ...columns } });
const lastTimes = (cells, factor) => cells.with(-1, factor * cells.at(-1));
const errorOf = (of) => {
  const filtered = marginOf(fitPosterior(of, AUTO), of).volatilities;
  return average(volatilities.slice(500).map((truth, day) => Math.abs(filtered[500 + day] / truth - 1)));
};

describe('where the variance follows the range', () => {
  test('each input brings the volatility closer to the truth than the closes do', () => {
    const realised = {
      ...history,
      columns: { realised: [null, ...series.inputs.range.map((value) => value / 1e4)] },
    };
    const onCloses = errorOf(toReturns(history, { closesOnly: true }));
    expect(errorOf(series)).toBeLessThan(0.7 * onCloses);
    expect(errorOf(toReturns(realised))).toBeLessThan(0.7 * onCloses);
    expect(errorOf(toReturns({ ...history, columns: undefined }, { implied }))).toBeLessThan(0.7 * onCloses);
  });

  test('a fit names its inputs and their weights, and other models read the closes', () => {
    const all = toReturns(history, { implied });
    const { inputs, choice, parameters } = fit(all, AUTO);
    expect(inputs).toEqual(['close', 'range', 'implied']);
    expect(choice).toMatch(/It uses the daily range and implied volatility as well as the closes\.$/);
    expect(Object.keys(parameters)).toEqual([
      'omega',
      'alpha',
      'gamma',
      'beta',
      'lambda',
      'phi',
      'rho',
      'eta',
      'nu',
      'xi',
    ]);
    const closes = toReturns(history, { implied, closesOnly: true });
    expect(fit(closes, AUTO).inputs).toEqual(['close']);
    expect(fit(all, { variance: 'gjr' }).forecast).toEqual(fit(closes, { variance: 'gjr' }).forecast);
  });

  test('an implied volatility that is only noise gets little weight', () => {
    const random = new Random(2, 'simulation');
    const noise = { ...implied, values: implied.values.map(() => 20 * Math.exp(0.4 * random.normal())) };
    const etaOf = (of) => fit(toReturns(history, { implied: of }), AUTO).parameters.eta.estimate;
    expect(etaOf(noise)).toBeLessThan(0.2);
    expect(etaOf(implied)).toBeGreaterThan(0.45);
  });

  test('the weights follow MCMC, and UVB keeps them near a new fit', () => {
    const short = firstDays(toReturns(history, { implied }), 400);
    const updated = updatePosterior(
      fitPosterior(firstDays(short, 380), { ...AUTO, dist: 't' }),
      short,
      'uvb',
    );
    expect(updated.step).toBe('uvb');
    for (const { parameters } of [checkAgainstMcmc(updated, short), measureDrift(updated, short)])
      expect(Math.min(...parameters.map(({ accuracy }) => accuracy))).toBeGreaterThan(88);
  });

  test('the comparison shows auto with its inputs beside auto on the closes', () => {
    const { rows, verdict } = compare(series, { variance: 'garch', dist: 't' }).record;
    const [withInputs, onCloses] = rows;
    expect([withInputs.label, onCloses.label]).toEqual([
      'Auto, skew-t, with the daily range',
      'Auto, skew-t, closes only',
    ]);
    const alone = compare(toReturns(history, { closesOnly: true }), { variance: 'garch', dist: 't' }).record
      .rows[0];
    expect(onCloses.scores.map(({ ratio }) => ratio)).toEqual(alone.scores.map(({ ratio }) => ratio));
    expect(verdict).toMatch(/With the daily range, Auto's loss was .* on the closes alone\.$/);
  });
});

describe('an implied volatility', () => {
  const quoted = toReturns(history, { implied });
  const posterior = fitPosterior(quoted, AUTO);
  const raised = summarise(
    posterior,
    toReturns(history, { implied: { ...implied, values: lastTimes(implied.values, 1.8) } }),
  );

  test('counts for less beyond its own term', () => {
    const { days } = summarise(posterior, quoted).forecast;
    const liftOn = (day) => raised.forecast.days[day].volatility.mean / days[day].volatility.mean - 1;
    expect(liftOn(0)).toBeGreaterThan(0.2);
    expectWithin(liftOn(20), liftOn(0), 0.05);
    expect(liftOn(65)).toBeLessThan(0.5 * liftOn(0));
    expect(liftOn(251)).toBeLessThan(0.01);
  });

  test('that jumps with no move of the price is announced', () => {
    expect(raised.warnings).toMatchObject([{ code: 'unusual-input', dates: [history.dates.at(-1)] }]);
  });

  test('does not hold down the forecast after a what-if', () => {
    const after = (fitted, of) => whatIf(fitted, of, -6, { horizons: [1] }).volatility.mean;
    expect(after(posterior, quoted)).toBeGreaterThan(0.8 * after(withRange, series));
  });
});

describe('a bar', () => {
  const one = (open, high, low, close) =>
    readBars(
      { dates: null, values: [close], columns: { open: [open], high: [high], low: [low], close: [close] } },
      true,
    ).variances[0];

  test("gives Garman and Klass's variance, Parkinson's with no open, and none if it is flat or its close is outside", () => {
    expect(one(10, 13, 9, 12)).toBeCloseTo(8 - 0.386294 * 4, 5);
    expect(one(null, 13, 9, 12)).toBeCloseTo(16 / 2.772589, 5);
    expect(one(7, 13, 9, 12)).toBe(one(9, 13, 9, 12));
    expect([one(10, 10, 10, 10), one(10, 13, 9, 14), one(10, 9, 13, 12), one(10, null, 9, 12)]).toEqual([
      null,
      null,
      null,
      null,
    ]);
  });

  test('is the same beside an adjusted close, and through a split', () => {
    const adjusted = { ...history, values: history.values.map((value, day) => value * (0.5 + day / 3000)) };
    expect(toReturns(adjusted).inputs).toEqual(series.inputs);
    const halved = (cells) => cells.map((cell, day) => (day < 700 ? 2 * cell : cell));
    const columns = Object.fromEntries(
      Object.entries(history.columns).map(([name, cells]) => [name, halved(cells)]),
    );
    const corrections = [{ kind: 'split', date: history.dates[700], ratio: 2 }];
    const split = toReturns({ ...history, values: halved(history.values), columns }, { corrections });
    expectWithin(nextDay(fit(split, AUTO)), nextDay(summarise(withRange, series)), 1e-6);
  });

  test('with a wrong high, of any size, never moves the volatility by a tenth unannounced', () => {
    const without = nextDay(
      summarise(withRange, toReturns(changed({ high: history.columns.high.with(-1, null) })), 1),
    );
    const codes = [1.01, 1.02, 1.03, 1.05, 1.1, 1.5, 10].map((factor) => {
      const spoilt = changed({ high: lastTimes(history.columns.high, factor) });
      const summary = summarise(withRange, toReturns(spoilt), 1);
      const findings = [...summary.warnings, ...dataFindings(spoilt, {})].filter(
        ({ dates }) => dates?.[0] === history.dates.at(-1),
      );
      if (findings[0]?.code !== 'unusual-input')
        expectWithin(nextDay(summary), without, findings.length ? 1e-9 : 0.11);
      return findings[0]?.code;
    });
    expect(codes).toContain('unusual-input');
    expect(codes.slice(-3)).toEqual(['wild-bar', 'wild-bar', 'wild-bar']);
  });

  test.each([-3, -6, -9])('that is wide because the price moved by %d volatilities is no finding', (move) => {
    const open = history.values.at(-2);
    const close = open * Math.exp((move * nextDay(summarise(withRange, series, 1))) / 100);
    const cells = { open, high: open, low: close, close };
    const columns = Object.fromEntries(
      Object.entries(cells).map(([name, cell]) => [name, history.columns[name].with(-1, cell)]),
    );
    const fallen = toReturns({ ...history, values: history.values.with(-1, close), columns });
    expect(codesOf(summarise(withRange, fallen, 1))).not.toContain('unusual-input');
  });

  test('gives no variance that is negative or not a number, whatever its cells', () => {
    const cell = fc.option(
      fc.oneof(fc.double({ min: 90, max: 110, noNaN: true }), fc.constantFrom(0, -1, 1e300)),
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(cell, cell, cell, cell), { minLength: 1 }), (rows) => {
        const [open, high, low, close] = [0, 1, 2, 3].map((at) => rows.map((row) => row[at]));
        const { variances } = readBars(
          { dates: null, values: rows.map(() => 100), columns: { open, high, low, close } },
          false,
        );
        expect(
          variances.every((variance) => variance === null || (variance > 0 && variance < Infinity)),
        ).toBe(true);
      }),
      { seed: 1 },
    );
  });
});

describe('a column', () => {
  const keeping = (isKept) =>
    toReturns(changed({ high: history.columns.high.map((cell, day) => (isKept(day) ? cell : null)) }));
  const onCloses = nextDay(fit(toReturns(history, { closesOnly: true }), AUTO));

  test.each([
    ['starts late', (day) => day > 900, 'input-gaps', ['close', 'range']],
    ['has gaps', (day) => day % 7 !== 3, 'input-gaps', ['close', 'range']],
    ['has just stopped', (day) => day < 1490, 'input-stopped', ['close', 'range']],
    ['stopped long ago', (day) => day < 1000, 'input-stopped', ['close']],
    ['has only just begun', (day) => day > 1470, 'input-unused', ['close']],
  ])('that %s is handled, and said', (_, isKept, code, inputs) => {
    const summary = fit(keeping(isKept), AUTO);
    expect([codesOf(summary), summary.inputs]).toEqual([[code], inputs]);
    expectWithin(nextDay(summary), onCloses, inputs.length > 1 ? 0.3 : 1e-12);
  });

  test('is taken up by the next full update', () => {
    const before = fitPosterior(firstDays(toReturns(history, { closesOnly: true }), 1400), AUTO);
    expect(updatePosterior(before, series)).toMatchObject({ step: 'refit', model: { inputs: ['range'] } });
  });

  test('stays with its days when a program cuts the dates and values alone', () => {
    const tail = { ...series, dates: series.dates.slice(-300), values: series.values.slice(-300) };
    expect(observationsOf(tail).range).toEqual(observationsOf(series).range.slice(-300));
  });
});

test('bars that are flat or swapped throughout say why they are not used', () => {
  const { high, low, close } = history.columns;
  const said = (columns) =>
    dataFindings(changed(columns), {}).find(({ code }) => code === 'unusable-bars')?.message;
  expect(said({ high: low, low: high })).toMatch(/the high is below the low/);
  expect(said({ high: close, low: close })).toMatch(/the high equals the low/);
  expect(said({})).toBeUndefined();
});
