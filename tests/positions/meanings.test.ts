import { utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { prepareBook } from '../../src/engine/portfolio';
import type { Position } from '../../src/engine/portfolio/types';
import { previewPriceFile } from '../../src/imports';
import { previewPositions, readPositions } from '../../src/imports/positions';
import { bookOf, instrument, normals } from '../portfolio/simulated';
import { bytes, doubts, lines, rows, values } from './support';

const HEAD = 'Symbol,Quantity,Price,Market Value';
const currencies = async (text: string) => (await rows(text)).map(({ currency }) => currency);
const answers = async (text: string) =>
  (await previewPositions(bytes(text), 'desk.csv')).refusal?.question?.answers.map(({ value }) => value);

describe('a title says what no column does', () => {
  test.each([
    [
      [HEAD, 'Long Positions', 'A,10,5,50', 'Short Positions', 'B,10,2,20', 'Cash,,,7'],
      'A 50, B -20, Cash 7',
    ],
    [['Longs', HEAD, 'A,10,5,50', '', 'Securities sold short', HEAD, 'B,10,2,20'], 'A 50, B -20'],
    [['Short positions', HEAD, 'B,10,2,20', 'Total short,,,20', 'A,10,5,50'], 'B -20, A 50'],
    [[HEAD, 'Sold short', 'Equities', 'B,10,2,20', 'Funds', 'A,10,5,50'], 'B -20, A 50'],
    [[HEAD, 'Shorts', 'B,-10,2,-20', 'A,10,5,50'], 'B -20, A 50'],
    [[HEAD, 'A,10,5,50', '', 'Short Equity Positions (1)', 'B,10,2,20'], 'A 50, B -20'],
    [[HEAD, 'Options written', 'B250117C00150000,1,2,200'], 'B -200'],
    [['Short-term investments', HEAD, 'A,10,5,50'], 'A 50'],
    [['Schedule of investments (in thousands)', '', 'Security,Value', 'A,50'], 'A 50000'],
    [['Security,Sector,Value', ",,EUR '000", 'A,Banks,50'], 'A 50000'],
    [['Summary (in millions)', HEAD, 'A,10,5,50'], 'A 50'],
    [['In thousands', 'Security,Value (000)', 'A,50'], 'A 50000'],
    [[HEAD, 'REGISTER', 'A,10,5,50', 'Subtotal,,,50'], 'A 50'],
  ])('%j', async (text, wanted) => expect(await values(lines(...text))).toBe(wanted));

  test('of the currency, unless it is the name of a fund', async () => {
    const blocks = lines('Holdings in USD', HEAD, 'A,10,5,50', '', 'JPY', HEAD, 'B,10,900,9000');
    expect(await currencies(blocks)).toEqual(['USD', 'JPY']);
    for (const name of ['EUR Corporate Bond Fund', 'World Equity Fund (EUR)'])
      expect(await currencies(lines(name, HEAD, 'A,10,5,50'))).toEqual([null]);
    const based = lines('Base currency,EUR', '', 'Security,Currency,Value', 'A,JPY,900', 'B,EUR,800');
    expect(await answers(based)).toEqual(['EUR', 'own']);
  });

  test('a lone name is still refused where nothing shows it to be a title', async () => {
    await expect(rows(lines(HEAD, 'B', 'A,10,5,50'))).rejects.toThrow(/"B" has no value/);
  });
});

describe('a column that could change the meaning is used or asked about', () => {
  test('an amount beside a price may be a number of units', async () => {
    const bare = lines('Symbol,Amount,Price', 'A,100,230', 'B,50,410');
    expect(await answers(bare)).toEqual(['quantity=Amount', 'value=Amount']);
    expect((await rows(bare, { columns: { quantity: 'Amount' } }))[0]).toMatchObject({
      value: null,
      quantity: 100,
    });
    expect(await values(bare, { columns: { value: 'Amount' } })).toBe('A 100, B 50');
    expect(await values(lines('Coin,Balance,Price,USD Value', 'A,0.5,600,300'))).toBe('A 300');
    expect(await answers(lines('Coin,Balance,USD Value', 'A,0.5,300'))).toHaveLength(2);
    expect(await values(lines('Symbol,Amount', 'A,100'))).toBe('A 100');
  });

  test.each([
    ['Market Value MSEK', 2e6, 'SEK'],
    ['Market Value USDm', 2e6, 'USD'],
    ['Kurswert in TEUR', 2e3, 'EUR'],
    ['評価額(千円)', 2e3, 'JPY'],
    ['持仓市值(万元)', 2e4, null],
    ['Market Value (Rs Cr)', 2e7, null],
    ['Market Value (mil)', 2e6, null],
  ])('the unit of %s', async (heading, value, currency) => {
    expect(await rows(lines(`Name,${heading}`, 'A,2'))).toMatchObject([{ value, currency }]);
  });

  test('two columns of values', async () => {
    const text = lines('Ticker,Market Value Nov,Market Value Dec', 'A,20,23');
    expect(await answers(text)).toEqual(['value=Market Value Nov', 'value=Market Value Dec']);
  });

  test('a flag for short, a closed row, and the currency of a price or a sign', async () => {
    expect(await values(lines('Symbol,Value,Short?', 'A,5,N', 'B,7,Y'))).toBe('A 5, B -7');
    expect(await doubts(lines('Symbol,Status,Value', 'A,Open,5', 'B,Closed,7'))).toEqual(['closed-rows']);
    expect(await currencies(lines('Code,Units,Price (pence)', 'A,10,70'))).toEqual(['GBX']);
    expect(await currencies(lines('Code,Units,Price', 'A,10,€70', 'B,1,70p', 'C.SW,1,€9'))).toEqual([
      'EUR',
      'GBX',
      null,
    ]);
    expect(await currencies(lines('Code,Value', 'A,CA$70', 'B,S$70'))).toEqual(['CAD', 'SGD']);
  });
});

describe('the series check the units', () => {
  const market = ['A.JO', 'B'].map((name, seed) =>
    instrument(name, Array.from({ length: 300 }, normals(seed + 1)), { last: 2000 }),
  );
  const riskOf = (...positions: Position[]) => prepareBook(bookOf(positions), market).risk();

  test('Johannesburg quotes in cents, unless a multiplier says otherwise', () => {
    const held = { instrument: 'A.JO', quantity: 10, currency: 'ZAR' };
    expect(riskOf(held).gross).toBeCloseTo(200);
    expect(riskOf(held).warnings.map(({ code }) => code)).toContain('minor-units');
    expect(riskOf({ ...held, multiplier: 1 }).gross).toBeCloseTo(20_000);
  });

  test("a listing gives a quantity its currency, though the series' name has none", async () => {
    const rate = instrument('EURUSD', Array.from({ length: 300 }, normals(3)), { last: 1.25 });
    const held = { instrument: 'B US Equity', quantity: 10 };
    expect(prepareBook(bookOf([held], { currency: 'EUR' }), [market[1], rate]).risk().gross).toBeCloseTo(
      16_000,
    );
    const listed = await rows(lines('Symbol,Exchange,Quantity', 'B,NASDAQ,10'));
    expect(prepareBook(bookOf(listed, { currency: 'EUR' }), [market[1], rate]).risk().gross).toBeCloseTo(
      16_000,
    );
    const alone = prepareBook(bookOf([held, { instrument: 'B', quantity: 1 }], { currency: null }), [
      market[1],
    ]);
    expect(alone.risk().warnings.map(({ code }) => code)).not.toContain('currency-by-listing');
  });

  test('values in thousands that nothing announces', () => {
    const codes = (value: number) =>
      riskOf(...market.map(({ series }) => ({ instrument: series.name, quantity: 100, value }))).warnings.map(
        ({ code }) => code,
      );
    expect(codes(210)).toContain('values-seem-scaled');
    expect(codes(210_000)).not.toContain('values-seem-scaled');
  });
});

test.each([
  ['Date,Ticker,Quantity,Price', true],
  ['Date,Ticker,Market Value,Weight', true],
  ['Date,Ticker,Close,Market Value', false],
  ['Date,Ticker,Close,Volume', false],
])('a dropped table of five days headed %s is positions: %s', async (head, wanted) => {
  const days = [1, 2, 3, 4, 5].flatMap((day) =>
    ['A', 'B'].map((name) => `2024-07-0${day},${name},10${day},5${day}`),
  );
  expect((await previewPriceFile(bytes(lines(head, ...days)), 'dropped.csv')).isPositions).toBe(wanted);
});

test('a workbook with too many rows is told the stated limit', async () => {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet(Array.from({ length: 52_000 }, () => [1])));
  const file = write(book, { type: 'buffer', bookType: 'xlsx' }) as Buffer;
  await expect(readPositions(file, 'desk.xlsx')).rejects.toThrow(/limit of 50,000 rows/);
});

