import { describe, expect, test } from 'vitest';
import { backtestBook, prepareBook } from '../../src/engine/portfolio';
import type { Position } from '../../src/engine/portfolio/types';
import {
  AS_OF,
  codesOf,
  curve,
  DATES,
  EURUSD,
  numbersIn,
  prepare,
  price,
  riskOf,
  shocked,
  STOCK,
} from './market';
import quantLib from './quantlib.json';

const PUT: Position = {
  instrument: 'QLMT',
  type: 'put',
  exercise: 'european',
  quantity: 10,
  multiplier: 100,
  strike: 100,
  expiry: '2025-09-26',
  impliedVolatility: 25,
};
const IMPLIED = price('QLMT IV', 20, 3, 4);
const NO_INTEREST = { interestRate: 0 };

/** Black and Scholes at the money with no interest, where 2Φ(x) − 1 is a short series. */
function atTheMoney(volatility: number, years: number): number {
  const x = (volatility * Math.sqrt(years)) / 2;
  return (200 / Math.sqrt(2 * Math.PI)) * (x - x ** 3 / 6 + x ** 5 / 40 - x ** 7 / 336);
}

test("values, greeks and a fall of 20% are QuantLib's", () => {
  for (const { spot, rate, volatility, expected, ...terms } of quantLib.options) {
    const position = { instrument: 'QLMT', quantity: 1, impliedVolatility: volatility, ...terms } as Position;
    const book = prepare([position], [{ ...STOCK, last: spot }], { interestRate: rate });
    const [{ value, greeks }] = book.risk({ horizons: [1] }).positions;
    const tolerance = terms.exercise === 'european' ? 1e-6 : 1e-3;
    expect(Math.abs((value ?? NaN) - expected.price)).toBeLessThan(tolerance);
    expect(Math.abs(expected.price + shocked(book, { QLMT: -20 }) - expected.afterFallOf20)).toBeLessThan(
      2 * tolerance,
    );
    expect(greeks?.delta).toBeCloseTo(expected.delta, 2);
    expect(greeks?.gamma).toBeCloseTo(expected.gamma, 2);
    expect(greeks?.vega).toBeCloseTo(expected.vega, 3);
  }
});

