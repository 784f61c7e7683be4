import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { inFlags } from '../../src/findings/wording/flags';
import { previewPriceFile } from '../../src/imports';
import { MAX_BYTES, MAX_SERIES } from '../../src/imports/limits';
import { seriesWarnings } from '../../src/imports/quality';
import { applySelection, toReturns } from '../../src/imports/returns';
import { sampleSeries } from '../../src/imports/sample';
import { bytesOf, codes, read, seededUniform, walk, weekdays, workbook } from './files';
import { expected, readable, sampleBytes } from './samples';

const dates = weekdays(60);
const prices = walk(60);
const table = (values, header = 'Date,Close', days = dates) =>
  `${header}\n${values.map((value, index) => `${days[index]},${value}`).join('\n')}\n`;
const cents = prices.map((price) => price.toFixed(2));
const noise = (size, mean = 0) => {
  const uniform = seededUniform(4);
  return dates.map(() => (mean + size * Math.sqrt(12) * (uniform() - 0.5)).toFixed(5));
};
const refusal = (code, message) => ({ name: 'InputError', code, message: expect.stringMatching(message) });

describe('what the data cannot tell', () => {
  test.each([
    [
      'Date,Close\n01/02/2024,5.5\n02/02/2024,5.6\n',
      '--date-order',
      { dateOrder: 'mdy' },
      { dates: ['2024-01-02', '2024-02-02'] },
    ],
    [
      'Date;Close\n2024-01-02;1,234\n2024-01-03;1,240\n',
      '--decimal',
      { decimal: 'point' },
      { values: [1234, 1240] },
    ],
    [
      'Datum;Kurs\n22.01.2024;1.234\n23.01.2024;1.240\n',
      '--decimal',
      { decimal: 'point' },
      { values: [1.234, 1.24] },
    ],
    [table(noise(0.5, 1), 'Date,X'), '--values', { values: 'percent' }, { kind: 'return' }],
    [table(noise(1)), '--values', { values: 'percent' }, { unit: 'percent' }],
    [table(noise(0.11), 'Date,Return'), '--values', { values: 'decimal' }, { unit: 'decimal' }],
    [table(noise(0.01), 'Date,Return %'), '--values', { values: 'decimal' }, { unit: 'decimal' }],
  ])('is asked, and the answer settles it: case %#', async (text, flag, answer, wanted) => {
    const error = await read(text).catch((thrown) => thrown);
    const [[option, value]] = Object.entries(answer);
    expect(inFlags(error)).toContain(`${flag} ${value}`);
    expect(error.question).toMatchObject({
      option,
      answers: expect.arrayContaining([expect.objectContaining({ value })]),
    });
    expect((await read(text, answer)).series).toMatchObject([wanted]);
  });

  test.each([
    [
      'another column',
      'Date;Close;Volume\n2024-01-02;1.234;5.000.100\n2024-01-03;1.240;4.100.200\n',
      [1234, 1240],
    ],
    ['a price under a thousand', 'Date;Close\n2024-01-02;998\n2024-01-03;1.002\n', [998, 1002]],
    ['a whole price', 'Date;Close\n2024-01-02;12\n2024-01-03;12,125\n', [12, 12.125]],
    ['a comma-separated file', 'Date,Close\n2024-01-02,1.234\n2024-01-03,1.240\n', [1.234, 1.24]],
  ])('%s settles the decimal mark', async (_, text, values) => {
    expect((await read(text)).series[0].values).toEqual(values);
  });

  test('an option that the data contradicts is refused', async () => {
    await expect(read('Date,Close\n25/01/2024,5.5\n', { dateOrder: 'mdy' })).rejects.toMatchObject(
      refusal('wrong-date-order', /line 2.*25\/01\/2024/),
    );
    await expect(read(table(prices), { decimal: 'comma' })).rejects.toMatchObject(
      refusal('wrong-decimal', /decimal: point/),
    );
    await expect(read(table(prices), { columns: ['Bid'] })).rejects.toMatchObject(
      refusal('no-such-column', /"Bid".*Close/),
    );
    await expect(read(workbook({ Data: [[1]] }), { sheet: 'X' })).rejects.toMatchObject(
      refusal('no-such-sheet', /"X".*"Data"/),
    );
  });
});

