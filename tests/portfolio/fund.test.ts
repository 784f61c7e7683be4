import fc from 'fast-check';
import { expect, test } from 'vitest';
import { portfolio, prepareBook } from '../../src';
import { exposuresOf } from '../../src/engine/fund/exposure';
import { withHistory } from '../../src/engine/fund/history';
import { aligned, regress } from '../../src/engine/fund/regression';
import { checkRules } from '../../src/engine/fund/rules';
import { treeOf } from '../../src/engine/fund/tree';
import { treeTable } from '../../src/tables/fund';
import { weekdays } from '../workspace/prices';
import { Simulation } from './simulated';

const DAYS = 400;
const NAV = 10_000_000;
const dates = weekdays(DAYS);
const returns = new Simulation({ count: 4, correlation: 0.4, alpha: 0.05, beta: 0.9 }).run(DAYS);
const instruments = ['A', 'B', 'C', 'Index'].map((name, i) => ({
  series: { name, dates, values: [...returns[i]] },
  posterior: null,
  last: 100,
}));
const desks = {
  name: 'Desks',
  positions: [
    { instrument: 'A', value: 4e6, group: 'Equity / Europe/Banks' },
    { instrument: 'B', value: -1e6, group: 'Equity/Europe' },
    { instrument: 'C', value: 2e6, group: 'Equity/US' },
    { instrument: 'A', value: -5e5, group: 'Hedges' },
    { instrument: 'Cash', value: 3e6 },
  ],
};
const ask = async (request, books = [desks]) =>
  (await portfolio(books, instruments, { horizons: [1], ...request })).books[0];
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const simple = (i: number) => [...returns[i]].slice(-250).map((value) => Math.expm1(value / 100));
const covariance = (x: number[], y: number[]) =>
  sum(x.map((value, t) => (value - sum(x) / x.length) * (y[t] - sum(y) / y.length))) / (x.length - 1);

test("a node's standalone VaR is that of a book of its positions alone", async () => {
  const { tree } = await ask({});
  expect(tree.map(({ path }) => path).sort()).toEqual([
    '',
    'Equity',
    'Equity/Europe',
    'Equity/Europe/Banks',
    'Equity/US',
    'Hedges',
  ]);
  const alone = prepareBook({ name: 'Europe', positions: desks.positions.slice(0, 2) }, instruments).risk({
    horizons: [1],
  });
  const europe = tree.find(({ path }) => path === 'Equity/Europe');
  expect(europe).toMatchObject({ count: 2, gross: 5e6, net: 3e6, limit: null });
  expect(europe.standalone.var / alone.headline.var).toBeCloseTo(1, 2);
});

test('the components of every level of any tree add up to the level above', () => {
  const position = fc.record({
    steps: fc.array(fc.constantFrom('a', 'b', 'a b'), { maxLength: 3 }),
    part: fc.integer({ min: -99, max: 99 }),
  });
  fc.assert(
    fc.property(fc.array(position, { minLength: 1, maxLength: 12 }), (held) => {
      const positions = held.map(({ steps, part }) => ({
        ...{ instrument: 'X', group: steps.join('/') || null, value: 1, alone: { var: 1, es: 1 } },
        contribution: { var: part, es: 0, volatility: 0 },
      }));
      const risk = {
        positions,
        headline: { var: sum(held.map(({ part }) => part)), es: 0 },
        basis: { daysPerYear: 252 },
      };
      const tree = treeOf(risk, () => ({ var: 1, es: 1 }));
      const { rows } = treeTable(risk, { tree, nav: null, limitChecks: [] });
      const under = (prefix: string) =>
        rows.filter(({ path }) => path.startsWith(prefix) && !path.slice(prefix.length).includes('/'));
      const total = (nodes) => sum(nodes.map(({ contribution }) => contribution.var));
      if (rows.length > 0) expect(total(under(''))).toBe(risk.headline.var);
      for (const node of rows.filter(({ path }) => under(`${path}/`).length > 0))
        expect(total(under(`${node.path}/`))).toBe(node.contribution.var);
    }),
    { seed: 24 },
  );
});

