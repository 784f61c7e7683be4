// Synthetic files in the layouts of brokers and fund managers.
import { describe, expect, test } from 'vitest';
import { looksLikePositions, previewPositions } from '../../src/imports/positions';
import { bytes, doubts, lines, read, rows, values } from './support';

describe('every row is accounted for', () => {
  const statement = lines(
    '"Positions for account Joint ...111 as of 04:10 PM ET, 2026/11/30"',
    '',
    '"Symbol","Description","Qty (Quantity)","Price","Mkt Val (Market Value)","Cost Basis","Ratings","Security Type",',
    '"QLMT","QUILLMONT CORP","100","$48.00","$4,800.00","$4,000.00","Buy","Equity",',
    '"BNDX","HARBOUR BOND FUND","10","$70.00","$700.00","$720.00","Buy","ETFs & Closed End Funds",',
    '"QLMT 03/19/2027 45.00 P","PUT QUILLMONT","-2","$1.90","-$380.00","-$400.00","--","Option",',
    '"DRXW+","DRAXWELL WTS","10","$2.00","$20.00","$10.00","--","Warrant",',
    '"Cash & Cash Investments","--","--","--","$250.00","--","--","Cash and Money Market",',
    '"Account Total","--","--","--","$5,390.00","--","--","--",',
    '',
    'Prices are delayed, and may be wrong, 2026, as of the close.',
  );

  test('the preview says what each is, and reconciles the total', async () => {
    const preview = await previewPositions(bytes(statement), 'desk.csv');
    expect(preview.rows.map(({ kind }) => kind).join()).toBe(
      'position,position,position,not-modelled,cash,total,remark',
    );
    expect(preview.total).toEqual({ line: 9, stated: 5390, sum: 5390, agrees: true });
    expect(preview.file?.books[0]).toMatchObject({
      date: '2026-11-30',
      positions: [
        { instrument: 'QLMT', value: 4800, quantity: 100, aliases: ['QUILLMONT CORP'] },
        { instrument: 'BNDX', type: 'fund' },
        {
          instrument: 'QLMT',
          type: 'put',
          strike: 45,
          expiry: '2027-03-19',
          quantity: -2,
          multiplier: 100,
          price: 1.9,
        },
        { type: 'warrant' },
        { instrument: 'Cash', type: 'cash', value: 250 },
      ],
    });
  });

  test('a total that is not the sum is left out, with both figures', async () => {
    const { warnings } = await read(statement.replace('5,390', '9,390'));
    expect(warnings[0].message).toMatch(/row 9: .* It says 9,390, and they come to 5,390/);
  });

  test('a Type column that names the account does not make cash of shares', async () => {
    const text = lines(
      'Account Number,Symbol,Description,Quantity,Last Price,Current Value,Type',
      'X1,GOVXX**,HELD IN MONEY MARKET,,,$335.70,Cash,',
      'X1,QLMT,QUILLMONT CORP,2,$48.00,$96.00,Cash,',
      'X1,000000AB1,REPUBLIC NTS 4.875% 10/15/2029,50000,$99.875,$49937.50,Cash,',
      'X2,Pending activity,,,,-$20.00,,',
    );
    expect((await rows(text)).map(({ type }) => type)).toEqual(['cash', undefined, 'bond', 'cash']);
    expect(await doubts(text)).toEqual([]);
  });

  test.each([
    ['totals above their rows', lines('Name,Quantity,Value', 'Total,,30', 'A,1,10', 'B,2,20')],
    [
      'sections with titles',
      lines('Name,Quantity,Price,Value', 'Equities', 'A,1,10,10', 'Subtotal,,,10', 'Funds', 'B,2,10,20'),
    ],
    [
      'a subtotal that bears the name of its kind',
      lines('Name,Quantity,Value', 'A,1,10', 'B,2,20', 'Equities,,30'),
    ],
    [
      'lots with no name',
      lines('Symbol,Quantity,Value', 'A,3,10', ',1,4', ',2,6', 'B,2,20', '01/15/2024,2,20'),
    ],
    [
      'lots with their days',
      lines(
        'Symbol,Acquired,Quantity,Value',
        'A,Multiple,3,10',
        'A,2024-01-15,1,4',
        'A,2024-03-15,2,6',
        'B,2024-03-15,2,20',
        'Total,,,30',
      ),
    ],
    [
      'a second table with other headings',
      lines('Symbol,Shares,Value', 'A,1,10', '', 'Fund name,Units,Price,Market value', 'B,2,10,20'),
    ],
    [
      'a summary before the holdings',
      lines('Name,Value', 'Shares,30', '', 'Symbol,Shares,Price,Value', 'A,1,10,10', 'B,2,10,20'),
    ],
    [
      'trades after the holdings',
      lines(
        'Symbol,Shares,Total Value',
        'A,1,10',
        'B,2,20',
        '',
        'Trade Date,Transaction Type,Symbol,Shares,Share Price,Principal,Net Amount',
        '2026-01-05,Buy,A,1,9,9,-9',
      ),
    ],
    ['headings said again on each page', lines('Symbol,Value', 'A,10', 'Symbol,Value', 'B,20')],
    ['a last row that leaves off an empty cell', 'ticker,value,paid,note\nA,10,3,\nB,20,4'],
  ])('%s', async (_, text) => {
    expect(await values(text)).toBe('A 10, B 20');
    expect(await doubts(text)).toEqual([]);
  });

  test('a statement gives its open positions once, and none of its other sections', async () => {
    const text = lines(
      'Statement,Header,Field Name,Field Value',
      'Statement,Data,Period,"November 2, 2026 - November 30, 2026"',
      'Performance,Header,Asset Category,Symbol,Prior Quantity,Current Quantity,Current Price',
      'Performance,Data,Stocks,QLMT,200,250,48',
      'Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Close Price,Value,Code',
      'Open Positions,Data,Summary,Stocks,USD,QLMT,250,1,48,12000,',
      'Open Positions,Data,Lot,Stocks,USD,QLMT,250,,48,12000,ST',
      'Open Positions,Total,,Stocks,USD,,,,,12000,',
      'Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Close Price,Notional Value,Code',
      'Open Positions,Data,Summary,Futures,USD,BXH7,-3,50,5000,-750000,',
      'Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,Proceeds,Comm/Fee',
      'Trades,Data,Order,Stocks,USD,QLMT,"2026-11-02, 10:00:00",50,44,-2200,-1',
    );
    expect(await values(text)).toBe('QLMT 12000, BXH7 -750000');
    expect((await read(text)).books[0].date).toBe('2026-11-30');
  });

  test('a fund of funds is not added to what it looks through to', async () => {
    const text = lines(
      'Ticker,Market Value,Weight (%)',
      'F1,60,60',
      'F2,40,40',
      '',
      'Ticker,Market Value,Weight (%)',
      'A,70,70',
      'B,30,30',
    );
    expect([await values(text), await doubts(text)]).toEqual(['F1 60, F2 40', ['listed-twice']]);
  });

  test('a block of rows for each day is a history, whose last day is held', async () => {
    const { books } = await read(
      lines('Date,Symbol,Value', '13/01/2026,A,3', '12/01/2026,A,1', '12/01/2026,B,2', '13/01/2026,B,4'),
    );
    expect(books[0]).toMatchObject({
      date: '2026-01-13',
      positions: [{ value: 3 }, { value: 4 }],
      history: [{ date: '2026-01-12' }, {}],
    });
  });
});

