import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { pricesOf, Simulation } from '../portfolio/simulated';
import { csv, weekdays } from '../workspace/prices';
import { expectRefusal, json, volcast } from './volcast';

const folder = mkdtempSync(join(tmpdir(), 'volcast-portfolio-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const dates = weekdays(401);
const [a, b, c, d] = new Simulation({ count: 4, correlation: 0.3, alpha: 0.05, beta: 0.9 }).run(400);
const columns = {
  Acme: pricesOf(a),
  'Big Co': pricesOf(b),
  'EURUSD=X': pricesOf(
    c.map((value) => value / 4),
    1.1,
  ),
  Bund: pricesOf(d, 3),
};
const prices = write('prices.csv', csv(dates, columns));
const positions = write(
  'desks.csv',
  'Book,Instrument,Value,Quantity,DV01,Currency\nOne,acme,,1000,,USD\nOne,Big Co,-50000,,,EUR\nTwo,Bund,,,100,EUR\nTwo,Acme,20000,,,EUR\n',
);
const run = ['portfolio', positions, '--prices', prices, '--currency', 'EUR', '--model', 'garch'];

test('portfolio answers every question for each book, as of --to', async () => {
  const period = `${dates[10]}..${dates[20]}`;
  const asked = [
    '--scenario',
    period,
    '--shock',
    'Big Co=-10 EURUSD=X=0,Acme=0%',
    '--trade',
    'Big Co=50000',
    '--hedges',
    '--backtest',
    '--allocate',
    'min-es',
  ];
  const { books } = await json(...run, '--to', dates[390], ...asked);
  const [one, two] = books;
  const { Acme, Bund, 'Big Co': big, 'EURUSD=X': euro } = columns;
  const value = (1000 * Acme[390]) / euro[390];
  expect(one).toMatchObject({
    name: 'One',
    asOf: dates[390],
    currency: 'EUR',
    gross: expect.closeTo(value + 50_000, 5),
  });
  expect(one.scenarios.slice(0, 2)).toMatchObject([
    {
      name: period,
      profit: expect.closeTo(
        value * ((Acme[20] / euro[20]) * (euro[10] / Acme[10]) - 1) - 50_000 * (big[20] / big[10] - 1),
        5,
      ),
    },
    { name: 'Big Co=-10,EURUSD=X=0,Acme=0', profit: expect.closeTo(5000, 5) },
  ]);
  expect(one.afterTrade.risk[2].var).toBeCloseTo(one.positions[0].alone.var, 4);
  expect(one.allocation[0].value + one.allocation[1].value).toBeCloseTo(one.gross, 2);
  expect(one.correlation.names.toSorted()).toEqual(['Acme', 'Big Co', 'EURUSD=X']);
  expect(one.backtest.days.at(-1).date).toBe(dates[390]);
  expect(one.hedges.length).toBeGreaterThan(1);
  for (const { after } of one.hedges) expect(after.var).toBeLessThan(one.headline.var);
  // A DV01 says that the series is a yield.
  expect(two.positions[0]).toMatchObject({ value: null, dv01: 100 });
  expect(two.scenarios[0].profit).toBeCloseTo(
    -1e4 * (Bund[20] - Bund[10]) + 2e4 * (Acme[20] / Acme[10] - 1),
    5,
  );
});

test("the workspace's instruments give the same figures as their files", async () => {
  const workspace = ['--workspace', join(folder, 'workspace')];
  const one = write('one.csv', 'Instrument,Value\nAcme,1000000\nBig Co,-200000\nTotal,800000\n');
  await expectRefusal(['portfolio', one, ...workspace], /is empty. Give the prices with --prices/);
  expect(existsSync(workspace[1])).toBe(false);
  await json('add', prices, '--all', '--model', 'garch', ...workspace);
  const to = ['--to', dates[350]];
  const [stored, read, text] = await Promise.all([
    json('portfolio', one, ...workspace, ...to),
    json('portfolio', one, '--prices', prices, '--model', 'garch', '--jobs', '2', ...to),
    volcast('portfolio', one, ...workspace),
  ]);
  expect(stored.books[0].risk).toEqual(read.books[0].risk);
  expect(text.stdout).toMatch(
    /^one, as of 2024-06-28: 2 positions, gross 1,200,000, net 800,000\nNext day: 99% VaR [\d,]+/,
  );
});

test('what cannot be answered is refused, with its row or its option', async () => {
  await Promise.all([
    expectRefusal(
      ['portfolio', write('typo.csv', 'Instrument,Value\nAcme,1\nAmce,2\n'), '--prices', prices],
      /typo.csv, row 3: No series is named "Amce". The nearest: "Acme"/,
    ),
    expectRefusal(
      ['portfolio', positions, '--prices', prices],
      /rows 2, 3: The positions are in USD, EUR.* --currency/,
    ),
    expectRefusal(
      [...run, '--prices', write('again.csv', csv(dates, columns))],
      /Both .*prices.csv and .*again.csv hold/,
    ),
    expectRefusal([...run, '--shock', 'Acme'], /NAME=PERCENT/),
    expectRefusal([...run, '--target-volatility', '10'], /--target-volatility needs --allocate/),
  ]);
});

test.each(['beside another', 'in its own file'])(
  'a price below zero, %s, is read with --as-level',
  async (where) => {
    const Oil = columns.Acme.map((price, t) => price - columns.Acme[200] - (t === 200 ? 1 : 0));
    const isAlone = where === 'in its own file';
    const market = write('Oil.csv', csv(dates, isAlone ? { Price: Oil } : { Oil, Acme: columns.Acme }));
    const book = write('barrels.csv', 'Instrument,Quantity\nOil,1000\nAcme,10\n');
    const args = ['portfolio', book, '--prices', market, '--model', 'garch', '--values', 'price'];
    if (isAlone) args.push('--prices', prices);
    await expectRefusal(args, /Oil is zero or below on \d{4}-.* --as-level "Oil"/);
    const { books } = await json(...args, '--as-level', 'Oil', '--scenario', `${dates[199]}..${dates[200]}`);
    const made =
      1000 * (Oil[200] - Oil[199]) + 10 * columns.Acme[400] * (columns.Acme[200] / columns.Acme[199] - 1);
    expect(books[0].scenarios[0].profit).toBeCloseTo(made, 4);
  },
);
