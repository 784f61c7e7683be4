// Synthetic series, each with a kind of trouble that users of VaR tools report. Most are clean.csv, changed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { json, text, volcast } from './in-process';

const CLEAN_VAR = 2.08;

const file = (name: string) => join(import.meta.dirname, 'cases', `${name}.csv`);
const fit = (name: string, ...options: string[]) => json('fit', file(name), ...options);
const varOf = ({ risk }, horizon = 1) =>
  risk.find((each) => each.horizon === horizon && each.level === 0.99).var;
const volatilityOf = ({ forecast }) => forecast.days[0].volatility.mean;
const said = ({ warnings }, severity: string) =>
  warnings
    .filter((each) => each.severity === severity)
    .map(({ message }) => message)
    .join('\n');
const rowsOf = (name: string) =>
  readFileSync(file(name), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

function expectWithin(value: number, expected: number, share: number) {
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThan(share);
}

test('a clean series has no finding, under the default model and under auto', async () => {
  const result = await fit('clean');
  expectWithin(varOf(result), CLEAN_VAR, 0.01);
  expect(result.warnings).toEqual([]);
  expect(said(await fit('clean', '--model', 'auto'), 'warning')).toBe('');
});

test('one jump does not turn decimal returns into percent', async () => {
  const { series } = await json('inspect', file('decimal-returns-with-a-jump'));
  expect(series[0].unit).toBe('decimal');
  expect(varOf(await fit('decimal-returns-with-a-jump'))).toBeGreaterThan(1);
});

test('a crawling peg has the volatility of its noise under auto, and a warning with a zero mean', async () => {
  expectWithin(volatilityOf(await fit('steady-drift', '--model', 'auto')), 0.02, 0.25);
  expect(said(await fit('steady-drift'), 'warning')).toMatch(/drift/i);
});

describe('days without trading are no evidence of calm', () => {
  test('filled weekends', async () => {
    const result = await fit('weekends-filled');
    expectWithin(varOf(result), CLEAN_VAR, 0.01);
    expect(result.forecast.daysPerYear).toBe(252);
    expect([said(result, 'note'), said(result, 'warning')]).toEqual([
      expect.stringMatching(/weekend|Saturday/),
      '',
    ]);
  });

  test('a suspension years ago', async () => {
    const result = await fit('old-suspension');
    expectWithin(varOf(result), CLEAN_VAR, 0.02);
    expect(said(result, 'warning')).toBe('');
  });

  test('a suspension that goes on', async () => {
    const result = await fit('still-suspended');
    expect(varOf(result)).toBeGreaterThan(0.99 * CLEAN_VAR);
    expect(said(result, 'warning')).toContain('has not moved for 45 days');
  });
});

test("a short position's backtest is the long one's of the mirrored series", async () => {
  const exceptions = ({ levels }) => levels.map((level) => level.exceptions);
  const quick = ['--dist', 'normal', '--start', '2025-01-02'];
  const short = await json('backtest', file('sharp-rallies'), '--short', ...quick);
  expect(exceptions(short)).toEqual(
    exceptions(await json('backtest', file('sharp-rallies-mirrored'), ...quick)),
  );
  expect(short.verdict).toContain('short position');
});

test('a backtest on two cores gives what it gives on one', async () => {
  const run = (jobs) =>
    json('backtest', '--sample', '--from', '2018-01-02', '--start', '2019-09-03', '--short', '--jobs', jobs);
  expect(await run('2')).toEqual(await run('1'));
});

test.each(['recent-bad-tick', 'recent-small-split'])(
  '%s is warned of, with its date and the VaR without it',
  async (name) => {
    const clean = rowsOf('clean');
    const rows = rowsOf(name);
    const move = (prices: string[][], i: number) => Math.log(Number(prices[i][1]) / Number(prices[i - 1][1]));
    const [date] = rows.find((_, i) => i > 0 && Math.abs(move(rows, i) - move(clean, i)) > 0.05);
    const message = said(await fit(name), 'warning');
    expect(message).toContain(date);
    const figures = [...message.matchAll(/(\d+\.\d+)%/g)].map(([, figure]) => Number(figure));
    expect(
      figures.some((figure) => Math.abs(figure / CLEAN_VAR - 1) < 0.15),
      message,
    ).toBe(true);
  },
);

test('simple returns give the figures of their prices, and a warning where they are taken for log returns', async () => {
  const fromPrices = varOf(await fit('volatile-prices'));
  expectWithin(varOf(await fit('volatile-simple-returns', '--returns', 'simple')), fromPrices, 1e-4);
  expect(said(await fit('volatile-simple-returns'), 'warning')).toContain('--returns simple');
});

test('people read a loss as a share of the position, with its cap, and JSON keeps the log return', async () => {
  const year = ['--horizon', '252', '--level', '0.99'];
  const logLoss = varOf(await fit('volatile-prices', ...year), 252);
  expect(logLoss).toBeGreaterThan(200);
  const long = await text('fit', file('volatile-prices'), ...year);
  expect(long).toContain(` 252 days 99% ${(100 * (1 - Math.exp(-logLoss / 100))).toFixed(2)}% `);
  expect(long).not.toMatch(/capped/i);
  expect(await text('fit', file('volatile-prices'), ...year, '--short', '--position', '100')).toMatch(
    / capped 900\.00% .* Capped: .* 10 times the price/,
  );
});

test.each([
  ['weekly', 'week', 52, [7, 7]],
  ['monthly', 'month', 12, [28, 33]],
])('%s data keep their own periods', async (name, period, inYear, [fewest, most]) => {
  const result = await fit(name);
  const { asOf, days, daysPerYear, terms } = result.forecast;
  expect([daysPerYear, terms.at(-1).horizon]).toEqual([inYear, inYear]);
  const step = (Date.parse(days[0].date) - Date.parse(asOf)) / 86_400_000;
  expect(step >= fewest && step <= most).toBe(true);
  const printed = await text('fit', file(name));
  expect(printed).toContain(` ${(volatilityOf(result) * Math.sqrt(inYear)).toFixed(1)}% `);
  expect(printed).toMatch(new RegExp(`${period}s ahead`, 'i'));
  expect(printed).not.toMatch(/\b(days?|daily)\b/i);
  expect((await json('backtest', file(name), '--dist', 'normal', '--refit-every', '500')).verdict).toContain(
    `${period}s`,
  );
});

test("a smoothed fund's ten days spread as its returns do under auto, and are warned of otherwise", async () => {
  expectWithin(varOf(await fit('smoothed-fund', '--model', 'auto'), 10), 4, 0.2);
  expect(said(await fit('smoothed-fund'), 'warning')).toMatch(/--mean ar1|--model auto/);
});

test.each(['yield-through-zero', 'positive-yield'])('%s is a level, read in basis points', async (name) => {
  expect((await json('inspect', file(name))).series[0].kind).toBe('level');
  expectWithin(varOf(await fit(name)), CLEAN_VAR / 20, 0.01);
  expect(await text('fit', file(name))).toMatch(/ 1 day 99% 10\.4 bp /);

  const { side, risk } = await fit(name, '--dv01', '500');
  expect(side).toBe('short');
  expectWithin(risk[2].money.var, 500 * 100 * varOf(await fit(name, '--short')), 1e-9);
});

test('a mistyped year is left out with a warning', async () => {
  const result = await fit('mistyped-year');
  expect(result.forecast.asOf).toBe(rowsOf('clean').at(-1)[0]);
  expect(said(result, 'warning')).toContain('2052');
});

test('a price has no DV01', async () => {
  const { status, stderr } = await volcast('fit', file('clean'), '--dv01', '500');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--values level')]);
});