describe('a column that could change the meaning', () => {
  test.each(['Trade Currency', 'Ccy code', 'FX', 'CurrencyPrimary', 'Currency of listing', 'Local CCY'])(
    '%s gives the currency',
    async (heading) => {
      expect(await rows(lines(`Ticker,Value,${heading}`, 'A,5,JPY', 'B,5,USD'))).toMatchObject([
        { currency: 'JPY' },
        { currency: 'USD' },
      ]);
    },
  );

  test.each([
    ['ZAr', 'ZAC'],
    ['ILs', 'ILA'],
    ['USd', 'USX'],
    ['EUr', 'EUr'],
    ['Eur', 'EUR'],
  ])('%s is %s', async (written, currency) => {
    expect(await rows(`Ticker,Qty,Currency\nA,5,${written}\n`)).toMatchObject([{ currency }]);
  });

  test('funds are books, and the names of funds that are held are not', async () => {
    const books = async (text: string) => (await read(text)).books.map(({ name }) => name);
    expect(await books(lines('Fund,Ticker,Value', 'Macro,A,1', 'Macro,B,1', 'Equity,A,1'))).toEqual([
      'Macro',
      'Equity',
    ]);
    expect(await books(lines('Ticker,Fund,Value', 'A,Alpha Growth,1', 'B,Beta Income,1'))).toEqual(['desk']);
  });

  test.each([
    ['a side under another heading', lines('Ticker,Quantity,Stance', 'A,5,Long', 'B,3,Short')],
    ['long and short in two columns', lines('Ticker,Long Qty,Short Qty', 'A,5,', 'B,0,3')],
    [
      'pledged shares',
      lines('Ticker,Quantity Available,Quantity Pledged (Margin),Quantity Long Term', 'A,1,4,1', 'B,-3,0,0'),
    ],
  ])('%s', async (_, text) => {
    expect(await rows(text)).toMatchObject([{ quantity: 5 }, { quantity: -3 }]);
  });

  test.each([
    [
      lines('Ticker,Value,Zone', 'A,5,JPY', 'B,5,USD'),
      /row 1: the column "Zone" .* "columns: currency=Zone"/,
      { columns: { currency: 'Zone' } },
      [{ currency: 'JPY' }, {}],
    ],
    [
      lines('Action,Ticker,Shares,Value', 'Buy,A,10,50', 'Dividend,A,,2', 'Market sell,A,4,30'),
      /row 1: the column "Action" .* "trades: net"/,
      { trades: 'net' },
      [{ quantity: 10, value: null }, { quantity: -4 }],
    ],
    [
      lines('Ticker,Shares,Value,Cost (SEK),Currency', 'A,1,2388,267,USD'),
      /row 2: .* "valueCurrency: SEK"/,
      { valueCurrency: 'SEK' },
      [{ value: null, currency: 'USD', converted: { value: 2388, currency: 'SEK' } }],
    ],
    [
      lines('Ticker,Shares', 'A,3', 'A,1', 'A,2', 'B,4', 'B,4'),
      /row 2: .* "lots: skip"/,
      { lots: 'skip' },
      [{ quantity: 3 }, { quantity: 4 }],
    ],
    [
      lines('Ticker,Value,PV01', 'A,3000000,-2500', 'B,,100'),
      /row 3: .* "dv01Sign: gain"/,
      { dv01Sign: 'gain' },
      [{ dv01: 2500 }, { dv01: -100 }],
    ],
    [
      lines('Ticker,Type,Qty,Strike,Expiry', 'A,Call,1,5,03/04/2027'),
      /row 2: .* "dateOrder: mdy"/,
      { dateOrder: 'mdy' },
      [{ expiry: '2027-03-04' }],
    ],
  ] as const)(
    'question %# names its row and its option, which settles it',
    async (text, message, answer, positions) => {
      await expect(read(text)).rejects.toThrow(message);
      expect(await rows(text, answer)).toMatchObject(positions);
    },
  );

  test.each([
    ['Ticker,Value,PV01,Side\nA,3000000,-2500,Long\n', 2500],
    ['Ticker,Value,PVBP\nA,-3000000,2500\n', -2500],
    ['Ticker,Value,DV01\nA,12000,-2500\n', -2500],
  ])("the value and the side decide a DV01's sign, unless the value is a swap's: %j", async (text, dv01) => {
    expect(await rows(text)).toMatchObject([{ dv01 }]);
  });
});

