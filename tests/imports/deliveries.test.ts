// Files that read as sound tables, and are not what they seem.
import { readdirSync, readFileSync } from 'node:fs';
import { parquetMetadata } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { calendarOf } from '../../src/engine/calendar';
import { toReturns } from '../../src/imports/returns';
import { checkCount } from '../../src/imports/limits';
import { openFile } from '../../src/imports/source/open';
import { columnZones } from '../../src/imports/source/parquet-zones';
import { codes, read, table, walk, weekdays, workbook } from './files';

const dates = weekdays(40);
const [cheap, dear] = [walk(40, 3, 2), walk(40, 178)];

describe('a file that is cut inside its last number', () => {
  const layouts = {
    'a long table by date': `Date,Ticker,Close\n${dates.map((date, i) => `${date},F,${cheap[i]}\n${date},MSFT,${dear[i]}`).join('\n')}`,
    'a wide table with a gap': table(
      dates.map((_, i) => `${cheap[i]},${i === 30 ? '' : dear[i]}`),
      'Date,F,MSFT',
    ).trim(),
    'dates along a row': `Ticker,${dates}\nF,${cheap}\nMSFT,${dear}`,
  };

  test.each(Object.entries(layouts))('loses that value in %s, and a whole one does not', async (_, text) => {
    const lastOf = ({ series }) => series.find(({ name }) => name === 'MSFT').values.at(-1);
    const cut = await read(text.slice(0, text.lastIndexOf(',') + 3));
    expect([lastOf(cut), codes(cut)]).toEqual([dear[38], expect.arrayContaining(['truncated-row'])]);
    expect(lastOf(await read(text))).toBe(dear[39]);
  });

  test.each([
    ['always has three decimals', (i) => (104.001 + (i % 9) / 1000 + (i % 2)).toFixed(3), '104.5'],
    ['never fell so far', (i) => String(Number((1.1684 + (i % 7) / 5000).toFixed(4))), '1.1'],
  ])('loses a value with some of its decimals left, in a series that %s', async (_, cellOf, last) => {
    const cut = await read(table(dates.map((_, i) => cellOf(i)).with(39, last)).trim());
    expect([cut.series[0].values.length, codes(cut)]).toEqual([39, ['truncated-row']]);
  });

  test('notes a value that may have lost two decimals or only its trailing zeros', async () => {
    const values = dates.map((_, i) => Number((104 + 0.137 * (i % 11)).toFixed(3)));
    const ending = async (last: number, end = '') => read(table(values.with(39, last)).trim() + end);
    expect((await ending(104.5)).warnings).toMatchObject([{ code: 'short-number', severity: 'note' }]);
    expect(codes(await ending(104.5, '\n'))).toEqual([]);
    expect(codes(await ending(104.56))).toEqual([]);
  });

  test('loses a small price that has only lost its decimals', async () => {
    const values = walk(40, 1.6).map((value) => Number((value + 0.003).toFixed(3)));
    expect(codes(await read(table(values.with(39, 1)).trim()))).toContain('truncated-row');
  });
});

test('a last row that repeats the one before is warned of, unless holidays are filled in that way', async () => {
  const rows = dates.map((_, i) => `${cheap[i]},${dear[i]},${walk(40, 50, 3)[i]}`);
  const repeating = (...days: number[]) =>
    table(
      rows.map((row, i) => (days.includes(i) ? rows[i - 1] : row)),
      'Date,AAA,BBB,CCC',
    );
  expect(codes(await read(repeating(39)))).toContain('repeated-day');
  expect(codes(await read(repeating(10, 20, 39)))).not.toContain('repeated-day');
});

describe('dates from Sunday to Thursday', () => {
  const eves = dates.map((date) => new Date(Date.parse(date) - 86_400_000).toISOString().slice(0, 10));

  test('are warned of where they are midnights in UTC, and can be moved', async () => {
    const text = table(
      dear,
      'Date,Close',
      eves.map((date) => `${date} 23:00:00+00:00`),
    );
    expect((await read(text)).warnings).toMatchObject([
      { code: 'shifted-dates', remedies: [{ setting: 'dayShift', value: 1 }] },
    ]);
    expect(await read(text, { dayShift: 1 })).toMatchObject({ series: [{ dates }], warnings: [] });
  });

  test('are left alone in a market that trades then', async () => {
    expect(codes(await read(table(dear, 'Date,Close', eves)))).toEqual([]);
  });
});