describe('implied volatility', () => {
  test('comes from a price', () => {
    const [held] = riskOf(
      [{ ...PUT, impliedVolatility: null, price: atTheMoney(0.3, 91 / 365) }],
      [STOCK],
      NO_INTEREST,
    ).positions;
    expect(held.impliedVolatility).toBeCloseTo(30, 5);
    expect(held.label).toBe('QLMT 26 Sep 2025 100 put');
  });

  test("from an earlier day's price is that day's, though the underlying has since moved", () => {
    const then = 100 * Math.exp(-(STOCK.series.values.at(-1) ?? NaN) / 100);
    const quoted = { strike: then, price: (atTheMoney(0.3, 92 / 365) * then) / 100, date: DATES.at(-2) };
    expect(riskOf([{ ...PUT, ...quoted }], [STOCK], NO_INTEREST).positions[0].impliedVolatility).toBeCloseTo(
      30,
      5,
    );
  });

  test('is that of a series named X IV, whose moves are damped beside a number', () => {
    const alone = prepare([{ ...PUT, impliedVolatility: null }], [STOCK, IMPLIED], NO_INTEREST);
    expect(shocked(alone, { 'QLMT IV': 50 })).toBeCloseTo(
      1000 * (atTheMoney(0.3, 91 / 365) - atTheMoney(0.2, 91 / 365)),
      4,
    );
    const damped = 0.25 * 1.5 ** Math.sqrt(30 / 91);
    const both = prepare([PUT], [STOCK, IMPLIED], NO_INTEREST);
    expect(shocked(both, { 'QLMT IV': 50 })).toBeCloseTo(
      1000 * (atTheMoney(damped, 91 / 365) - atTheMoney(0.25, 91 / 365)),
      4,
    );
    expect(codesOf(both.risk())).not.toContain('modelled-volatility');
  });

  test('with no history is modelled, so that a straddle risks several days of decay, and the result says so', () => {
    const risk = riskOf([PUT, { ...PUT, type: 'call' }], [STOCK], NO_INTEREST);
    expect(risk.headline.var).toBeGreaterThan(-5 * (risk.options?.greeks.theta ?? NaN));
    expect(codesOf(risk)).toContain('modelled-volatility');
  });

  test("follows the series that the underlying's other options name, in a what-if too", () => {
    const instruments = [STOCK, price('VXQ', 20, 3, 4)];
    const [bought, sold] = [
      { ...PUT, price: 5, impliedVolatility: 'VXQ' },
      { ...PUT, price: 5, impliedVolatility: null, quantity: -10 },
    ];
    const flat = riskOf([bought, sold], instruments, NO_INTEREST);
    expect(flat.positions.map(({ volatilitySeries }) => volatilitySeries)).toEqual(['VXQ', 'VXQ']);
    expect(flat.headline.var).toBeCloseTo(0, 2);
    expect(prepare([bought], instruments, NO_INTEREST).tryTrade([sold]).headline.var).toBeCloseTo(0, 2);
  });

  test('that is not given at all is the forecast, with a warning', () => {
    const risk = riskOf([{ ...PUT, impliedVolatility: null }], [STOCK], NO_INTEREST);
    expect(risk.positions[0].impliedVolatility).toBeCloseTo(risk.positions[0].toExpiry?.forecast ?? NaN, 8);
    expect(risk.positions[0].volatilityAssumed).toBe(true);
    expect(risk.warnings.find(({ code }) => code === 'forecast-as-implied')?.severity).toBe('warning');
  });

  test("that is not given leaves the VaR allowing for a market's level above the forecast", () => {
    const soldPut = { ...PUT, strike: 90, quantity: -10, impliedVolatility: null };
    const unknown = riskOf([soldPut], [STOCK], NO_INTEREST);
    const forecast = unknown.positions[0].impliedVolatility ?? NaN;
    const at = (multiple: number): number =>
      riskOf([{ ...soldPut, impliedVolatility: multiple * forecast }], [STOCK], NO_INTEREST).headline.var;
    expect(unknown.headline.var).toBeGreaterThan(at(1.1));
    expect(unknown.headline.var).toBeLessThan(at(1.6));
  });

  test('that is not given keeps put-call parity, and a loss within the premium', () => {
    const put = { ...PUT, impliedVolatility: null };
    const legs = [
      { ...put, type: 'call' },
      { ...put, quantity: -10 },
      { instrument: 'QLMT', quantity: -1000 },
    ];
    const parity = riskOf(legs, [STOCK], NO_INTEREST);
    expect(Math.abs(parity.headline.var)).toBeLessThan(1e-4 * parity.positions[2].alone.var);
    const bought = prepare([{ ...put, expiry: '2025-07-03' }], [STOCK]).risk({ horizons: [1, 10] });
    for (const { es } of bought.risk) expect(es).toBeLessThanOrEqual(1.0001 * bought.net);
  });
});

describe('an option on a crossed exchange rate', () => {
  const rates = [STOCK, EURUSD, price('EURJPY', 125, 5, 0.5)];
  const yenPut = { ...PUT, instrument: 'USDJPY', quantity: 1e6, multiplier: 1 };
  const summaryOf = (...positions: Position[]) =>
    riskOf(positions, rates, { currency: 'EUR', ...NO_INTEREST }).options;

  test("does not count a euro fund's dollar stocks in its delta or in the grid", () => {
    expect(summaryOf(yenPut, { instrument: 'QLMT', value: 5e6, currency: 'USD' })).toEqual(summaryOf(yenPut));
  });

  test('counts a forward on the same pair', () => {
    const forward = { instrument: 'USDJPY', type: 'forward', quantity: 1e6, strike: 100, expiry: PUT.expiry };
    const [hedged, alone] = [summaryOf(yenPut, forward), summaryOf(yenPut)];
    expect((hedged?.greeks.delta ?? NaN) - (alone?.greeks.delta ?? NaN)).toBeCloseTo(1e6 / 1.25, 0);
  });

  test('moves by the full step of the grid beside an option on one of its legs', () => {
    const euroPut = { ...yenPut, instrument: 'EURUSD', strike: 1.25 };
    const fall = (...positions: Position[]): number => summaryOf(...positions)?.grid.profits[1][0] ?? NaN;
    expect(fall(yenPut, euroPut)).toBeCloseTo(fall(yenPut) + fall(euroPut), 2);
  });
});