describe('stored choices', () => {
  const isPlainText = (name) => !/xls|metatrader5|cr-line|warn-/.test(name);
  test.each(readable.filter(isPlainText))('read %s the same way when it is down to one row', async (name) => {
    const whole = await read(sampleBytes(name), {}, name);
    const lines = sampleBytes(name).toString('latin1').split('\n');
    const {
      table: { rows },
    } = await previewPriceFile(sampleBytes(name), name);
    const first = rows.find(({ isData }) => isData).line - 1;
    for (const kept of [first + 1, first + 3, first + 22]) {
      const short = await read(
        Buffer.from(`${[...lines.slice(0, first), lines[kept]].join('\n')}\n`, 'latin1'),
        whole.choices,
        name,
      );
      for (const { name: seriesName, kind, unit, dates: days, values } of short.series) {
        const full = whole.series.find((series) => series.name === seriesName);
        expect(full).toMatchObject({ kind, unit });
        expect(values).toEqual([full.values[days ? full.dates.indexOf(days[0]) : kept - first]]);
        expect(days === null).toBe(expected[name].series[0].firstDate === null);
      }
    }
  });

  test('keep each column its own decimal mark and kind', async () => {
    const { choices } = await read(
      `Date;A;B;C\n${dates.map((date, i) => `${date};${cents[i]};${cents[i].replace('.', ',')};${noise(1)[i]}`).join('\n')}`,
    );
    const { series } = await read('Date;A;B;C\n2024-06-03;1.234;1,234;0.5\n', choices);
    expect(series.map(({ values, unit }) => [values[0], unit])).toEqual([
      [1.234, null],
      [1.234, null],
      [0.5, 'percent'],
    ]);
  });

  test('stay with the close when an adjusted close appears', async () => {
    const { choices } = await read(table(prices));
    expect((await read('Date,Adj Close,Close\n2024-06-03,50.5,101.5\n', choices)).series[0].values).toEqual([
      101.5,
    ]);
  });
});