describe('a row says more than its size', () => {
  test('its own unit, which is applied once', async () => {
    const own = lines('Name,Value,Unit', 'A,5,thousands', 'B,1.1,EUR m', 'C,7,', 'D,9,1000 barrels');
    expect(await values(own)).toBe('A 5000, B 1100000, C 7, D 9');
    expect(await currencies(own)).toEqual([null, 'EUR', null, null]);
    expect(await values(lines('Name,Value (k),Unit', 'A,5,thousands'))).toBe('A 5000');
    expect(await values(lines('(in thousands)', 'Name,Value,Unit', 'A,5,thousands'))).toBe('A 5000');
    expect(await rows(lines('Name,Quantity,Unit', 'A,5,thousands'))).toMatchObject([{ quantity: 5000 }]);
    expect(await doubts(lines('Name,Quantity,Value,Unit', 'A,2,5,thousands'))).toEqual(['unit-applied']);
  });

  test('an exchange that tells no currency', async () => {
    const on = (exchange: string) => doubts(lines('Symbol,Exchange,Quantity', `B,${exchange},10`));
    expect(await on('TSE')).toEqual(['unknown-exchange']);
    expect(await on('NASDAQ')).toEqual([]);
  });

  test('a subtotal over its rows, but not a sum by chance', async () => {
    const sectors = lines(
      HEAD,
      'Banks,,,70',
      'A,10,5,50',
      'B,10,2,20',
      'Mining,,,30',
      'C,10,3,30',
      'Total,,,100',
    );
    expect(await values(sectors)).toBe('A 50, B 20, C 30');
    expect(await doubts(sectors)).toEqual([]);
    const bare = lines('Name,Value', 'Banks,70', 'A,50', 'B,20', 'Mining,30', 'C,30');
    expect(await values(bare, {}, ['A', 'B', 'C'])).toBe('A 50, B 20, C 30');
    expect(await values(lines('Name,Sector,Value', 'Banks,,50', 'A,Banks,50'))).toBe('A 50');
    const chance = lines('Name,Value', 'X,300', 'A,100', 'B,200');
    expect(await values(chance, {}, ['A', 'B'])).toBe('X 300, A 100, B 200');
  });
});

