import { readdirSync, readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { MAX_LINE_BYTES } from '../../src/imports/limits';
import { codes, dateCell, read, table, walk, weekdays, workbook } from './files';

const dates = weekdays(30);
const [prices, others] = [walk(30), walk(30, 50, 2)];
const refusal = (code, message) => ({ code, message: expect.stringMatching(message) });

describe('files that pandas 3 and pyarrow 25 wrote', () => {
  const folder = new URL('fixtures/pandas/', import.meta.url);
  const days = weekdays(12, '2024-03-25');
  const first = [101.23, 102.5, 101.75, 103.1, 104.02, 103.55, 102.9, 104.4, 105.01, 104.87, 106.2, 105.66];
  const second = [54.1, 54.32, 53.9, 53.75, 54.6, 55.05, 54.8, 54.95, 55.7, 55.31, 55.9, 56.12];

  test.each(readdirSync(folder))('%s gives the frame, also with its stored choices', async (name) => {
    const bytes = readFileSync(new URL(name, folder));
    const result = await read(bytes, {}, name);
    expect(result.series.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
      { name: 'AAA', kind: 'price', dates: days, values: first },
      { name: 'BBB', kind: 'price', dates: days, values: second },
    ]);
    expect(await read(bytes, result.choices, name)).toEqual(result);
  });

  // The counts are pandas' own, of `Period('2024-03-15', frequency).ordinal`, and the days its `end_time`.
  test.each([
    ['D', 19_797n, '2024-03-15'],
    ['W-SUN', 2829n, '2024-03-17'],
    ['W-FRI', 2828n, '2024-03-15'],
    ['M', 650n, '2024-03-31'],
    ['Q-DEC', 216n, '2024-03-31'],
    ['Q-NOV', 217n, '2024-05-31'],
  ])('a period of %s is dated by its last day', async (frequency, count, date) => {
    const columns = [{ field_name: 'When', pandas_type: 'object', numpy_type: `period[${frequency}]` }];
    const bytes = parquetWriteBuffer({
      columnData: [
        { name: 'When', data: [count], type: 'INT64' },
        { name: 'Close', data: [5.5], type: 'DOUBLE' },
      ],
      kvMetadata: [{ key: 'pandas', value: JSON.stringify({ columns }) }],
    });
    expect((await read(new Uint8Array(bytes))).series).toMatchObject([{ dates: [date], values: [5.5] }]);
  });

  test('a Parquet file that is cut off or overwritten is read or refused, and never a fault of ours', async () => {
    const whole = readFileSync(new URL('snappy.parquet', folder));
    await expect(read(whole.subarray(0, 900))).rejects.toMatchObject(refusal('damaged-file', /Parquet/));
    for (let at = 5; at < whole.length; at += 61) {
      const outcome = await read(whole.with(at, whole[at] ^ 0x55)).catch((error) => error);
      expect(outcome instanceof Error ? outcome.name : 'InputError').toBe('InputError');
    }
  });
});