describe('the file checks itself', () => {
  test('a price in pence beside a value in pounds', async () => {
    expect(await rows('Ticker,Quantity,Price,Currency,Value\nA.L,1000,450,GBX,4500\n')).toMatchObject([
      { value: 4500, currency: 'GBP', price: 4.5 },
    ]);
  });

  test("a future's notional is its value, and implies its multiplier", async () => {
    const text = lines(
      'Ticker,Asset Class,Market Value,Notional Value,Shares,Price',
      'BXH7,Futures,0,"750,000.00",3,5000',
    );
    expect(await rows(text)).toMatchObject([{ type: 'future', value: 750_000, multiplier: 50 }]);
  });

  test('values in thousands', async () => {
    expect(await values(lines('Ticker,Shares,Price,Value', 'A,1000,48,48', 'B,2000,63,126'))).toBe(
      'A 48000, B 126000',
    );
  });

  test('a quantity from before a split warns', async () => {
    expect(await doubts(lines('Ticker,Shares,Last,Value', 'A,100,4.8,4800', 'B,10,63,630'))).toEqual([
      'does-not-multiply',
    ]);
  });

  test.each([
    [
      'a second currency column',
      lines('Ticker,Market Value,Shares,Currency,Market Currency', 'A,480,10,USD,USD', 'B,300,15,USD,JPY'),
      'USD',
    ],
    [
      'the weights',
      lines('Ticker,Value,Weight,Shares,Currency', 'A,480,61.5,10,USD', 'B,300,38.5,15,JPY'),
      null,
    ],
    [
      'local prices',
      lines('Ticker,Value,Price,Shares,Currency', 'A,480,48,10,USD', 'B,300,3000,15,JPY'),
      'USD',
    ],
    ['the heading', lines('Ticker,Value (USD),Currency', 'A,480,USD', 'B,300,JPY'), 'USD'],
  ])('%s can show that the values are converted', async (_, text, currency) => {
    expect((await rows(text))[1]).toMatchObject({
      value: null,
      currency: 'JPY',
      converted: { value: 300, currency },
    });
  });

  test.each([
    lines('Ticker,Value,Weight,Market Currency', 'A,480,61.5,USD', 'B,45000,38.5,JPY'),
    lines(
      'Product,Aantal,Lokale waarde,,Waarde in EUR',
      'A,10,USD,"480,00","432,00"',
      'B,15,JPY,"45000,00","270,00"',
    ),
  ])('local values stay local: %j', async (text) => {
    expect(await rows(text)).toMatchObject([
      { value: 480, currency: 'USD' },
      { value: 45_000, currency: 'JPY' },
    ]);
  });
});