test.each([
  ['weekly', (i: number) => new Date(Date.UTC(2023, 0, 2 + 7 * i)), 2],
  ['monthly', (i: number) => new Date(Date.UTC(2020, i, 1)), 17],
])('a live quote after %s rows is no further period', async (_, dayOf, lag) => {
  const days = [...dates.keys()].map((i) =>
    (i < 39 ? dayOf(i) : new Date(+dayOf(38) + lag * 86_400_000)).toISOString().slice(0, 10),
  );
  const result = await read(table(dear, 'Date,Close', days));
  expect([result.series[0].dates, codes(result)]).toEqual([
    days.slice(0, 39),
    expect.arrayContaining(['live-row']),
  ]);
});

describe('Parquet', () => {
  const parquet = (columnData, rest = {}) => new Uint8Array(parquetWriteBuffer({ columnData, ...rest }));
  const inZone = (timezone: string, hours: number) => {
    const columns = [
      { name: 'Date', field_name: 'Date', metadata: { timezone } },
      { name: 'MSCI Asia/Pacific', metadata: null },
    ];
    const instants = dates.map((date) => new Date(Date.parse(date) - hours * 3_600_000));
    const schema = [
      { name: 'root', num_children: 2 },
      {
        name: 'Date',
        type: 'INT64',
        repetition_type: 'REQUIRED',
        converted_type: 'TIMESTAMP_MILLIS',
        logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MILLIS' },
      },
      { name: 'MSCI Asia/Pacific', type: 'DOUBLE', repetition_type: 'REQUIRED' },
    ];
    return parquet(
      [
        { name: 'Date', data: instants },
        { name: 'MSCI Asia/Pacific', data: dear },
      ],
      { schema, kvMetadata: [{ key: 'pandas', value: JSON.stringify({ columns }) }] },
    );
  };

  test.each([
    ['CET', 1],
    ['Japan', 9],
    ['Singapore', 8],
    ['UTC', 0],
    ['+05:30', 5.5],
    ['pytz.FixedOffset(120)', 2],
    ['dateutil/Asia/Tokyo', 9],
  ])('midnights in %s keep their days', async (zone, hours) => {
    expect((await read(inZone(zone, hours))).series).toMatchObject([{ dates, values: dear }]);
  });

  test('a zone that is not known is named', async () => {
    await expect(read(inZone('Atlantis', 3))).rejects.toMatchObject({ code: 'unknown-zone' });
  });

  test('a column of intervals is passed over', async () => {
    const schema = [
      { name: 'root', num_children: 3 },
      { name: 'Date', type: 'BYTE_ARRAY', converted_type: 'UTF8', repetition_type: 'REQUIRED' },
      { name: 'Close', type: 'DOUBLE', repetition_type: 'REQUIRED' },
      {
        name: 'Age',
        type: 'FIXED_LEN_BYTE_ARRAY',
        type_length: 12,
        converted_type: 'INTERVAL',
        repetition_type: 'REQUIRED',
      },
    ];
    const columns = [
      { name: 'Date', data: dates },
      { name: 'Close', data: dear },
      { name: 'Age', data: dates.map(() => new Uint8Array(12)) },
    ];
    expect((await read(parquet(columns, { schema }))).series).toMatchObject([{ dates, values: dear }]);
  });

  test('with too many rows for a table without dates is refused before they are read', async () => {
    const bytes = parquet([{ name: 'Value', data: new Float64Array(300_000).fill(1.5), type: 'DOUBLE' }]);
    await expect(openFile(bytes, 'big.parquet', {})).rejects.toMatchObject({ code: 'too-large' });
  });
});

test('a workbook with more rows than its reader takes is refused from the size of its sheet', async () => {
  const bytes = workbook({ Book: Array.from({ length: 4000 }, () => ['x'.repeat(2200), 100]) });
  const upTo = (most: number) => ({
    checkRows: (count: number) => checkCount(count, most, 'rows', 'big.xlsx'),
  });
  await expect(openFile(bytes, 'big.xlsx', upTo(3000))).rejects.toMatchObject({ code: 'too-large' });
  expect((await openFile(bytes, 'big.xlsx', upTo(4000))).sheets[0].grid().rowCount).toBe(4000);
});