describe('warnings', () => {
  const scaled = (from, factor, to = Infinity) =>
    prices.map((price, index) => (index >= from && index < to ? price * factor : price));

  test.each([
    [1 / 2, 2],
    [1 / 3, 3],
    [10, 0.1],
  ])('a jump by %d is a possible split, and its correction undoes it', async (factor, ratio) => {
    const [series] = (await read(table(scaled(30, factor)))).series;
    expect(series.warnings).toMatchObject([
      { code: 'possible-split', correction: { kind: 'split', date: dates[30], ratio } },
    ]);
    const mended = toReturns(series, { corrections: [series.warnings[0].correction] });
    mended.values.forEach((value, index) =>
      expect(value).toBeCloseTo(100 * Math.log(prices[index + 1] / prices[index]), 9),
    );
    expect(series.values).toEqual(scaled(30, factor));
  });

  test.each([1.3, 100, 0.1])(
    'one price out by a factor of %d is a spike, and its correction excludes the day',
    async (factor) => {
      const [series] = (await read(table(scaled(30, factor, 31)))).series;
      expect(series.warnings).toMatchObject([{ code: 'spike', message: expect.stringContaining(dates[30]) }]);
      expect(applySelection(series, { corrections: [series.warnings[0].correction] }).values).toEqual(
        prices.toSpliced(30, 1),
      );
    },
  );

  test('real crashes raise none', async () => {
    const sample = sampleSeries();
    expect(codes(await read(table(sample.values, 'Date,Close', sample.dates)))).toEqual([]);
    const fall = scaled(30, 0.77).map(
      (price, index) => `${price},${walk(60, 2)[index] * (index < 30 ? 1 : 0.8)}`,
    );
    const { series } = await read(table(fall, 'Date,A,B'));
    expect(series.map(({ warnings }) => warnings)).toEqual([[], []]);
  });

  test('a recent fall that nothing else shared is to be checked, and never to be dropped', async () => {
    const [{ warnings }] = (await read(table(scaled(30, 0.7)))).series;
    expect(warnings).toMatchObject([{ code: 'large-move', severity: 'warning', dates: [dates[30]] }]);
    expect(warnings[0].remedies ?? []).toEqual([]);
  });

  test.each([
    [
      'long-gap',
      table(prices.slice(15), 'Date,Close', dates.toSpliced(20, 15)),
      `${dates[19]} and ${dates[35]}`,
    ],
    [
      'stale-run',
      table(prices.toSpliced(10, 8, ...Array(8).fill(prices[10]))),
      `does not move for 7 days starting on ${dates[11]}`,
    ],
    [
      'not-daily',
      table(
        prices.slice(0, 12),
        'Date,Close',
        dates.filter((_, index) => index % 5 === 0),
      ),
      'week',
    ],
    ['rows-left-out', table(prices.with(10, '1O1.5')), '"1O1.5" on line 12'],
    ['rows-left-out', table(prices, 'Date,Close', dates.with(10, '2024-02-30')), 'line 12'],
    ['rows-left-out', table(prices, 'Date,Close', dates.with(0, '2024-01-0x2')), 'line 2'],
    ['rows-left-out', table(prices.with(10, '1,101.5')), 'line 12'],
    ['rows-left-out', table(prices.with(10, '"101.5')), 'line 12'],
    ['rows-left-out', `${table(prices)}Average,100.5\n`, 'line 62'],
    ['missing-values', table(prices.with(10, -99.99)), dates[10]],
    ['no-dates', prices.join('\n'), 'oldest'],
    ['doubtful-values', table(noise(0.01, 1), 'Date,X'), 'gross returns'],
    [
      'shifted-dates',
      table(
        prices,
        'Date,Close',
        dates.map((date) => Date.parse(date) / 1000 - 3600),
      ),
      'time zone',
    ],
  ])('%s says where: case %#', async (code, text, where) => {
    expect((await read(text)).warnings).toMatchObject([{ code, message: expect.stringContaining(where) }]);
  });

  test.each([
    ['plain', table(cents), 0],
    ['quoted', table(cents).replace(/[^,\n]+/g, '"$&"'), 0],
    ['with a ticker first', table(cents).replace(/^(?=.)/gm, 'Ticker,'), 0],
    [
      'with a volume last',
      table(
        cents.map((price) => `${price},5000`),
        'Date,Close,Volume',
      ),
      5,
    ],
  ])('a last line cut anywhere before the end of its price is left out: %s', async (_, text, afterPrice) => {
    const lastLine = text.lastIndexOf('\n', text.length - 2) + 1;
    for (let end = lastLine + 1; end < text.length - 1 - afterPrice; end++) {
      const result = await read(text.slice(0, end));
      expect(result.series[0].values, text.slice(lastLine, end)).toEqual(prices.slice(0, -1));
      if (end > lastLine + 1) expect(codes(result), text.slice(lastLine, end)).toEqual(['truncated-row']);
    }
    expect(await read(text.trimEnd())).toMatchObject({ series: [{ values: prices }], warnings: [] });
  });

  test('a short last price is whole where the writer drops trailing zeros', async () => {
    const text = table([...Array(10).keys()].map((index) => `10${index}.25`).concat('110')).trimEnd();
    expect(await read(text)).toMatchObject({
      series: [{ values: { length: 11 } }],
      warnings: [{ code: 'short-number', severity: 'note' }],
    });
  });

  test('warnings follow the range and the corrections', async () => {
    const [series] = (await read(table(scaled(30, 0.5).with(5, '')))).series;
    const codesWith = (selection) => codes({ warnings: seriesWarnings(series, selection) });
    expect(codesWith({})).toEqual(['possible-split', 'missing-values']);
    expect(codesWith({ from: dates[30] })).toEqual(['missing-values']);
    expect(codesWith({ corrections: [series.warnings[0].correction] })).toEqual(['missing-values']);
  });

  test('the last bar of a day is the latest, whichever way the rows run', async () => {
    const text =
      'Date,Time,Close\n2024-01-03,1:00 PM,4.5\n2024-01-03,9:30 AM,4.4\n2024-01-02,4:00 PM,4.2\n2024-01-02,11:00 AM,4.1\n';
    expect((await read(text)).series[0].values).toEqual([4.2, 4.5]);
  });
});