test("a contract's terms are read, in the spellings that vendors use", async () => {
  const text = lines(
    'Instrument,Type,Quantity,Strike,Expiry,Exercise,Implied volatility,Price,Dividend yield,Coupon,Maturity,Frequency,Day count,Curve,Spread',
    'SPX,Put,-5,2800,19-Jun-2020,E,VIX,,1.9%,,,,,,',
    'EURUSD,FX Forward,1000000,1.105,20200619,,,,,,,,,,',
    'T 2031,Government bond,500000,,,,,99-16+,,4.25%,05/15/2031,Semi-annual,Act/Act (ICMA),UST,BBB',
    'LONG,Fixed income,100,,,,,,n.m.,,,,,,',
    'IRS 5Y,Swap,1000000,,,,,,,,,,,,',
  );
  expect(await rows(text)).toMatchObject([
    {
      type: 'put',
      strike: 2800,
      expiry: '2020-06-19',
      exercise: 'european',
      impliedVolatility: 'VIX',
      dividendYield: 1.9,
      multiplier: null,
    },
    { type: 'forward', strike: 1.105, expiry: '2020-06-19' },
    {
      type: 'bond',
      price: 99 + 16.5 / 32,
      coupon: 4.25,
      maturity: '2031-05-15',
      frequency: 2,
      dayCount: 'ACT/ACT',
      curve: 'UST',
      spread: 'BBB',
    },
    expect.not.objectContaining({ type: 'bond' }),
    { notModelled: 'Volcast has no model of a swap' },
  ]);
});

