import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/engine/errors';
import { looksLikePositions, previewPositions, readPositions } from '../../src/imports/positions';
import { bytes, read, rows, values } from './support';

describe('columns', () => {
  test('every field is read, and each row keeps its place', async () => {
    const { books } = await read(
      'Book,Group,Instrument,Value,Quantity,Multiplier,DV01,Currency\n' +
        'Macro,Rates,US 10Y,,,,2500,usd\n\nEquity,UK,BP,-1000.5,,,,GBp\nmacro,,WTI,,3,1000,,\n',
    );
    const none = { value: null, quantity: null, multiplier: null, dv01: null, currency: null, group: null };
    expect(books).toEqual([
      {
        name: 'Macro',
        source: 'desk.csv',
        positions: [
          {
            ...none,
            row: 2,
            instrument: 'US 10Y',
            dv01: 2500,
            currency: 'USD',
            group: 'Rates',
          },
          { ...none, row: 5, instrument: 'WTI', quantity: 3, multiplier: 1000 },
        ],
      },
      {
        name: 'Equity',
        source: 'desk.csv',
        positions: [
          {
            ...none,
            row: 4,
            instrument: 'BP',
            value: -1000.5,
            currency: 'GBX',
            group: 'UK',
          },
        ],
      },
    ]);
  });

  test.each([
    ['Ticker,Mkt Val\nA,1500\nB,-20\n'],
    ['Positions at the close\nDesk: 7\n\nSYMBOL\tPrice\tmarket_value\nA\t3.5\t1,500\nB\t1\t(20)\n'],
    ['Wertpapier;Kurswert;Währung;Branche\nA;1.500,00;EUR;Auto\nB;-20,00;EUR;Bank\n'],
    ['Name,Ticker,MarketValue\nAlpha Inc,A,"$1,500"\nBeta,B,-$20\n'],
    ['Security|Side|Exposure\nA|Long|1500\nB|Short|20\n'],
    ['Instrument,Value (000s)\nA,1.5\nB,-0.02\n'],
    ['Symbol,Shares,Value\nA,10,1500\nB,-2,20\n'],
    ['Symbol,Value (base),Value (local),Ccy\nA,1,1500,EUR\nB,2,-20,USD\n'],
    ['sep=;\nInstrument;Value\nA;1500\nB;-20\n'],
    ['Instrument   Value\nA             1500\nB              -20\n'],
    ['A 1,500\nB -20'],
    ['A, 1.5k\nB, -20'],
    ['A\t1500\tEUR\tCars\nB\t-20\tUSD\tBanks'],
  ])('%j holds 1,500 of A and is short 20 of B', async (text) => {
    expect(await values(text)).toBe('A 1500, B -20');
  });

  test('a typed name may hold spaces and digits', async () => {
    expect(await rows('S&P 500 -1.1m EUR\nNikkei 225 250,000')).toMatchObject([
      { instrument: 'S&P 500', value: -1_100_000, currency: 'EUR' },
      { instrument: 'Nikkei 225', value: 250_000, currency: null },
    ]);
  });

  test('the names are taken from the column that names followed instruments', async () => {
    expect(await values('Ticker,Name,Value\nX1,Alpha,5\n', {}, ['Alpha'])).toBe('Alpha 5');
  });

  test('a currency in a heading or beside an amount is the position’s', async () => {
    expect(await rows('Instrument,Value (EUR m)\nA,2\n')).toMatchObject([{ value: 2e6, currency: 'EUR' }]);
    expect(await rows('Instrument,Value\nA,£5\nB,7 CHF\n')).toMatchObject([
      { currency: 'GBP' },
      { currency: 'CHF' },
    ]);
  });

  test('the user’s columns override the headings', async () => {
    const text = 'What,Value,Mine,Sector\nA,1,2,Cars\n';
    expect(await rows(text, { columns: { value: 'mine', group: null } })).toMatchObject([
      { instrument: 'A', value: 2, group: null },
    ]);
    await expect(read(text, { columns: { value: 'Gone' } })).rejects.toThrow(/no column "Gone".*"Mine"/);
  });

  test('the sheet with the positions is found in a workbook', async () => {
    const book = utils.book_new();
    utils.book_append_sheet(book, utils.aoa_to_sheet([['Notes'], ['Made on', 3]]), 'Cover');
    const held = [[], ['', 'Ticker', 'Qty'], ['', 7203, 1.125]];
    utils.book_append_sheet(book, utils.aoa_to_sheet(held), 'Held');
    const { books } = await readPositions(
      write(book, { type: 'buffer', bookType: 'xlsx' }) as Buffer,
      'desk.xlsx',
    );
    expect(books).toMatchObject([
      {
        name: 'desk',
        source: 'desk.xlsx, sheet Held',
        positions: [{ instrument: '7203', quantity: 1.125, row: 3 }],
      },
    ]);
  });
});

describe('totals', () => {
  test.each([
    ['Total,30'],
    [',30'],
    ['Grand Total:,30\n\nMade by the back office'],
    ['Cars total,30\nTOTAL,30'],
  ])('%j is no position', async (footer) => {
    const { books, warnings } = await read(`Instrument,Value\nA,10\nB,20\n${footer}\n`);
    expect(books[0].positions.map(({ instrument }) => instrument)).toEqual(['A', 'B']);
    expect(warnings.map(({ code }) => code)).toEqual(['totals-left-out']);
  });

  test('a total that is not the sum warns of a missing row', async () => {
    const { warnings } = await read('Instrument,Value\nA,10\nB,20\nTotal,45\n');
    expect(warnings[0].message).toMatch(/row 4: this total is not the sum/);
  });

  test('a company called Total is a position, and a total beside it is not', async () => {
    const text = 'Instrument,Value\nA,10\nTotal,25\nTotal Energy,7\nTotal,42\n';
    expect(await values(text, {}, ['Total'])).toBe('A 10, Total 25, Total Energy 7');
  });
});