describe('JSON of price services', () => {
  const each = (make) => dates.map((date, i) => make(date, prices[i], Date.parse(date), others[i]));
  const keyed = (make) => Object.fromEntries(each((date, price) => [date, make(price)]));
  const seconds = dates.map((date) => Date.parse(date) / 1000 + 52_200);

  test.each([
    ['records', each((date, adjClose, _, close) => ({ date: `${date}T00:00:00.000Z`, close, adjClose }))],
    ['records under a key', { symbol: 'X', historical: each((date, close) => ({ date, close })).reverse() }],
    [
      'numbers as text',
      { meta: { symbol: 'X' }, values: each((datetime, close) => ({ datetime, close: `${close}` })) },
    ],
    ['one-letter fields', { results: each((_, c, t, o) => ({ v: 5000, o, c, t, n: 7 })), status: 'OK' }],
    ['one-letter lists', { c: prices, o: others, t: seconds, s: 'ok' }],
    [
      'dates as keys',
      {
        'Meta Data': { '2. Symbol': 'X' },
        Series: keyed((price) => ({ '1. open': '5', '4. close': `${price}` })),
      },
    ],
    ['a value for each date', { base: 'EUR', rates: keyed((price) => price) }],
    [
      'pairs',
      { prices: each((_, price, time) => [time, price]), total_volumes: each((_, __, time, v) => [time, v]) },
    ],
    [
      'named rows',
      {
        dataset: {
          column_names: ['Date', 'Open', 'Close'],
          data: each((date, price, _, open) => [date, open, price]),
        },
      },
    ],
    ['bars two levels down', each((date, close, _, open) => ({ date, quote: { USD: { open, close } } }))],
    ['nested bars', { candles: each((time, c, _, o) => ({ complete: true, time, mid: { o, c } })) }],
    [
      'lists below their times',
      {
        chart: {
          result: [
            {
              meta: { symbol: 'X', validRanges: ['1d', '5d'] },
              timestamp: seconds,
              indicators: { quote: [{ open: others, close: others }], adjclose: [{ adjclose: prices }] },
            },
          ],
          error: null,
        },
      },
    ],
  ])('%s', async (_, document) => {
    const { series } = await read(JSON.stringify(document, null, 1), {}, 'x.json');
    expect(series).toMatchObject([{ kind: 'price', dates, values: prices }]);
  });

  test('a table under each ticker is a series of that name', async () => {
    const of = (values) => dates.map((date, i) => ({ date, close: values[i] }));
    for (const document of [
      { AAA: of(prices), BBB: of(others) },
      [
        { symbol: 'AAA', data: of(prices) },
        { symbol: 'BBB', data: of(others) },
      ],
    ]) {
      expect((await read(JSON.stringify(document))).series).toMatchObject([
        { name: 'AAA', values: prices },
        { name: 'BBB', values: others },
      ]);
    }
  });

  test("null and Python's NaN are no value, and a fault is placed by its record", async () => {
    const text = JSON.stringify(each((date, close) => ({ date, close })));
    const gaps = text.replace(`${prices[3]}`, 'NaN').replace(`${prices[4]}`, 'null');
    expect((await read(gaps)).series[0].values).toEqual(prices.toSpliced(3, 2));
    await expect(read(text.replace(`${prices[6]}`, '0'))).rejects.toMatchObject(
      refusal('non-positive-price', /record 7/),
    );
    await expect(read(text.slice(0, -20))).rejects.toMatchObject(refusal('damaged-file', /line 1.*cut off/));
    await expect(read(text.replace('},{', '},\n\n?{'))).rejects.toMatchObject(
      refusal('damaged-file', /line 3.*malformed/),
    );
    expect((await read(`// Prices\n${text.replace(/]$/, ',]')}`)).series[0].values).toEqual(prices);
    await expect(read('{"error": "Too many requests"}')).rejects.toMatchObject(
      refusal('not-a-table', /JSON/),
    );
  });
});