test.each([
  [
    'OIDX C25000.00 17JUL26,,2,231.5,2315',
    { instrument: 'OIDX', type: 'call', strike: 25_000, multiplier: 5 },
  ],
  ['QLMT270617C390000,QLMT 270617 390.00C,1,135,13500', { instrument: 'QLMT', strike: 390, multiplier: 100 }],
  ['100 21 JAN 27 4795 PUT,,1,63,6300', { notModelled: 'An option with no strike or expiry' }],
  ['CAD,Canadian Dollar,1000,1,730', { type: 'cash', currency: 'CAD', quantity: 1000, value: null }],
])('%s is known for what it is by its names', async (row, position) => {
  expect(await rows(lines('Symbol,Name,Quantity,Price,Value', row))).toMatchObject([position]);
});

test('open positions with their days of purchase and commissions are no list of trades', async () => {
  const text = lines(
    'Symbol,Current Price,Date,Time,Trade Date,Quantity,Commission',
    'A,52,2026/10/08,16:00 EDT,20260803,2,',
    'A,52,2026/10/08,16:00 EDT,20260804,1,',
    'COIN,9,2026/10/09,13:34 BST,20260923,4,',
  );
  expect([(await rows(text)).length, await doubts(text)]).toEqual([3, []]);
});

test.each([
  ['REPUBLIC 3.5% 2033,100000', 'bond', []],
  ['Harbour Total Bond,2000', undefined, []],
  ['R33,100000', 'bond', ['face-value-assumed']],
])('the fixed income %s is a %s', async (row, type, warnings) => {
  const text = lines('Name,Quantity,Type', `${row},Fixed income`);
  expect([(await rows(text))[0].type, await doubts(text)]).toEqual([type, warnings]);
});

test('two rows months apart may be purchases, and are not silently a history', async () => {
  expect(await doubts(lines('Date,Ticker,Qty', '2024-01-02,A,10', '2024-03-05,A,5'))).toEqual([
    'dated-positions',
  ]);
});

describe('a 13F information table', () => {
  const holding = (name: string, value: number, shares: number, right = ''): string =>
    `<n:infoTable><n:nameOfIssuer>${name}</n:nameOfIssuer><n:titleOfClass>COM</n:titleOfClass><n:cusip>00000${shares}</n:cusip>
    <n:value>${value}</n:value><n:shrsOrPrnAmt><n:sshPrnamt>${shares}</n:sshPrnamt><n:sshPrnamtType>SH</n:sshPrnamtType></n:shrsOrPrnAmt>
    ${right && `<n:putCall>${right}</n:putCall>`}</n:infoTable>`;
  const filing = (unit: number): string =>
    `<?xml version="1.0"?><n:informationTable xmlns:n="urn:x">${holding('QUILL &amp; CO', 48_000 / unit, 1000)}${holding('DRAXWELL INC', 126_000 / unit, 2000, 'Put')}</n:informationTable>`;

  test.each([1, 1000])('in units of %i dollars', async (unit) => {
    expect(await rows(filing(unit))).toMatchObject([
      { instrument: 'QUILL & CO', value: 48_000, quantity: 1000, currency: 'USD', aliases: ['000001000'] },
      { instrument: 'DRAXWELL INC', notModelled: 'An option with no strike or expiry' },
    ]);
    expect(await looksLikePositions(bytes(filing(unit)), 'table.xml')).toBe(true);
  });

  test('one that is cut off is refused', async () => {
    await expect(read(filing(1).slice(0, -40))).rejects.toThrow(/stops before the end/);
  });
});
