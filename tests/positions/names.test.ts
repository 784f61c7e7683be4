import { describe, expect, test } from 'vitest';
import { mappingsIn } from '../../src/cli/options/positions';
import { instrumentsNeeded, prepareBook } from '../../src/engine/portfolio';
import { SeriesFinder } from '../../src/engine/portfolio/matching/finder';
import type { Book, BookRisk, Instrument, Position } from '../../src/engine/portfolio/types';
import { expectWithin } from '../engine/support/checks';
import { bookOf, instrument, normals } from '../portfolio/simulated';

const series = (name: string, last: number, seed = 1): Instrument =>
  instrument(name, Array.from({ length: 400 }, normals(seed)), { last });
const [QLMT, EURUSD] = [series('QLMT', 50), series('EURUSD', 1.25, 2)];
const riskOf = (positions: Position[], market: Instrument[], rest: Partial<Book> = {}): BookRisk =>
  prepareBook(bookOf(positions, rest), market).risk();
const doubtsOf = ({ warnings }: BookRisk): string[] =>
  warnings.filter(({ severity }) => severity === 'warning').map(({ code }) => code);

describe('a name is matched only where one series fits', () => {
  const finder = new SeriesFinder([
    'BRK-B',
    'VOD.L',
    'AAPL',
    '0700.HK',
    'SAN.MC',
    'SAN.PA',
    'MRW.DE',
    'US0000000101',
    'Quillmont',
    'Merck KGaA',
  ]);

  test.each([
    ['brk.b', 'BRK-B'],
    ['BRK B', 'BRK-B'],
    ['BRKB', 'BRK-B'],
    ['BRK/B US Equity', 'BRK-B'],
    ['VOD', 'VOD.L'],
    ['VOD LN Equity', 'VOD.L'],
    ['NASDAQ:AAPL', 'AAPL'],
    ['700', '0700.HK'],
    ['SAN FP', 'SAN.PA'],
    ['QUILLMONT CORP.', 'Quillmont'],
    ['SAN', undefined],
    ['VOD US Equity', undefined],
    ['AAPL.MX', undefined],
    ['BRK.A', undefined],
    ['Merck & Co', undefined],
  ])('%s is %s', (name, wanted) => expect(finder.find(name)?.series).toBe(wanted));

  test("by another column, unless two disagree; and never against the row's currency", () => {
    expect(finder.find('X', ['US0000000101'])).toEqual({ series: 'US0000000101', by: 'other-name' });
    expect(finder.find('X', ['US0000000101', 'AAPL'])).toBeUndefined();
    expect([finder.find('MRW', [], 'EUR')?.series, finder.find('MRW', [], 'USD')]).toEqual([
      'MRW.DE',
      undefined,
    ]);
  });

  test('two companies with one ticker are both named', () => {
    const both = [
      { instrument: 'QLMT', quantity: 1, currency: 'USD', aliases: ['QUILLMONT'] },
      { instrument: 'QLMT', quantity: 1, currency: 'EUR', aliases: ['QUELL SE'] },
    ];
    expect(riskOf(both, [QLMT, EURUSD], { currency: 'USD' }).warnings[0].message).toMatch(
      /rows 1, 2: .*"QUILLMONT" in USD, and "QUELL SE" in EUR/,
    );
    expect(
      doubtsOf(
        riskOf(both, [QLMT, EURUSD], { currency: 'USD', mappings: [{ name: 'Quell SE', to: 'cash' }] }),
      ),
    ).toEqual([]);
  });
});

describe('a name with no prices', () => {
  const held = { instrument: 'QLMT', value: 99_500 };

  test('refuses the book, unless it may be skipped', () => {
    const book = bookOf([held, { instrument: 'NEW', value: 500 }], { skipUnknown: false });
    expect(() => instrumentsNeeded(book, ['QLMT'])).toThrow(/row 2: No series is named "NEW".*"skipUnknown"/);
    expect(() => instrumentsNeeded({ ...book, skipUnknown: true }, ['OTHER'])).toThrow(
      /no position to model/,
    );
  });

  test("is listed with its share of the gross value, in the book's currency, and changes no figure", () => {
    const risk = riskOf([held, { instrument: 'NEW', value: -400, currency: 'EUR' }], [QLMT, EURUSD], {
      currency: 'USD',
      skipUnknown: true,
    });
    expect(risk.notModelled).toEqual([
      { instrument: 'NEW', rows: [2], value: -500, reason: 'No series has this name' },
    ]);
    expect([risk.notModelledShare, risk.gross, doubtsOf(risk)]).toEqual([0.005, 99_500, []]);
    expect(risk.headline).toEqual(riskOf([held], [QLMT]).headline);
  });

  test.each([
    ['above 1%', { instrument: 'NEW', quantity: 20, price: 60 }],
    ['of unknown size', { instrument: 'NEW', quantity: 1 }],
    ['a derivative', { instrument: 'QLMT', type: 'swap', value: 1 }],
  ])('warns if it is %s', (_, position) => {
    expect(doubtsOf(riskOf([held, position], [QLMT], { skipUnknown: true }))).toEqual(['not-modelled']);
  });

  test('a proxy has its beta times the volatility of its series, and its specific risk beside that', () => {
    // The book's model is fitted to simulated specific moves, and so needs some years of them.
    const long = instrument('QLMT', Array.from({ length: 1500 }, normals(1)));
    const volatility = (beta: number, specificRisk: number): number =>
      riskOf([{ instrument: 'NEW', value: 1e6 }], [long], {
        mappings: [{ name: 'new', to: 'proxy', series: 'qlmt', beta, specificRisk }],
      }).volatility.mean;
    expectWithin(volatility(2, 0), 2 * volatility(1, 0), 0.03);
    expectWithin(volatility(1, 30), Math.hypot(volatility(1, 0), 3e5 / Math.sqrt(252)), 0.15);
  });

  test('mappings are written on the command line as NAME=TARGET', () => {
    expect(mappingsIn('A=B,Acme, Inc=EURUSD=X,GC=F=Gold:0.9:12.5,M=cash,N=none,V=V.L@GBX')).toEqual([
      { name: 'A', to: 'series', series: 'B' },
      { name: 'Acme, Inc', to: 'series', series: 'EURUSD=X' },
      { name: 'GC=F', to: 'proxy', series: 'Gold', beta: 0.9, specificRisk: 12.5 },
      { name: 'M', to: 'cash' },
      { name: 'N', to: 'not-modelled' },
      { name: 'V', to: 'series', series: 'V.L', currency: 'GBX' },
    ]);
  });
});