describe('text', () => {
  test.each([0, 15, 29])('a Western byte on row %d of a UTF-8 file splits no ticker', async (odd) => {
    const rows = dates.map((date, i) =>
      Buffer.from(`${date},Nestlé,${prices[i]}\n`, i === odd ? 'latin1' : 'utf8'),
    );
    const result = await read(Buffer.concat([Buffer.from('Date,Ticker,Clôture\n'), ...rows]));
    expect(result.series).toMatchObject([{ name: 'Nestlé', values: prices }]);
    expect(result.choices.encoding).toBeUndefined();
  });

  test('a line beyond the limit is refused by its number', async () => {
    const text = `Date,Close\r\n2024-01-02,5\r\n${'1,'.repeat(MAX_LINE_BYTES / 2 + 1)}`;
    await expect(read(text)).rejects.toMatchObject(refusal('too-large', /line 3: .* 5 MB/));
  });

  test.each([
    ['H31.4.26', '2019-04-26'],
    ['R1/5/7', '2019-05-07'],
    ['令和元年5月7日', '2019-05-07'],
    ['平成15年1月31日(金)', '2003-01-31'],
    ['S49.9.24', '1974-09-24'],
  ])('%s is %s', async (written, date) => {
    expect((await read(`Date,Close\n${written},5.5\n`)).series[0].dates).toEqual([date]);
  });

  test('Unix times may change their unit anywhere, and may pass through 1970', async () => {
    for (const [days, scaleAt] of [
      [dates, (i) => (i < 4 ? 1e-3 : 1)],
      [dates, (i) => (i % 9 === 8 ? 1e3 : 1e-3)],
      [weekdays(900, '1969-10-01'), () => 1],
    ] as const) {
      const times = days.map((date, i) => Date.parse(date) * scaleAt(i));
      expect((await read(table(walk(days.length), 'timestamp,close', times))).series[0].dates).toEqual(days);
    }
  });

  test('an archive with ZIP64 records is read', async () => {
    const [name, data] = [Buffer.from('a.csv'), Buffer.from(table(prices))];
    const pack = (...fields: [size: number, value: number][]) =>
      Buffer.concat(
        fields.map(([size, value]) => Buffer.from(new BigUint64Array([BigInt(value)]).buffer, 0, size)),
      );
    const about: [number, number][] = [
      [2, 45],
      [8, 0],
      [4, crc32(data)],
      [4, data.length],
      [4, data.length],
      [2, name.length],
      [2, 0],
    ];
    const entry = Buffer.concat([pack([4, 0x04034b50], ...about), name, data]);
    const directory = Buffer.concat([pack([4, 0x02014b50], [2, 45], ...about, [6, 0], [8, 0]), name]);
    const end = Buffer.concat([
      pack(
        [4, 0x06064b50],
        [8, 44],
        [4, 45],
        [8, 0],
        [8, 1],
        [8, 1],
        [8, directory.length],
        [8, entry.length],
      ),
      pack([4, 0x07064b50], [4, 0], [8, entry.length + directory.length], [4, 1]),
      pack([4, 0x06054b50], [4, 0], [4, 0xffffffff], [4, 0xffffffff], [4, 0xffffffff], [2, 0]),
    ]);
    expect((await read(Buffer.concat([entry, directory, end]))).series[0].values).toEqual(prices);
  });
});

describe('workbooks', () => {
  const rows = [['Date', 'Close'], ...dates.map((date, i) => [dateCell(date), prices[i]])];

  test.each([
    ['XFD1048576', 'String', 'x'],
    ['XFD1048576', 'Number', 1],
    ['XFD5', 'Number', 1],
    ['A1048576', 'String', 'x'],
  ])('a stray cell at %s (%s) changes nothing', async (address, type, value) => {
    const [column, row] = [address[0] === 'A' ? 1 : 16_384, Number(address.replace(/\D/g, ''))];
    const cell = (kind, text, at = '') => `<Cell${at}><Data ss:Type="${kind}">${text}</Data></Cell>`;
    const stray = cell(type, value, ` ss:Index="${column}"`);
    const body = dates.map(
      (date, i) =>
        `<Row>${cell('String', date)}${cell('Number', prices[i])}${i + 1 === row ? stray : ''}</Row>`,
    );
    const text = `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="S"><Table>${body.join('')}${row > 30 ? `<Row ss:Index="${row}">${stray}</Row>` : ''}</Table></Worksheet></Workbook>`;
    expect(await read(text)).toMatchObject({ series: [{ dates, values: prices }], warnings: [] });
  });

  test('a refusal, or a mere summary, points to the hidden sheet that has the prices', async () => {
    const hiding = (cover) =>
      workbook(
        { Cover: cover, Raw: rows },
        'xlsx',
        (book) => (book.Workbook = { Sheets: [{}, { Hidden: 1 }] }),
      );
    const remedies = [{ kind: 'set', setting: 'sheet', value: 'Raw' }];
    await expect(read(hiding([['Report']]))).rejects.toMatchObject({
      ...refusal('no-data', /hidden sheet "Raw"/),
      remedies,
    });
    expect((await read(hiding(rows.slice(0, 2)))).warnings).toMatchObject([
      { code: 'sheet-left-out', remedies },
    ]);
    expect((await read(hiding([['Report']]), { sheet: 'Raw' })).series[0].values).toEqual(prices);
  });
});