describe('refusals', () => {
  test.each([
    ['non-positive-price', table(prices.with(9, -prices[9])), /line 11.*-\d/],
    ['non-positive-price', table(prices.with(9, -37.63), 'Date,WTI'), /WTI is -37.63/],
    [
      'non-positive-price',
      table(
        prices.map((price, index) => (index % 4 ? price : 0)),
        'Date,X',
      ),
      /15 rows/,
    ],
    ['ragged-rows', table(prices.map((price) => `1,${(price + 100).toFixed(2)}`)), /line 2.*3 cells/],
    ['ragged-rows', table(cents.map((price) => price.replace('.', ','))), /line 2/],
    ['wrong-date-order', 'Date,Close\n13/01/2024,5.5\n01/14/2024,5.6\n', /mixes/],
    [
      'unreadable-dates',
      table(
        prices,
        'Date,Close',
        dates.map((_, index) => `week ${index}`),
      ),
      /"week 0"/,
    ],
    [
      'unreadable-values',
      table(
        prices.map((price) => `${price},110-16`),
        'Date,Open,Close',
      ),
      /Close.*"110-16"/,
    ],
    ['no-dates', 'id,name,age\n1,Ash,31\n2,Elm,45\n3,Oak,28\n', /does not look like a price history/],
    ['no-data', '', /empty/],
    ['no-data', '\ufeff \r\n\r\n', /empty/],
    ['no-data', 'Dear all,\nthe prices for 2024 will follow.\nRegards\n', /no data/],
    ['no-data', table(prices.map(() => 'null')), /no (data|prices|column)/],
    [
      'no-data',
      table(
        prices.map((price) => Math.round(price * 1e4)),
        'Date,Volume',
      ),
      /no column of prices/,
    ],
    ['not-a-table', '{"chart":{"close":[1,2]}}', /JSON/],
    ['not-a-table', '%PDF-1.7\n1 0 obj', /PDF/],
    ['not-a-table', Uint8Array.from({ length: 4000 }, (_, index) => (index * 131) % 251), /binary/],
    ['damaged-file', sampleBytes('bloomberg.xlsx').subarray(0, 6000), /incomplete/],
    ['damaged-file', sampleBytes('excel-legacy.xls').subarray(0, 3000), /incomplete/],
  ])('%s names its cause: case %#', async (code, content, message) => {
    await expect(read(content)).rejects.toMatchObject(refusal(code, message));
  });

  test('one bad series leaves the others of its file usable', async () => {
    const result = await read(
      table(
        prices.map((price, index) => `${index === 5 ? 0 : price},${price}`),
        'Date,Bad,Good',
      ),
    );
    expect(result).toMatchObject({
      series: [{ name: 'Good', values: prices }],
      refused: [{ name: 'Bad', code: 'non-positive-price' }],
    });
  });

  test('the preview shows the sheet of the series that is asked for', async () => {
    const sheet = (first) => [['Date', 'Close'], ...dates.map((date, index) => [date, first + index / 10])];
    const preview = await previewPriceFile(
      workbook({ AAA: sheet(10), BBB: sheet(20) }),
      'book.xlsx',
      {},
      'BBB',
    );
    expect(preview).toMatchObject({ table: { sheet: 'BBB' }, series: [{ data: null }, { data: { dates } }] });
  });

  test('a refused file still has a preview, with its question', async () => {
    const preview = await previewPriceFile(bytesOf('Date;Close\n01/02/2024;5,5\n'), 'prices.csv');
    expect(preview).toMatchObject({
      refusal: { question: { option: 'dateOrder' } },
      table: {
        separator: 'semicolon',
        rows: [{ isData: false }, { line: 2, isData: true, cells: ['01/02/2024', '5,5'] }],
      },
    });
  });
});

describe('limits', () => {
  const wide = (count) =>
    `Date,${Array.from({ length: count }, (_, index) => `S${index}`)}\n2024-01-02${',5.5'.repeat(count)}\n`;

  test('the most series allowed are read, and one more is refused', async () => {
    expect((await read(wide(MAX_SERIES))).series).toHaveLength(MAX_SERIES);
    await expect(read(wide(MAX_SERIES + 1))).rejects.toMatchObject(refusal('too-large', /5,000 series/));
  });

  test('a file over the size limit is refused, packed or not', async () => {
    await expect(read(new Uint8Array(MAX_BYTES + 1))).rejects.toMatchObject(refusal('too-large', /200 MB/));
    const packed = Buffer.concat(Array(201).fill(gzipSync(Buffer.alloc(1024 * 1024, '1'))));
    await expect(read(packed)).rejects.toMatchObject(refusal('too-large', /unpacks/));
  });

  test.each([
    [MAX_BYTES + 1, 'too-large'],
    [10, 'damaged-file'],
  ])('a workbook whose part declares %d bytes is refused as %s', async (size, code) => {
    const file = Buffer.from(sampleBytes('bloomberg.xlsx'));
    file.writeUInt32LE(size, file.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    await expect(read(file)).rejects.toMatchObject({ code });
  });
});

describe('returns', () => {
  const series = {
    name: 'X',
    kind: 'price',
    unit: null,
    dates: dates.slice(0, 4),
    values: [100, 110, 121, 60],
    warnings: [],
  };

  test('a range cuts the prices, and each return takes the later date', () => {
    expect(toReturns(series, { from: dates[1], to: dates[2] })).toEqual({
      name: 'X',
      dates: [dates[2]],
      values: [expect.closeTo(9.531018, 6)],
    });
  });

  test('decimal returns become percent', () => {
    expect(toReturns({ ...series, kind: 'return', unit: 'decimal', values: [0.5, -0.25] }).values).toEqual([
      50, -25,
    ]);
  });

  test('a range with no day in it is refused', () => {
    expect(() => toReturns(series, { from: '2030-01-01' })).toThrow(/runs from 2024-01-02 to 2024-01-05/);
  });
});