test('prices are offered as a remedy for an unknown name, and not for a swap', async () => {
  const market = [instrument('A', Array.from({ length: 300 }, normals(1)))];
  const remedy = async (row: string) => {
    const held = await rows(lines('Name,Type,Value', 'A,Stock,100', row));
    const { warnings } = prepareBook(bookOf(held, { skipUnknown: true }), market).risk();
    return warnings.find(({ code }) => code === 'not-modelled')?.message;
  };
  expect(await remedy('Z,Stock,50')).toContain('add its prices');
  expect(await remedy('IRS,Swap,50')).toContain('enter an equivalent position');
  expect(await remedy('IRS,Swap,50')).not.toContain('add its prices');
});

describe('sides that are written without a sign', () => {
  const marked = lines('Instrument,Value', 'QLMT,"12,000.50 CR"', 'DRXW,3000DR', 'VARNO,500');

  test('CR and DR are asked about, since brokers and ledgers differ', async () => {
    await expect(values(marked)).rejects.toThrow(/row 2: "12,000.50 CR" may be long or short/);
    expect(await values(marked, { credit: 'long' })).toBe('QLMT 12000.5, DRXW -3000, VARNO 500');
    expect(await values(marked, { credit: 'short' })).toBe('QLMT -12000.5, DRXW 3000, VARNO 500');
  });

  test('columns headed Long and Short are netted, as money or as units', async () => {
    const bare = lines('Ticker,Long,Short', 'QLMT,1200,', 'DRXW,,300', 'VARNO,500,200');
    await expect(values(bare)).rejects.toThrow(/may hold money or numbers of units/);
    expect(await values(bare, { columns: { value: 'Long' } })).toBe('QLMT 1200, DRXW -300, VARNO 300');
    const valued = lines('Ticker,Long,Short,Price,Market value', 'QLMT,100,,48,4800', 'DRXW,,30,70,2100');
    expect(await values(valued)).toBe('QLMT 4800, DRXW -2100');
  });
});

test('a second row of headings parts local values from those in the base currency', async () => {
  const text = lines(
    'Ticker,Currency,Market value,',
    ',,Base,Local',
    'QLMT,USD,4000,4800',
    'VARNO,EUR,900,900',
  );
  expect(await values(text)).toBe('QLMT 4800, VARNO 900');
});

test.each([
  ['Symbol,Qty,Price', 'QLMT 03/19/2027 45.00 P,-2,1.9', 'QLMT 06/18/2027 50.00 C,4,2.2'],
  [
    'Underlying,Type,Strike,Expiry,Contracts',
    'QLMT,put,45,2027-03-19,-2',
    'QLMT,put,45,2027-06-18,2',
    'QLMT,put,45,2027-09-17,3',
  ],
  ['Ticker,Long,Short', 'QLMT,1200,', 'DRXW,,300'],
])('a dropped file headed %s is taken for positions', async (...table) => {
  expect((await previewPriceFile(bytes(lines(...table)), 'dropped.csv')).isPositions).toBe(true);
});

test.each(['\t', ', '])(
  'headings of several words are not cut at their spaces, between %j',
  async (separator) => {
    const table = [
      [
        'Account Number',
        'Account Name',
        'Symbol',
        'Description',
        'Last Price',
        'Last Price Change',
        'Current Value',
        'Percent Of Account',
        'Cost Basis Total',
        'Type',
      ],
      [
        'Z1',
        'Joint',
        'QLMT',
        'QUILLMONT CORP',
        '$48.00',
        '-$1.10',
        '$4800.00',
        '87.3%',
        '$4000.00',
        'Margin',
      ],
      ['Z1', 'Joint', 'DRXW', 'DRAXWELL A INC', '$70.00', '$0.20', '$700.00', '12.7%', '$720.00', 'Margin'],
    ];
    expect(await values(lines(...table.map((cells) => cells.join(separator))))).toBe('QLMT 4800, DRXW 700');
  },
);