describe('columns', () => {
  const adjusted = prices.map((price, i) => Number((price * (i < 12 ? 0.95 : 0.97)).toFixed(4)));
  const pairs = (left, right) => left.map((value, i) => `${value},${right[i]}`);

  test.each(['Clsprc,Adjprcwd', 'Chiusura,Chiusura agg.', 'Clôture,Clôture ajustée', 'Schluss,Ber. Schluss'])(
    'of %s the second is read',
    async (headings) => {
      expect((await read(table(pairs(prices, adjusted), `Date,${headings}`))).series).toMatchObject([
        { values: adjusted },
      ]);
    },
  );

  test('an adjusted close under an unknown heading is known by its values', async () => {
    const text = table(pairs(pairs(others, prices), adjusted), 'Date,Open,Close,Xyzzy');
    expect((await read(text)).series).toMatchObject([{ values: adjusted }]);
  });

  test.each([
    [',AAA,BBB\nDate,Xyzzy,Xyzzy', [/^AAA/, /^BBB/]],
    [',AAA,BBB\nDate,Mid Price Close,Mid Price Close', [/^AAA/, /^BBB/]],
    ['Date,Trade Close,Trade Close\n,AAA,BBB', [/^AAA/, /^BBB/]],
    ['Date,Close,Close', [/Close/, /Close \(2\)/]],
  ])('no instrument is lost under %j', async (header, names) => {
    expect((await read(table(pairs(prices, others), header))).series).toMatchObject([
      { name: expect.stringMatching(names[0]), values: prices },
      { name: expect.stringMatching(names[1]), values: others },
    ]);
  });

  test('a column that never changes is no series, and one that changes once is', async () => {
    const [days, values] = [weekdays(200), walk(200)];
    const text = (at) =>
      table(
        values.map((value, i) => `${i === at ? 101 : 100},${value}`),
        'Date,Foo,Bar',
        days,
      );
    expect((await read(text(-1))).series).toMatchObject([{ name: 'Bar' }]);
    expect((await read(text(50))).series).toHaveLength(2);
  });
});

describe('grids of months', () => {
  const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
  const days = weekdays(520, '2021-01-04');
  const values = walk(520);
  const gridOf = (year) => [
    ['Day', ...MONTHS],
    ...Array.from({ length: 31 }, (_, day) => [
      day + 1,
      ...MONTHS.map(
        (_, month) =>
          values[days.indexOf(`${year}-${`${month + 101}`.slice(1)}-${`${day + 101}`.slice(1)}`)] ?? '',
      ),
    ]),
  ];
  const csv = (rows) => `${rows.map((cells) => cells.join(';')).join('\n')}\n`;
  const whole = [{ dates: days, values }];

  test('years on sheets, or one under another, are one series', async () => {
    expect((await read(workbook({ 2022: gridOf(2022), 2021: gridOf(2021) }))).series).toMatchObject(whole);
    const stacked = csv([
      ['Exported', '2024-02-02'],
      ['Alpha - 2021'],
      ...gridOf(2021).toSpliced(9, 0, []),
      [],
      ['Alpha - 2022'],
      ...gridOf(2022),
    ]);
    expect((await read(stacked)).series).toMatchObject([{ name: 'Alpha', ...whole[0] }]);
  });

  test('the days may run across, and the year may stand in the name of the file, but must stand somewhere', async () => {
    const turned = gridOf(2021)[0].map((_, column) => gridOf(2021).map((cells) => cells[column]));
    expect((await read(csv(turned), {}, 'alpha_2021.csv')).series[0].values).toEqual(values.slice(0, 260));
    await expect(read(csv(gridOf(2021)))).rejects.toMatchObject(refusal('no-dates', /its year/));
  });

  test('years by months are a monthly series', async () => {
    const rows = [2020, 2021].map((year, i) => [year, ...values.slice(12 * i, 12 * i + 12), 7]);
    const result = await read(csv([['Year', ...MONTHS, 'YTD'], ...rows]));
    expect(result.series).toMatchObject([{ values: values.slice(0, 24) }]);
    expect(result.series[0].dates?.slice(0, 2)).toEqual(['2020-01-31', '2020-02-29']);
    expect(codes(result)).toEqual(['not-daily']);
  });
});
