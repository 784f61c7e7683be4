// What a trader's statement and questions bring: untidy marks, missing terms, and contracts written on one line.
import { describe, expect, test } from 'vitest';
import type { Position } from '../../src/engine/portfolio/types';
import { codesOf, curve, EURUSD, prepare, price, rate, riskOf, STOCK } from './market';

const PUT: Position = {
  instrument: 'QLMT',
  type: 'put',
  exercise: 'european',
  quantity: 10,
  multiplier: 100,
  strike: 100,
  expiry: '2026-06-27',
  impliedVolatility: 25,
};
const warningsOf = (...given: Parameters<typeof riskOf>): string[] =>
  codesOf({
    warnings: riskOf(...given).warnings.filter(
      ({ severity, code }) => severity === 'warning' && code !== 'no-fit',
    ),
  });

describe('a mark below the least value', () => {
  const deep = { ...PUT, strike: 140, expiry: '2025-07-25', exercise: 'american' } as const;

  test('by a few cents is taken as it is, with no warning', () => {
    expect(riskOf([{ ...deep, price: 39.8 }], [STOCK]).positions[0].value).toBeCloseTo(39_800, 6);
    expect(warningsOf([{ ...deep, price: 39.8 }], [STOCK])).toEqual([]);
    expect(() => riskOf([{ ...deep, price: 39 }], [STOCK])).toThrow(
      /below the option's intrinsic value of 40/,
    );
  });

  test('that interest would explain is taken as it is until the rate is given', () => {
    // At 4% the least value is 140 exp(−0.04) − 100 = 34.5.
    const put = { ...PUT, strike: 140, price: 36 };
    expect(riskOf([put], [STOCK]).positions[0].value).toBeCloseTo(36_000, 6);
    expect(riskOf([put], [STOCK], { interestRate: 4 }).positions[0].value).toBeCloseTo(36_000, 2);
    expect(() => riskOf([put], [STOCK], { interestRate: 1 })).toThrow(/below the option's intrinsic value/);
  });
});

test('a handful of options with no multiplier is a warning, since they are likely to be contracts', () => {
  const codes = (quantity: number): string[] =>
    warningsOf([{ ...PUT, multiplier: null, quantity }], [STOCK], { interestRate: 0 });
  expect(codes(-20)).toEqual(['contracts-or-units']);
  expect(codes(-2000)).toEqual([]);
});

test('an option that is valued on a series of another scale is a warning, and a cheap far one is not', () => {
  const codes = (terms: Partial<Position>): string[] =>
    warningsOf([{ ...PUT, expiry: '2025-09-26', ...terms }], [STOCK], { interestRate: 0 });
  expect(codes({ strike: 9.5, price: 0.25 })).toContain('strike-out-of-scale');
  expect(codes({ type: 'call', strike: 400, price: 18 })).toContain('strike-out-of-scale');
  expect(codes({ strike: 40, price: 0.05 })).not.toContain('strike-out-of-scale');
});

describe('a what-if', () => {
  const instruments = [STOCK, EURUSD, price('DRXW', 50, 7), ...curve()];
  const settings = { currency: 'USD', interestRate: 3 };
  const stock = { instrument: 'QLMT', value: 1e5 };

  test.each<[string, Position]>([
    [
      'EURUSD 16 Sep 2025 1.24 forward',
      { instrument: 'EURUSD', type: 'forward', strike: 1.24, expiry: '2025-09-16' },
    ],
    [
      'Treasury 4.25% 15MAY35 bond @ 97.5',
      { instrument: 'Treasury', type: 'bond', coupon: 4.25, maturity: '2035-05-15', price: 97.5 },
    ],
    [
      'QLMT 19DEC25 90 P @ 4.2',
      { instrument: 'QLMT', type: 'put', strike: 90, expiry: '2025-12-19', multiplier: 100, price: 4.2 },
    ],
  ])('in %s gives the VaR of the book that holds it', (instrument, terms) => {
    const quantity = terms.type === 'put' ? 10 : 1e6;
    const tried = prepare([stock], instruments, settings).tryTrade([{ instrument, quantity }]);
    const held = riskOf([stock, { ...terms, quantity }], instruments, settings);
    expect(tried.headline.var / held.headline.var).toBeCloseTo(1, 6);
  });

  test("moves the greeks by the trade's own, also on a stock that had no options", () => {
    const book = prepare([PUT, { instrument: 'DRXW', value: 1e5 }], instruments, settings);
    const trade = { instrument: 'DRXW 19DEC25 50 C @ 4', quantity: -10 };
    const { greeks } = book.tryTrade([trade]);
    const call = { instrument: 'DRXW 19DEC25 50 C', price: 4, quantity: -10 };
    const own = riskOf([call], instruments, settings).positions[0].greeks;
    for (const key of ['delta', 'vega'] as const)
      expect(Number(greeks?.after[key]) - Number(greeks?.before[key])).toBeCloseTo(Number(own?.[key]), 6);
    expect(prepare([stock], instruments).tryTrade([stock]).greeks).toBeUndefined();
  });
});

describe('a shock to the curve', () => {
  const flat = ['UST 1Y', 'UST 2Y'].map((name, at) => rate(name, 4, at));
  const profitOf = (positions: Position[], interestRate?: number): number =>
    prepare(positions, [STOCK, EURUSD, ...flat], { currency: 'USD', zeroRates: true, interestRate }).shock(
      [{ instrument: 'curve', move: 100, unit: 'bp' }],
      'still',
    ).profit;
  const discounting = Math.exp(-0.05) - Math.exp(-0.04);

  test('moves a put less a call as it moves the discounted strike', () => {
    const conversion = [PUT, { ...PUT, type: 'call', quantity: -10 }];
    expect(profitOf(conversion)).toBeCloseTo(1000 * 100 * discounting, 0);
    expect(profitOf(conversion, 4)).toBeCloseTo(0, 6);
  });

  test("moves a forward's leg in that curve's currency", () => {
    const forward = {
      instrument: 'EURUSD',
      type: 'forward',
      quantity: 1e6,
      strike: 1.2,
      expiry: '2026-06-27',
    };
    expect(profitOf([forward])).toBeCloseTo(-1.2e6 * discounting, 4);
  });
});

test('a book none of whose names has prices says so once for each name', () => {
  const positions = ['AAA', 'BBB', 'AAA'].map((instrument) => ({ instrument, value: 1 }));
  expect(() => riskOf(positions, [STOCK], { skipUnknown: true })).toThrow(
    /no prices for "AAA", "BBB", which leaves/,
  );
});
