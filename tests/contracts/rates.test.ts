import { expect, test } from 'vitest';
import { curvesAmong, tenorOf } from '../../src/engine/contracts/curve/names';
import { parseInterestRate } from '../../src/engine/contracts/interest';
import { prepareBook } from '../../src/engine/portfolio';
import type { Instrument, Position } from '../../src/engine/portfolio/types';
import {
  AS_OF,
  codesOf,
  curve,
  DATES,
  EURUSD,
  numbersIn,
  prepare,
  price,
  rate,
  riskOf,
  shocked,
  STOCK,
} from './market';
import quantLib from './quantlib.json';

const CURVE = curve();
const NOTE: Position = {
  instrument: 'Note',
  type: 'bond',
  quantity: 1e6,
  coupon: 4.3,
  maturity: '2035-06-27',
};

test("accrued interest, yield, DV01 and a rise of 100 bp are QuantLib's", () => {
  for (const { expected, ...terms } of quantLib.bonds) {
    const book = prepare([{ ...NOTE, quantity: 100, ...terms } as Position], CURVE);
    const [held] = book.risk({ horizons: [1] }).positions;
    expect(held.accrued).toBeCloseTo(expected.accrued, 5);
    expect(held.value).toBeCloseTo(terms.price + expected.accrued, 5);
    expect(held.yield).toBeCloseTo(expected.yield, 5);
    expect(Math.abs((held.dv01 ?? NaN) / expected.dv01 - 1)).toBeLessThan(0.03);
    expect(
      Math.abs(shocked(book, { curve: 1 }) / (expected.afterRiseOf100bp - terms.price) - 1),
    ).toBeLessThan(0.03);
    expect(held.keyRates?.reduce((sum, { dv01 }) => sum + dv01, 0)).toBeCloseTo(held.dv01 ?? NaN, 10);
  }
});

test('a bond that pays its par yield is worth par, and its DV01 lies at its own tenor', () => {
  const [{ value, dv01, keyRates }] = riskOf([NOTE], CURVE).positions;
  expect((value ?? NaN) / 1e6).toBeCloseTo(1, 3);
  expect((keyRates?.find(({ tenor }) => tenor === '10Y')?.dv01 ?? NaN) / (dv01 ?? NaN)).toBeCloseTo(1, 1);
  const hedged = riskOf([NOTE, { instrument: 'UST 10Y', dv01: -(dv01 ?? NaN) }], CURVE);
  expect(hedged.headline.var).toBeLessThan(0.05 * hedged.positions[0].alone.var);
  expect(hedged.curves?.[0].dv01).toBeCloseTo(0, 6);
});

test('zero rates discount continuously', () => {
  const strip = { ...NOTE, coupon: 0, maturity: '2030-06-26' };
  expect(riskOf([strip], CURVE, { zeroRates: true }).net).toBeCloseTo(1e6 * Math.exp(-0.038 * 5), 4);
});

test('a foreign bond bears the currency risk of its value, as does a value beside a DV01', () => {
  for (const held of [
    { ...NOTE, price: 100 },
    { instrument: 'UST 10Y', value: 1e6, dv01: 800 },
  ]) {
    const book = prepare([{ ...held, currency: 'USD' }], [...CURVE, EURUSD], { currency: 'EUR' });
    expect(shocked(book, { EURUSD: 25 })).toBeCloseTo(-160_000, 4);
    expect(shocked(book, { 'UST 10Y': 0.01 }) / -640).toBeCloseTo(1, 1);
  }
});

test('a spread series moves a bond as its curve does', () => {
  const book = prepare([{ ...NOTE, price: 95, spread: 'BBB spread' }], [...CURVE, rate('BBB spread', 1, 30)]);
  expect(shocked(book, { 'BBB spread': 0.5 }) / shocked(book, { curve: 0.5 })).toBeCloseTo(1, 1);
});

test("a bond's P&L from one close to the next is the change in its value, interest included", () => {
  const positions = [{ ...NOTE, maturity: '2033-02-15', price: 98, date: DATES.at(-6) }];
  const before = prepareBook({ name: 'desk', positions }, CURVE, { asOf: DATES.at(-6) });
  const { profit, causes } = before.pnlUntil(AS_OF);
  expect(Math.abs(riskOf(positions, CURVE).net - before.risk().net - profit)).toBeLessThan(
    0.03 * Math.abs(causes.rate) + 200,
  );
  expect(causes.time / ((1e6 * 0.046 * 7) / 365)).toBeCloseTo(1, 1);
});