describe('the gross value, worked out by hand', () => {
  const yen = [{ instrument: 'HOSHI', quantity: 1000, currency: 'JPY' }];
  const [HOSHI, THRN] = [series('HOSHI', 3000), series('THRN.L', 450)];
  const flat = instrument('GOVXX', new Array<number>(400).fill(0), { last: 1, options: null });

  test.each<[string, Position[], Instrument[], Partial<Book>, number, string[]]>([
    [
      'yen per dollar under the name JPY/USD',
      yen,
      [HOSHI, series('JPY/USD', 150, 2)],
      { currency: 'USD' },
      20_000,
      [],
    ],
    [
      'francs for 100 yen',
      yen,
      [HOSHI, series('JPY', 0.6, 2)],
      { currency: 'CHF', ratesAgainst: 'CHF', ratesInverted: true },
      18_000,
      [],
    ],
    [
      'a rate near 1 that the converted values show to be upside down',
      [
        {
          instrument: 'QLMT',
          quantity: 100,
          price: 50,
          currency: 'USD',
          converted: { value: 4000, currency: 'EUR' },
        },
      ],
      [QLMT, series('USD/EUR', 1.25, 2)],
      {},
      4000,
      [],
    ],
    [
      'dollar cash beside the rate called USD',
      [{ instrument: 'USD', value: 1e7, currency: 'USD' }],
      [series('USD', 1.25)],
      { currency: 'EUR', ratesAgainst: 'EUR' },
      8e6,
      [],
    ],
    [
      'cash beside a share called CASH',
      [
        { instrument: 'QLMT', quantity: 10 },
        { instrument: 'Cash', quantity: 500 },
      ],
      [QLMT, series('CASH', 75)],
      {},
      1000,
      [],
    ],
    [
      'a dollar sign in a euro book',
      [{ instrument: 'QLMT', value: 125, currencySign: '$' }],
      [QLMT, EURUSD],
      { currency: 'EUR' },
      100,
      [],
    ],
    [
      'a dollar sign in a Canadian book',
      [{ instrument: 'QLMT', value: 125, currencySign: '$' }],
      [QLMT],
      { currency: 'CAD' },
      125,
      [],
    ],
    [
      'a London ticker with no currency',
      [{ instrument: 'THRN.L', quantity: 1000 }],
      [THRN, series('EURGBP', 0.9, 2)],
      { currency: 'EUR' },
      5000,
      ['currency-by-listing'],
    ],
    [
      'a price in pounds beside a series in pence',
      [{ instrument: 'THRN', quantity: 1000, price: 4.4, currency: 'GBP' }],
      [THRN],
      {},
      4500,
      [],
    ],
    [
      'a series mapped with the currency of its prices',
      [{ instrument: 'T', quantity: 1000, currency: 'GBP' }],
      [THRN],
      { mappings: [{ name: 'T', to: 'series', series: 'THRN.L', currency: 'GBX' }] },
      4500,
      [],
    ],
    [
      'a converted value with no quantity',
      [{ instrument: 'QLMT', currency: 'USD', converted: { value: 800, currency: 'EUR' } }],
      [QLMT, EURUSD],
      { currency: 'USD' },
      1000,
      [],
    ],
    [
      'a quantity from before a split',
      [{ instrument: 'QLMT', quantity: 10, price: 500 }],
      [QLMT],
      {},
      500,
      ['price-differs'],
    ],
    [
      'a money fund',
      [
        { instrument: 'QLMT', quantity: 10 },
        { instrument: 'GOVXX', quantity: 200 },
      ],
      [QLMT, flat],
      {},
      700,
      [],
    ],
    [
      'a value in yen that is in dollars already',
      [{ instrument: 'HOSHI', value: 15_000, quantity: 750, currency: 'JPY' }],
      [HOSHI, series('USDJPY', 150, 2)],
      { currency: 'USD' },
      100,
      ['values-seem-converted'],
    ],
    [
      'a bond with terms, its own prices and no curve',
      [{ instrument: 'R33', type: 'bond', quantity: 1000, coupon: 3.5, maturity: '2099-01-15' }],
      [series('R33', 98.5)],
      {},
      985,
      [],
    ],
    [
      'positions dated long after the prices',
      [{ instrument: 'QLMT', value: 5 }],
      [QLMT],
      { date: '2099-04-28' },
      5,
      ['positions-date'],
    ],
  ])('%s', (_, positions, market, choices, gross, doubts) => {
    const risk = riskOf(positions, market, choices);
    expect(risk.gross).toBeCloseTo(gross, 6);
    expect([doubtsOf(risk), risk.headline.var > 0]).toEqual([doubts, true]);
  });
});