test('each kind of limit reads its own figure, and warns before it is breached', async () => {
  const book = await ask({
    nav: NAV,
    shocks: [[{ instrument: 'A', move: -10 }]],
    others: 'still',
    limits: [
      { measure: 'gross', amount: 75, ofNav: true },
      { measure: 'net', on: 'hedges', amount: 1e6 },
      { measure: 'name', amount: 30, ofNav: true },
      { measure: 'stress', amount: 380_000 },
      { measure: 'var', on: 'Equity/US', amount: 1000 },
    ],
  });
  const check = (measure: string) => book.limitChecks.find((each) => each.measure === measure);
  // A limit that is just reached is not breached, and cash is no exposure.
  expect(check('gross')).toMatchObject({ figure: 7.5e6, limit: 7.5e6, status: 'warning' });
  expect(check('net')).toMatchObject({ on: 'Hedges', figure: 5e5, used: 0.5, status: 'ok' });
  expect(check('name')).toMatchObject({ largest: 'A', figure: 3.5e6, limit: 3e6, status: 'breach' });
  expect(check('stress')).toMatchObject({ figure: expect.closeTo(350_000, 3), status: 'warning' });
  expect(book.tree.find(({ path }) => path === 'Equity/US')).toMatchObject({
    limit: 1000,
    standalone: { var: check('var').figure },
  });
});

test.each([
  [{ limits: [{ measure: 'var', on: 'Equities', amount: 5 }] }, /no group "Equities"\. It has .*"Equity"/],
  [{ limits: [{ measure: 'var', amount: 2, ofNav: true }] }, /share of the NAV, and the book has none/],
  [{ rules: 'ucits' }, /has none/],
  [{ nav: -1 }, /NAV must be above 0/],
  [{ nav: NAV, benchmark: 'Indx' }, /No series is named "Indx"/],
  [{ betas: ['A', 'a'] }, /moved just as the others did/],
])('%j is refused with its cause', (request, cause) => expect(ask(request)).rejects.toThrow(cause));

test('three times the benchmark has a beta of 3, and fails the relative VaR test', async () => {
  const geared = { name: 'Geared', positions: [{ instrument: 'Index', value: 3 * NAV }] };
  const { benchmark, rules } = await ask({ nav: NAV, benchmark: 'index', rules: 'ucits' }, [geared]);
  expect(benchmark.beta).toBeCloseTo(3, 9);
  expect(benchmark.relativeVar).toBeCloseTo(3, 2);
  expect(benchmark.trackingError).toBeCloseTo(200 * Math.sqrt(252 * covariance(simple(3), simple(3))), 6);
  expect(rules.checks[0]).toMatchObject({ id: 'relative-var', limit: 2, breached: true });
  expect(rules.checks.map(({ id }) => id)).not.toContain('absolute-var');
  expect(rules.checks.find(({ id }) => id === 'exceptions')).toMatchObject({
    unchecked: true,
    breached: false,
  });
});

test('a foreign index that a book holds is its benchmark with the same currency risk', async () => {
  const rate = { ...instruments[0], series: { ...instruments[0].series, name: 'EURUSD' }, last: 1.25 };
  const book = {
    name: 'Tracker',
    currency: 'EUR',
    positions: [{ instrument: 'Index', value: 1.25 * NAV, currency: 'USD' }],
  };
  const { books } = await portfolio([book], [...instruments, rate], {
    horizons: [1],
    nav: NAV,
    benchmark: 'Index',
  });
  expect(books[0].benchmark).toMatchObject({
    beta: expect.closeTo(1, 9),
    trackingError: expect.closeTo(0, 6),
  });
});

test('another book is a benchmark at the size of the NAV', async () => {
  const model = { name: 'Model', positions: [{ instrument: 'B', value: 100 }] };
  const { benchmark, rules, risk } = await ask(
    { nav: NAV, benchmark: 'Model', horizons: [20], levels: [0.99], rules: '18f-4' },
    [desks, model],
  );
  const pnl = simple(0).map((a, t) => 3.5e6 * a - 1e6 * simple(1)[t] + 2e6 * simple(2)[t]);
  expect(benchmark.beta).toBeCloseTo(covariance(pnl, simple(1)) / covariance(simple(1), simple(1)) / NAV, 9);
  const byId = Object.fromEntries(rules.checks.map((check) => [check.id, check]));
  expect(byId['var-of-nav'].value).toBeCloseTo((100 * risk[0].var) / NAV, 9);
  expect(byId.history).toMatchObject({ limit: 750, breached: true });
  // The short sales of A and B.
  expect(byId.leverage).toMatchObject({ value: 15, limit: 10 });
});