test('a tenor that has been discontinued is left out of the curve', () => {
  const ended = rate('UST 15Y', 9, 40);
  const series = { ...ended.series, dates: DATES.slice(1, 400), values: ended.series.values.slice(0, 399) };
  const long = { ...NOTE, maturity: '2042-06-27' };
  expect(riskOf([long], [...CURVE, { ...ended, series }]).net).toBe(riskOf([long], CURVE).net);
});

test("a bond takes its currency's curve, the one that it names, or that of the file that it names", () => {
  const both = [...CURVE, ...curve('Bund '), EURUSD];
  const curveOf = (held: Partial<Position>, instruments = both): string | undefined =>
    riskOf([{ ...NOTE, ...held }], instruments, { currency: 'EUR' }).positions[0].curve;
  expect([curveOf({}), curveOf({ currency: 'USD' }), curveOf({ curve: 'ust' })]).toEqual([
    'Bund',
    'UST',
    'UST',
  ]);
  const bare = curve('').map((tenor) => ({ ...tenor, source: 'treasuries.csv' }));
  expect(curveOf({ curve: 'treasuries' }, bare)).toBe('Yield curve');
  expect(() => curveOf({ curve: 'Gilts' }, bare)).toThrow(
    /row 1, column Curve: The curve "Gilts" has no tenors/,
  );
  expect(() => curveOf({}, [STOCK])).toThrow(/row 1, column Curve: A bond is valued on a curve/);
});

test("bare tenors from a file of Treasuries are no euro curve, for a bond or for a forward's interest", () => {
  const inEuros = (held: Position, source: string): string[] =>
    codesOf(
      riskOf([held], [...curve('').map((tenor) => ({ ...tenor, source })), EURUSD], {
        currency: 'EUR',
        interestRate: { USD: 4 },
      }),
    );
  const forward = {
    instrument: 'EURUSD',
    type: 'forward',
    quantity: 1e6,
    strike: 1.25,
    expiry: '2025-12-29',
  };
  expect(inEuros(NOTE, 'treasury-curve.csv')).toContain('foreign-curve');
  expect(inEuros({ ...NOTE, currency: 'USD' }, 'treasury-curve.csv')).not.toContain('foreign-curve');
  expect(inEuros(NOTE, 'all yields.csv')).not.toContain('foreign-curve');
  expect(inEuros(forward, 'treasury-curve.csv')).toContain('no-interest-rate');
  expect(inEuros(forward, 'all yields.csv')).not.toContain('no-interest-rate');
});

test('a matured bond is a finding, and missing terms name their column', () => {
  const risk = riskOf([NOTE, { ...NOTE, maturity: AS_OF }], CURVE);
  expect(codesOf(risk)).toContain('expired-contract');
  expect(numbersIn(risk).every(Number.isFinite)).toBe(true);
  expect(() => riskOf([{ ...NOTE, coupon: null }], CURVE)).toThrow(/row 1, column Coupon/);
  expect(() => riskOf([{ ...NOTE, frequency: 5 }], CURVE)).toThrow(/row 1, column Frequency/);
  expect(() => riskOf([{ instrument: 'UST 10Y', type: 'bond', quantity: 1e6 }], CURVE)).toThrow(/face value/);
  expect(codesOf(riskOf([{ instrument: 'UST 10Y', quantity: 1e6 }], CURVE))).toContain('face-or-sensitivity');
});

test('a bond with a price series of its own is quoted in percent of its face', () => {
  expect(
    riskOf([{ instrument: 'R33', type: 'bond', quantity: 1e5 }], [price('R33', 98.5, 5)]).net,
  ).toBeCloseTo(98_500, 6);
});

test('a future is worth nothing, and only its P&L is in its currency', () => {
  const held = { instrument: 'QLMT', type: 'future', quantity: 10, multiplier: 1000, currency: 'USD' };
  const book = prepare([held], [STOCK, EURUSD], { currency: 'EUR' });
  expect(book.risk().positions[0]).toMatchObject({ value: 0, exposure: 800_000 });
  expect(shocked(book, { EURUSD: 25 })).toBe(0);
  expect(shocked(book, { EURUSD: 25, QLMT: -10 })).toBeCloseTo(-64_000, 6);
});