describe('refusals', () => {
  test.each([
    ['', /is empty/],
    ['Instrument,Value\n', /holds no positions/],
    ['Instrument,Value,Group\nA,1,x\nB,2', /row 3: the last line is cut off/],
    ['Instrument,Value\nA,1\nMSF', /row 3: the last line is cut off/],
    ['Instrument,Value\nA,1\nB,\nC,2\n', /row 3: "B" has no value/],
    ['Instrument,Value\nA,1\n\nB,#REF!\n', /row 4: "#REF!" under "Value" is not a number/],
    ['Instrument,Value\nA,1\n#N/A,5\nB,#N/A\n', /row 4: "#N\/A"/],
    ['Instrument,Value\nA,1\n,5\n', /row 3: the row names no instrument/],
    ['Instrument,Value\nA,1,000\n', /row 2: the row has 3 cells under 2 headings/],
    ['Instrument,Value\nA,5%\n', /row 2: .* is a percentage/],
    ['Instrument,Value\nA,1e300\n', /too large/],
    ['Instrument,Weight\nA,0.5\n', /gives weights/],
    ['Instrument;Value\nA;1.500\n', /row 2: "1.500" can be 1.5 or 1500/],
    ['Instrument,Value,Side\nA,-5,Long\n', /marked long/],
    ['Instrument,Value,Currency\nA,5,12\n', /"12" is not a currency/],
    ['Instrument,DV01 USD,Currency\nA,5,EUR\n', /the currency is EUR, but .* is in USD/],
    ['Symbol,Type,Qty,Strike,Expiry\nA,put,2,150,soon\n', /row 2: "soon" under "Expiry" is not understood/],
    [`Instrument,Value\n${'A,1\n'.repeat(60_000)}`, /limit of 50,000 rows/],
  ])('case %# says why and where', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('rows for several days that are no history are added up with a warning', async () => {
    const { warnings } = await read(
      'Date,Instrument,Value\n2024-01-02,A,1\n2024-01-03,B,1\n2024-01-04,A,1\n',
    );
    expect(warnings).toMatchObject([{ code: 'several-dates', severity: 'warning' }]);
  });

  test('the preview of a refused table still shows its columns', async () => {
    expect(await previewPositions(bytes('Ticker,Foo\nA,1\n'), 'desk.csv')).toMatchObject({
      columns: [{ field: 'instrument' }, { heading: 'Foo', field: null }],
      rows: [{ line: 2, cells: ['A', '1'] }],
      refusal: { code: 'no-size-column' },
    });
  });
});

describe('properties', () => {
  const name = fc.stringMatching(/^X[A-Z]{3}( [a-zé=@,;&]{1,4}z)?$/);
  const book = fc.array(fc.tuple(name, fc.integer({ min: -1e11, max: 1e11 })), {
    minLength: 1,
    maxLength: 12,
  });

  test('a book comes back as it was written, in any locale, separator and order of columns', async () => {
    const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN');
    await fc.assert(
      fc.asyncProperty(
        book,
        locale,
        fc.constantFrom(',', ';', '\t', '|'),
        fc.boolean(),
        async (held, tag, mark, swap) => {
          const money = new Intl.NumberFormat(tag, { minimumFractionDigits: 2 });
          const lines = [
            ['Instrument', 'Value'],
            ...held.map(([each, cents]) => [each, money.format(cents / 100)]),
          ];
          const text = lines.map((cells) =>
            (swap ? cells.toReversed() : cells).map((cell) => `"${cell}"`).join(mark),
          );
          expect(await values(text.join('\r\n'))).toBe(
            held.map(([each, cents]) => `${each} ${cents / 100}`).join(', '),
          );
        },
      ),
      { seed: 13, numRuns: 150 },
    );
  });

  test('any text gives finite positions or a refusal', async () => {
    const piece = fc.constantFrom(
      'Instrument',
      'Value',
      'Total',
      'A',
      '1',
      '-2.5',
      '1,000',
      '€',
      '"',
      ',',
      ';',
      '\t',
      ' ',
      '\n',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 25 }), async (pieces) => {
        const outcome = await rows(pieces.join('')).catch((error: unknown) => error);
        if (!Array.isArray(outcome)) expect(outcome).toBeInstanceOf(InputError);
        else
          for (const row of outcome)
            expect(row).toMatchObject({ value: expect.toSatisfy(Number.isFinite) as number });
      }),
      { seed: 13, numRuns: 400 },
    );
  });
});

test.each([
  ['Instrument,Value\nEuro Stoxx 50,100\nUK gilt 2031,200', true],
  ['Ticker,Quantity\nAAPL,100\nMSFT,oops\n', true],
  ['AAPL 1,000\nMSFT -250\n', true],
  ['Date,Instrument,Value\n2024-01-02,AAPL,1\n2024-01-02,MSFT,2\n', true],
  ['Date,Instrument,Value\n2024-01-02,AAPL,1\n2024-01-03,AAPL,2\n2024-01-04,AAPL,3\n', false],
  ['2024-01-02,101.5\n2024-01-03,102.5\n', false],
  ['Date,Close\n2024-01-02,101.5\n', false],
  ['', false],
])('a dropped file %j is positions: %s', async (text, expected) => {
  expect(await looksLikePositions(bytes(text), 'dropped.csv')).toBe(expected);
});