test('a shock to volatility is in points, of all options or of one underlying, and fills the grid', () => {
  const book = prepare([PUT, { ...PUT, instrument: 'DRXW' }], [STOCK, price('DRXW', 100, 4)], NO_INTEREST);
  const gain = 1000 * (atTheMoney(0.35, 91 / 365) - atTheMoney(0.25, 91 / 365));
  expect(shocked(book, { vol: 10 })).toBeCloseTo(2 * gain, 4);
  expect(shocked(book, { 'vol:DRXW': 10 })).toBeCloseTo(gain, 4);
  expect(book.shock([{ instrument: 'vol', move: 10 }]).profit).toBeCloseTo(2 * gain, 4);
  const { priceMoves = [], volatilityMoves = [], profits = [] } = book.risk().options?.grid ?? {};
  expect(profits[volatilityMoves.indexOf(10)][priceMoves.indexOf(-5)]).toBeCloseTo(
    shocked(book, { vol: 10, QLMT: -5, DRXW: -5 }),
    0,
  );
});

test('a bought option loses no more than its premium over any horizon, even one that it expires within', () => {
  const risk = prepare([{ ...PUT, expiry: '2025-07-03' }], [STOCK]).risk({ horizons: [1, 10] });
  for (const { var: loss, es } of risk.risk)
    expect(Math.max(loss, es)).toBeLessThanOrEqual(1.0001 * risk.net);
  expect((risk.risk.at(-1)?.var ?? NaN) / risk.net).toBeCloseTo(1, 1);
});

test('a call, a sold put and the sold stock have no risk together, and their components add up', () => {
  const legs = [
    { ...PUT, type: 'call' },
    { ...PUT, quantity: -10 },
    { instrument: 'QLMT', quantity: -1000 },
  ];
  const risk = riskOf(legs, [STOCK], NO_INTEREST);
  expect(Math.abs(risk.headline.var)).toBeLessThan(1e-4 * risk.positions[2].alone.var);
  expect(risk.options?.greeks.delta).toBeCloseTo(0, 2);
  const covered = riskOf(legs.slice(1), [STOCK], NO_INTEREST);
  expect(covered.positions[0].contribution.var + covered.positions[1].contribution.var).toBeCloseTo(
    covered.headline.var,
    6,
  );
});

test('one small option changes the VaR of a book of stocks by little', () => {
  const stock = { instrument: 'QLMT', value: 1e7 };
  const [without, withOption] = [[stock], [stock, { ...PUT, quantity: 1 }]].map(
    (held) => riskOf(held, [STOCK]).risk,
  );
  for (const [at, { var: loss }] of without.entries()) expect(withOption[at].var / loss).toBeCloseTo(1, 2);
});

test('a what-if in a symbol or a held contract is the book that holds it', () => {
  const book = prepare([PUT], [STOCK, IMPLIED]);
  const bought = { instrument: 'QLMT  251219C00110000', quantity: 5 };
  expect(book.tryTrade([bought]).headline.var).toBeCloseTo(
    riskOf([PUT, bought], [STOCK, IMPLIED]).headline.var,
    6,
  );
  expect(book.tryTrade([{ instrument: 'QLMT 26 Sep 2025 100 put', quantity: -10 }]).headline.var).toBeCloseTo(
    0,
    2,
  );
});

test('an option on a currency earns its interest, and one on a future costs nothing to carry', () => {
  const difference = (terms: Partial<Position>, others: Position[] = []): number => {
    const legs = [{ ...PUT, ...terms, type: 'call' }, { ...PUT, ...terms, quantity: -10 }, ...others];
    return riskOf(legs, [STOCK, EURUSD], { currency: 'USD', interestRate: { USD: 4, EUR: 2 } }).net / 1000;
  };
  const [dollar, euro] = [0.04, 0.02].map((rate) => Math.exp((-rate * 91) / 365));
  expect(difference({ instrument: 'EURUSD', strike: 1.2 })).toBeCloseTo(1.25 * euro - 1.2 * dollar, 10);
  expect(difference({ strike: 90 }, [{ instrument: 'QLMT', type: 'future', quantity: 1 }])).toBeCloseTo(
    10 * dollar,
    10,
  );
});