test('betas to the series that a book holds are its weights, and leave no specific risk', async () => {
  const { betas } = await ask({ nav: NAV, betas: ['A', 'B', 'C', 'Index'] });
  expect(betas.series.map(({ beta }) => beta)).toEqual(
    [0.35, -0.1, 0.2, 0].map((weight) => expect.closeTo(weight, 9)),
  );
  expect(betas.series[0].pnl).toBeCloseTo(35_000, 4);
  expect(betas.specific).toBeCloseTo(0, 9);
  const [x, y] = [simple(3), simple(0)];
  const squaredCorrelation = covariance(x, y) ** 2 / covariance(x, x) / covariance(y, y);
  expect(regress(y, [{ name: 'x', moves: x }])[0].share).toBeCloseTo(squaredCorrelation, 12);
});

test("a holiday in one market adds the other's two days together", () => {
  const whole = { dates: ['1', '2', '3', '4'], pnl: [1, 2, 4, 8] };
  expect(aligned(whole, { dates: ['1', '2', '4'], pnl: [10, 20, 30] })).toEqual([
    [2, 12],
    [20, 30],
  ]);
});

const contracts = {
  currency: 'USD',
  basis: { days: 800, daysPerYear: 252, standIns: [] },
  positions: [
    { instrument: 'SAP', type: 'stock', currency: 'EUR', value: 600, dv01: null },
    { instrument: 'EURUSD', type: 'forward', currency: 'USD', value: 0, exposure: -500, dv01: null },
    { instrument: 'SPX', type: 'future', currency: 'USD', value: 0, exposure: 300, dv01: null },
    { instrument: 'SPX', type: 'put', currency: 'USD', value: 10, exposure: -100, notional: 400, dv01: null },
    {
      instrument: 'Note',
      type: 'bond',
      currency: 'USD',
      value: 200,
      exposure: 210,
      dv01: 3,
      keyRates: [
        { tenor: '10Y', dv01: 2 },
        { tenor: '6M', dv01: 1 },
      ],
    },
    { instrument: 'UST 10Y yield', currency: 'USD', value: null, dv01: 5 },
  ],
};

test('a forward hedges a currency, and leverage counts notionals and deltas as each rule asks', () => {
  const { currency, type, tenor } = exposuresOf(contracts);
  expect(currency.find(({ name }) => name === 'EUR')).toEqual({
    name: 'EUR',
    long: 600,
    short: -500,
    net: 100,
  });
  expect(Object.fromEntries(type.map(({ name, net }) => [name, net]))).toEqual({
    stock: 600,
    forward: -500,
    future: 300,
    bond: 200,
    option: -100,
  });
  expect(tenor).toEqual([
    { tenor: '6M', dv01: 1 },
    { tenor: '10Y', dv01: 7 },
  ]);
  const values = (name) =>
    Object.fromEntries(
      checkRules(name, { risk: contracts, nav: 1000, bookVar: 201 }).checks.map(({ id, value, breached }) => [
        id,
        [value, breached],
      ]),
    );
  expect(values('ucits')).toEqual({
    'absolute-var': [20.1, true],
    history: [800, false],
    leverage: [120, false],
    commitment: [70, false],
  });
  expect(values('18f-4').leverage).toEqual([90, true]);
});

test('the record gives the age of a breach, the exceptions and the range of the year', () => {
  const ledger = [25, 10, 21, 22, 23, 24, 25, 26].map((varOfNav, day) => ({
    ...{ asOf: dates[day], var: 1, es: 1, limits: { var: null, es: null } },
    outcome: { days: 1, profit: day < 5 ? -2 : 0, var: 1 },
    fund: { varOfNav, breached: varOfNav > 20 ? ['gross', 'rule:var'] : [] },
  }));
  const fund = (name) =>
    withHistory(
      { limitChecks: [{ measure: 'gross', status: 'breach' }], rules: { name, checks: [] } },
      ledger,
    );
  const summary = (name) => fund(name).rules.checks.map(({ id, value, breached }) => [id, value, breached]);
  expect(fund('ucits').limitChecks[0]).toMatchObject({ days: 6, since: dates[2] });
  expect(summary('ucits')).toEqual([
    ['exceptions', 5, true],
    ['lowest-var', 10, false],
    ['highest-var', 26, false],
    ['mean-var', 22, false],
  ]);
  expect(summary('18f-4')).toEqual([
    ['exceptions', 5, false],
    ['breach-days', 6, true],
  ]);
});