test('a forward is two discounted legs, and hedges the currency that it sells', () => {
  const sold = { instrument: 'EUR/USD', type: 'forward', quantity: -1e6, strike: 1.3, expiry: '2026-06-27' };
  const interestRate = { USD: 4, EUR: 2 };
  const dollars = 1e6 * (1.3 * Math.exp(-0.04) - 1.25 * Math.exp(-0.02));
  expect(riskOf([sold], [EURUSD], { interestRate }).net).toBeCloseTo(dollars, 6);
  expect(riskOf([sold], [EURUSD], { interestRate, currency: 'EUR' }).net).toBeCloseTo(dollars / 1.25, 6);
  const cash = { instrument: 'Cash', currency: 'EUR', value: 1e6 * Math.exp(-0.02) };
  expect(riskOf([sold, cash], [EURUSD], { interestRate, currency: 'USD' }).headline.var).toBeCloseTo(0, 6);
  expect(() => riskOf([{ ...sold, strike: 130 }], [EURUSD])).toThrow(
    /row 1, column Strike: 130 is far from today's rate/,
  );
});

test.each(['USD', 'EUR'])(
  'in %s, a forward that is worth nothing has the VaR of its foreign leg as cash',
  (currency) => {
    const bought = {
      instrument: 'EURUSD',
      type: 'forward',
      quantity: 1e6,
      strike: 1.2501,
      expiry: '2025-09-26',
    };
    const leg = currency === 'USD' ? { currency: 'EUR', value: 1e6 } : { currency: 'USD', value: -1.2501e6 };
    const [ofForward, ofCash] = [bought, { instrument: 'Cash', ...leg }].map(
      (held) => riskOf([held], [EURUSD], { currency }).risk,
    );
    for (const [at, { var: loss }] of ofCash.entries()) expect(ofForward[at].var / loss).toBeCloseTo(1, 6);
  },
);

test('a future has the VaR of its notional, and a par bond that of its DV01', () => {
  const ratios = (first: Position, second: Position, instruments: Instrument[]): number[] => {
    const [own, other] = [first, second].map((held) => riskOf([held], instruments).risk);
    return own.map((figure, at) => figure.var / other[at].var);
  };
  const sold = { instrument: 'QLMT', value: -1e6 };
  for (const ratio of ratios({ ...sold, type: 'future' }, sold, [STOCK])) expect(ratio).toBeCloseTo(1, 6);
  const dv01 = riskOf([NOTE], CURVE).positions[0].dv01;
  for (const ratio of ratios(NOTE, { instrument: 'UST 10Y', dv01 }, CURVE)) expect(ratio).toBeCloseTo(1, 1);
});

test('tenors are found in the names of series', () => {
  const years = {
    '3m': 0.25,
    '10 Yr': 10,
    DGS10: 10,
    DGS3MO: 0.25,
    'UST 2Y yield (%)': 2,
    '1.5 Month': 0.125,
    USGG30YR: 30,
  };
  for (const [name, term] of Object.entries(years)) expect(tenorOf(name)?.years).toBe(term);
  for (const name of ['S&P 500', 'MMM', '3MX', 'VIX3M', 'SPX IV 3M', '7203.T'])
    expect(tenorOf(name)).toBeNull();
  const curves = curvesAmong(['DGS10', 'DGS3MO', 'Bund 2Y', 'Bund 10Y', 'AAPL']);
  expect(
    curves.map(({ name, currency, tenors }) => [name, currency, ...tenors.map(({ label }) => label)]),
  ).toEqual([
    ['Bund', 'EUR', '2Y', '10Y'],
    ['DGS', 'USD', '3M', '10Y'],
  ]);
});

test('an interest rate is one number, or one for each currency', () => {
  expect(['4.3%', 'usd=4.3, EUR=-0.5', 'USD', '4,3', ''].map(parseInterestRate)).toEqual([
    4.3,
    { USD: 4.3, EUR: -0.5 },
    null,
    null,
    null,
  ]);
});