test("interest is the currency's curve, and a missing one is a finding", () => {
  const legs = [
    { ...PUT, type: 'call' },
    { ...PUT, quantity: -10 },
  ];
  const risk = riskOf(legs, [STOCK, ...curve()], { currency: 'USD' });
  expect(risk.net / 1000).toBeCloseTo(100 - 100 / (1 + (0.044 * 91) / 365), 3);
  expect(codesOf(risk)).not.toContain('no-interest-rate');
  expect(codesOf(riskOf(legs, [STOCK, EURUSD, ...curve()], { currency: 'EUR' }))).toContain(
    'no-interest-rate',
  );
});

test("the backtest holds today's moneyness and term, at each day's implied volatility", () => {
  const flat = { ...STOCK, series: { ...STOCK.series, values: STOCK.series.values.with(-1, 0) } };
  const positions = [{ ...PUT, impliedVolatility: 'QLMT IV' }];
  const { days } = backtestBook({ name: 'desk', positions, ...NO_INTEREST }, [flat, IMPLIED], {
    start: DATES.at(-30),
  });
  const before = 0.2 * Math.exp(-(IMPLIED.series.values.at(-1) ?? NaN) / 100);
  expect(days.at(-1)?.profit).toBeCloseTo(
    1000 * (atTheMoney(0.2, 91 / 365 - 1 / 252) - atTheMoney(before, 91 / 365)),
    1,
  );
});

test("a day's P&L is the change in value, with nothing from a modelled volatility", () => {
  const book = { name: 'desk', positions: [PUT], ...NO_INTEREST };
  const before = prepareBook(book, [STOCK], { asOf: DATES.at(-2) });
  const { profit, causes } = before.pnlUntil(AS_OF);
  expect(profit).toBeCloseTo(1000 * atTheMoney(0.25, 91 / 365) - before.risk().net, 4);
  expect(causes.volatility).toBe(0);
  expect(causes.time).toBeLessThan(0);
});

test('rows with the same terms are added up, and others are not', () => {
  const { positions } = riskOf([PUT, { ...PUT, strike: 95 }, PUT], [STOCK]);
  expect(positions.map(({ rows }) => rows)).toEqual([[1, 3], [2]]);
  expect(positions[0].notional).toBe(200_000);
});

test('an expired option is a finding, and no figure is NaN', () => {
  for (const expiry of [AS_OF, '2025-01-17']) {
    const risk = riskOf([{ ...PUT, expiry }], [STOCK]);
    expect(codesOf(risk)).toContain('expired-contract');
    expect(risk.headline.var).toBe(0);
    expect(numbersIn(risk).every(Number.isFinite)).toBe(true);
  }
  const extremes = [
    { strike: 1e-3 },
    { strike: 1e7 },
    { expiry: '2025-06-28' },
    { expiry: '2075-01-01' },
    { impliedVolatility: 900 },
    { impliedVolatility: 0.1 },
    { price: 0, strike: 20 },
    { quantity: 0 },
  ];
  const held = extremes.flatMap((terms) =>
    ['call', 'put'].map((type): Position => ({
      ...PUT,
      exercise: 'american',
      dividendYield: 3,
      ...terms,
      type,
    })),
  );
  const risk = riskOf(
    held.filter(({ type, price }) => type === 'put' || price === undefined),
    [STOCK],
    { interestRate: 5 },
  );
  expect(numbersIn(risk).every(Number.isFinite)).toBe(true);
});

test.each<[Partial<Position>, RegExp]>([
  [{ strike: null }, /row 2, column Strike: An option needs a strike/],
  [{ strike: -5 }, /row 2, column Strike: -5 cannot be right/],
  [{ expiry: '2025-02-30' }, /row 2, column Expiry: 2025-02-30 is not a date/],
  [
    { strike: 120, price: 15 },
    /row 2, column Price: A price of 15 is below the option's intrinsic value of 20/,
  ],
  [{ price: 450 }, /row 2, column Price: A price of 450 is more than the option can be worth/],
  [{ impliedVolatility: 'VIX' }, /row 2, column Implied volatility: No series is named "VIX"/],
  [{ quantity: null }, /row 2, column Quantity/],
])('bad terms %j are refused by their row and column', (terms, message) => {
  expect(() => riskOf([PUT, { ...PUT, ...terms }], [STOCK], NO_INTEREST)).toThrow(message);
});