test.each(['Expiry', 'Contract month'])(
  'the gaps between the contracts that a column %s names are no returns',
  async (heading) => {
    const contractOf = (day: number) => Math.floor(day / 10);
    const rows = dear.map(
      (price, day) =>
        `${heading === 'Expiry' ? `2024-0${3 + contractOf(day)}-15` : `CL${'HJKM'[contractOf(day)]}4`},${(price * 1.1 ** contractOf(day)).toFixed(6)}`,
    );
    const [series] = (await read(table(rows, `Date,${heading},Close`))).series;
    const returns = dear.flatMap((price, day) =>
      day % 10 === 0 ? [] : expect.closeTo(100 * Math.log(price / dear[day - 1]), 5),
    );
    expect(toReturns(series).values).toEqual(returns);
  },
);

describe('a ticker that begins as another ends', () => {
  const long = (factor: number) =>
    table(
      dear.map((price, day) => (day < 30 ? `OLD,${price}` : `NEW,${(factor * price).toFixed(2)}`)),
      'Date,Ticker,Close',
    );
  const newOf = async (text: string) => (await read(text)).series.find(({ name }) => name === 'NEW');

  test('at its price takes its history, with a warning that names it', async () => {
    const warnings = [{ code: 'renamed-series', message: expect.stringContaining('OLD') }];
    expect(await newOf(long(1))).toMatchObject({ dates, values: dear, warnings });
  });

  test('at another price stays apart', async () => {
    expect((await newOf(long(1.2)))?.dates).toEqual(dates.slice(30));
  });
});

test.each([
  ['USSW7 Curncy', 'level'],
  ['EUSA10 Curncy', 'level'],
  ['GTDEM10Y Govt', 'level'],
  ['US0003M Index', 'level'],
  ['EURAB6E10Y=', 'level'],
  ['EURUSD Curncy', 'price'],
  ['USDSAR Curncy', 'price'],
  ['NG1 Comdty', 'price'],
])('%s is read as a %s', async (heading, kind) => {
  expect((await read(table(cheap, `Date,${heading}`))).series).toMatchObject([
    { kind, unit: kind === 'level' ? 'percent' : null },
  ]);
});

test.each(['삼성전자', '코리아', '현대차'])('the short name %s is read in its code page', async (name) => {
  expect((await read(iconv.encode(table(dear, `Date,${name}`), 'euc-kr'))).series[0].name).toBe(name);
});

test('forecasts follow a market that has moved its week', () => {
  const sundayToThursday = weekdays(300, '2023-01-02').map((date) =>
    new Date(Date.parse(date) - 86_400_000).toISOString().slice(0, 10),
  );
  const days = [...sundayToThursday, ...weekdays(24, '2024-02-26')];
  expect([days.at(-1), ...calendarOf(days).next(2)]).toEqual(['2024-03-28', '2024-03-29', '2024-04-01']);
});

test('a long table that has lost its tickers is refused as such, and not for one day', async () => {
  const text = `Date,Close\n${dates.map((date, day) => `${date},${cheap[day]}\n${date},${dear[day]}`).join('\n')}\n`;
  await expect(read(text)).rejects.toThrow('seem to be of several instruments');
});

test('the notes of Arrow alone give the zones that those of pandas give', () => {
  const folder = new URL('fixtures/pandas/', import.meta.url);
  const zones = readdirSync(folder)
    .filter((name) => name.endsWith('.parquet'))
    .flatMap((name) => {
      const metadata = parquetMetadata(new Uint8Array(readFileSync(new URL(name, folder))).buffer);
      const [arrow, pandas] = ['ARROW:schema', 'pandas'].map((wanted) => [
        ...columnZones({
          ...metadata,
          key_value_metadata: metadata.key_value_metadata?.filter(({ key }) => key === wanted),
        }),
      ]);
      if (pandas.length > 0) expect(arrow).toEqual(pandas);
      return arrow;
    });
  expect(zones.length).toBeGreaterThan(0);
});
