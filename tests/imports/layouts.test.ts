import { gzipSync } from 'node:zlib';
import { CFB } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { barsAround, codes, dateCell, read, serialOf, walk, weekdays, workbook } from './files';

const COUNT = 40;
const dates = weekdays(COUNT);
const [a, b, c] = [walk(COUNT, 1200, 1), walk(COUNT, 35, 2), walk(COUNT, 410, 3)];
const [barsA, barsB] = [barsAround(a), barsAround(b)];
const returns = a.map((price, index) => Number((100 * Math.log(price / (a[index - 1] ?? 1190))).toFixed(4)));

const rows = (line, order = (lines) => lines) => `${order(dates.map(line)).join('\n')}\n`;
const newestFirst = (lines) => lines.toReversed();
const ohlc = ({ open, high, low, close }, separator = ',') => [open, high, low, close].join(separator);
const comma = (value) => String(value).replaceAll('.', ',');
const dmy = (date, separator = '.') => date.split('-').reverse().join(separator);
const inEnglish = (date) =>
  new Date(date).toLocaleDateString('en-US', { dateStyle: 'medium', timeZone: 'UTC' });

function zipOf(files) {
  const container = CFB.utils.cfb_new();
  for (const [name, text] of Object.entries(files)) CFB.utils.cfb_add(container, name, Buffer.from(text));
  return CFB.write(container, { fileType: 'zip', type: 'buffer', compression: true });
}

const plain = `Date,Close\n${rows((d, i) => `${d},${a[i]}`)}`;
const one = { prices: a };
const two = { AAA: a, BBB: b };

/** Each layout: the file, then the series that it holds by name. */
const LAYOUTS = {
  'fields over tickers': [
    `Price,Adj Close,Adj Close,Close,Close,Volume,Volume\nTicker,AAA,BBB,AAA,BBB,AAA,BBB\nDate,,,,,,\n${rows((d, i) => `${d},${a[i]},${b[i]},${c[i]},${c[i]},${barsA[i].volume},77`)}`,
    two,
  ],
  'tickers over fields': [
    `,AAA,AAA,AAA,AAA,BBB,BBB,BBB,BBB\n,Open,High,Low,Close,Open,High,Low,Close\nDate,,,,,,,,\n${rows((d, i) => `${d},${ohlc(barsA[i])},${ohlc(barsB[i])}`)}`,
    two,
  ],
  'merged tickers over fields': [
    `,AAA,,,,BBB,,,\nDate,Open,High,Low,Close,Open,High,Low,Close\n${rows((d, i) => `${d},${ohlc(barsA[i])},${ohlc(barsB[i])}`)}`,
    two,
  ],
  'merged fields over tickers': [
    `Price,Close,,Open,,Volume,\nTicker,AAA,BBB,AAA,BBB,AAA,BBB\nDate,,,,,,\n${rows((d, i) => `${d},${a[i]},${b[i]},${barsA[i].open},${barsB[i].open},5,6`)}`,
    two,
  ],
  'one field over many tickers': [
    `Price,Close,Close\nTicker,AAA,BBB\nDate,,\n${rows((d, i) => `${d},${a[i]},${b[i]}`)}`,
    two,
  ],
  'tickers inside the headings': [
    `Date,Open_AAA,Close_AAA,Volume_AAA,Open_BBB,Close_BBB,Volume_BBB\n${rows((d, i) => `${d},${barsA[i].open},${a[i]},9,${barsB[i].open},${b[i]},8`)}`,
    two,
  ],
  'tuples as headings': [
    `Date,"('Close', 'AAA')","('Close', 'BBB')","('Volume', 'AAA')","('Volume', 'BBB')"\n${rows((d, i) => `${d},${a[i]},${b[i]},9,8`)}`,
    two,
  ],
  'names, codes and currencies over the columns': [
    `Name,AAA,BBB\nCode,X1(P),X2(P)\nCURRENCY,U$,U$\n${rows((d, i) => `${d},${a[i]},${b[i]}`)}`,
    two,
  ],
  'a row of units under the header': [
    `Date,Close,Volume\n,USD,shares\n${rows((d, i) => `${d},${a[i]},${barsA[i].volume}`)}`,
    one,
  ],
  'tickers that are also field names': [
    `Date,AAA,LOW,BBB,OPEN\n${rows((d, i) => `${d},${a[i]},${c[i]},${b[i]},${c[i]}`)}`,
    { AAA: a, LOW: c, BBB: b, OPEN: c },
  ],
  'fund names with field words in them': [
    `Date,High Yield,Low Vol,Value\n${rows((d, i) => `${d},${a[i]},${b[i]},${c[i]}`)}`,
    { 'High Yield': a, 'Low Vol': b, Value: c },
  ],
  'numbers as tickers': [`Date,7203,6758\n${rows((d, i) => `${d},${a[i]},${b[i]}`)}`, [a, b]],
  'a header after a title with commas': [
    `Prices, daily, in dollars\nExported 2024-06-01\n\n${plain}\nSource: somewhere, in 2024\n`,
    one,
  ],
  'comment lines': [`# daily closes\n# 40 rows\n${plain}# end\n`, one],
  'a header repeated on each page': [
    `Date,Close\n${rows((d, i) => `${i % 9 === 8 ? `\nPage ${i}\nDate,Close\n` : ''}${d},${a[i]}`)}`,
    one,
  ],
  'tables stacked under titles': [
    `AAA\nDate,Close\n${rows((d, i) => `${d},${a[i]}`)}\nBBB\nDate,Close\n${rows((d, i) => `${d},${b[i]}`)}`,
    two,
  ],
  'a long table newest first': [
    `Symbol;Date;Open;High;Low;Close\n${rows((d, i) => `AAA;${d};${ohlc(barsA[i], ';')}\nBBB;${d};${ohlc(barsB[i], ';')}`, newestFirst)}`,
    two,
  ],
  'a ticker spelled two ways': [
    `date,ticker,close\n${rows((d, i) => `${d},${i ? 'AAA' : 'aaa.'},${a[i]}\n${d},BBB,${b[i]}`)}`,
    two,
  ],
  'tickers that differ by case alone': [
    `date,ticker,close\n${rows((d, i) => `${d},ApA,${a[i]}\n${d},APA,${b[i]}`)}`,
    { ApA: a, APA: b },
  ],
  'a long table with no header': [rows((d, i) => `${d},AAA,${a[i]}\n${d},BBB,${b[i]}`), two],
  'a long table with unknown headings': [
    `quand,quoi,combien\n${rows((d, i) => `${d},AAA,${a[i]}\n${d},BBB,${b[i]}`)}`,
    two,
  ],
  'a long table of fields': [
    `date,ticker,field,value\n${rows((d, i) => `${d},AAA,open,${c[i]}\n${d},AAA,close,${a[i]}\n${d},BBB,open,${c[i]}\n${d},BBB,close,${b[i]}`)}`,
    two,
  ],
  'a ticker that changes under one permanent number': [
    `PERMNO,date,TICKER,PRC,RET\n${rows((d, i) => `10001,${d.replaceAll('-', '')},${i < 20 ? 'OLD' : 'NEW'},${a[i]},${i ? returns[i] / 100 : 'C'}`)}`,
    { OLD: a },
  ],
  'dates along a row': [`Fund,${dates.join()}\nAAA,${a.join()}\nBBB,${b.join()}\n`, two],
  'a closing time among the bars': [
    `open_time,open,high,low,close,volume,close_time,quote_volume\n${rows((d, i) => `${Date.parse(d)},${ohlc(barsA[i])},5.5,${Date.parse(d) + 86_399_999},7.5`)}`,
    one,
  ],
  'codes and units beside the value': [
    `FREQ,TIME_PERIOD,OBS_VALUE,DECIMALS,UNIT_MULT\n${rows((d, i) => `D,${d},${a[i]},4,0`)}`,
    one,
  ],
  'unknown columns in a long table': [
    `datadate,tic,ajexdi,prccd,trfd\n${rows((d, i) => `${d},AAA,1,${a[i]},${b[i]}`)}`,
    { AAA: a },
  ],
  'bars under initials': [`time,mid.o,mid.h,mid.l,mid.c\n${rows((d, i) => `${d},${ohlc(barsA[i])}`)}`, [a]],
  'a header padded with tabs': [
    `Date\t\tClose\tVolume\n${rows((d, i) => `${d}\t${a[i]}\t${barsA[i].volume}`)}`,
    one,
  ],
  'single quotes': [`'Date','AAA'\n${rows((d, i) => `'${d}','${a[i]}'`)}`, { AAA: a }],
  'a full-width comma': [`日期，收盘\n${rows((d, i) => `${d}，${a[i]}`)}`, one],
  'MATLAB date numbers': [`Date,Close\n${rows((d, i) => `${serialOf(d) + 693_960},${a[i]}`)}`, one],
  'stacked tables with the same columns': [
    `Gross\nDate,AAA\n${rows((d, i) => `${d},${a[i]}`)}\nNet\nDate,AAA\n${rows((d, i) => `${d},${b[i]}`)}`,
    { AAA: a, 'AAA (Net)': b },
  ],
  'the price before the date': [`Close,Date\n${rows((d, i) => `${a[i]},${d}`)}`, one],
  'other dates beside the trading date': [
    `realtime_start,realtime_end,date,value\n${rows((d, i) => `2024-06-01,2024-06-01,${d},${a[i]}`)}`,
    one,
  ],
  'an expiry between the date and the price': [
    `Date,Strike,Expiry,Open,High,Low,Close\n${rows((d, i) => `${d},50,2024-06-21,${ohlc(barsA[i])}`)}`,
    one,
  ],
  'year, month and day columns': [
    `Year,Month,Day,Close\n${rows((d, i) => `${d.split('-').map(Number)},${a[i]}`)}`,
    one,
  ],
  'year, month and day with no header': [
    rows((d, i) => `${d.split('-').map(Number).join(' ')} ${a[i]}`),
    one,
  ],
  'serial numbers': [`Date,Close\n${rows((d, i) => `${serialOf(d)},${a[i]}`)}`, one],
  'serial numbers with no header': [rows((d, i) => `${serialOf(d)}\t${a[i]}`), one],
  'Unix microseconds': [`t,c\n${rows((d, i) => `${Date.parse(d)}000,${a[i]}`)}`, [a]],
  'Unix nanoseconds': [`timestamp,price\n${rows((d, i) => `${Date.parse(d)}000000,${a[i]}`)}`, one],
  'six-digit dates': [`<DATE>,<CLOSE>\n${rows((d, i) => `${d.slice(2).replaceAll('-', '')},${a[i]}`)}`, one],
  'two-digit years first': [
    `Date,Close\n${rows((d, i) => `${d.slice(2).replaceAll('-', '/')},${a[i]}`)}`,
    one,
  ],
  'late timestamps west of Greenwich': [`Date,Close\n${rows((d, i) => `${d} 23:30:00-08:00,${a[i]}`)}`, one],
  'quoted month names': [
    `Date,Price\n${rows((d, i) => `"${inEnglish(d)}","${a[i].toLocaleString('en-US')}"`, newestFirst)}`,
    one,
  ],
  'month names whose comma is not quoted': [`Date,Close\n${rows((d, i) => `${inEnglish(d)},${a[i]}`)}`, one],
  'numbered headings': [
    `date,1. open,2. high,3. low,4. close,5. adjusted close\n${rows((d, i) => `${d},${ohlc(barsB[i])},${a[i]}`)}`,
    one,
  ],
  'camel-case headings': [
    `date,close,high,adjClose,adjHigh,adjVolume,divCash,splitFactor\n${rows((d, i) => `${d},${b[i]},${b[i]},${a[i]},${c[i]},5,0,1`)}`,
    one,
  ],
  'units in the headings': [
    `Date,Open (USD),Close (USD),Volume\n${rows((d, i) => `${d},${barsA[i].open},${a[i]},5`)}`,
    one,
  ],
  'indicators beside the bars': [
    `time,open,high,low,close,MA,RSI\n${rows((d, i) => `${d},${ohlc(barsA[i])},${c[i]},${b[i]}`)}`,
    one,
  ],
  'an empty adjusted close': [`Date,Close,Adj Close\n${rows((d, i) => `${d},${a[i]},`)}`, one],
  'a return beside the price': [`Date,Close,Return\n${rows((d, i) => `${d},${a[i]},${returns[i]}`)}`, one],
  'bars under unknown headings, close first': [
    `Siku,Kufunga,Kufungua,Juu,Chini,Kiasi\n${rows((d, i) => `${d},${a[i]},${barsA[i].open},${barsA[i].high},${barsA[i].low},${barsA[i].volume}`, newestFirst)}`,
    [a],
  ],
  'bars and an adjusted close with no header': [
    rows((d, i) => `${d},${ohlc(barsA[i])},${a[i] / 2},${barsA[i].volume}`),
    { prices: a.map((price) => price / 2) },
  ],
  'a price and a volume with no header': [rows((d, i) => `${d},${a[i]},${barsA[i].volume}`), one],
  'four instruments that keep their order': [
    `Date,W,X,Y,Z\n${rows((d, i) => `${d},${a[i]},${a[i] + 20},${a[i] + 40},${a[i] + 60}`)}`,
    [0, 20, 40, 60].map((step) => a.map((price) => price + step)),
  ],
  'row names with no heading': [
    `"Open" "High" "Low" "Close"\n${rows((d, i) => `"${d}" ${ohlc(barsA[i], ' ')}`)}`,
    one,
  ],
  'numbered rows with no heading': [
    `"Date" "AAA" "BBB"\n${rows((d, i) => `"${i + 1}" ${d} ${a[i]} ${b[i]}`)}`,
    two,
  ],
  'aligned text': [
    `Date              Open      Close   Adj Close\n----------  ----------  ---------  ----------\n${rows((d, i) => `${d}${String(c[i]).padStart(12)}${String(b[i]).padStart(11)}${String(a[i]).padStart(12)}`)}`,
    one,
  ],
  'aligned text with names of several words': [
    `Date          Fund One    Fund Two\n${rows((d, i) => `${inEnglish(d).padEnd(14)}${a[i].toFixed(2).padEnd(12)}${b[i].toFixed(2)}`)}`,
    { 'Fund One': a, 'Fund Two': b },
  ],
  'single spaces and a time': [
    `Date Time Close Adj Close\n${rows((d, i) => `${d} 16:00:00 ${b[i]} ${a[i]}`)}`,
    one,
  ],
  'a Markdown table': [`| Date | Close |\n|---|---:|\n${rows((d, i) => `| ${d} | ${a[i]} |`)}`, one],
  'a separator after the last cell': [`Date;Close\n${rows((d, i) => `${dmy(d)};${comma(a[i])};`)}`, one],
  'whole lines in quotes': [`"Date,Close"\n${rows((d, i) => `"${d},${a[i]}"`)}`, one],
  'cells guarded against a spreadsheet': [`Date,Close\n${rows((d, i) => `="${d}",="${a[i]}"`)}`, one],
  'a heading on two lines': [`Date,"Adj\nClose",Close\n${rows((d, i) => `${d},${a[i]},${b[i]}`)}`, one],
  'French spaces and euros': [
    iconv.encode(
      `Date;Clôture;Plus haut\n${rows((d, i) => `${dmy(d, '/')};${a[i].toLocaleString('fr').replace(/\s/, '\u00a0')} €;${comma(c[i])}`)}`,
      'windows-1252',
    ),
    one,
  ],
  ...Object.fromEntries(
    [
      ['windows-1251', 'Дата;Открытие;Закрытие'],
      ['windows-1250', 'Data;Otwarcie;Zamknięcie'],
      ['windows-1254', 'Tarih;Açılış;Kapanış'],
      ['shift_jis', '日付;始値;終値'],
      ['euc-kr', '날짜;시가;종가'],
      ['big5', '日期;開盤價;收盤價'],
      ['macintosh', 'Date;Ouverture;Clôture'],
      ['utf-16be', 'Date;Open;Close'],
      ['utf-32le', 'Date;Open;Close'],
    ].map(([encoding, header]) => [
      encoding,
      [iconv.encode(`${header}\n${rows((d, i) => `${d};${c[i]};${a[i]}`)}`, encoding), one],
    ]),
  ),
  'a gzipped file': [gzipSync(plain), one],
  'a zipped file': [zipOf({ 'history.csv': plain }), one],
  'a sheet for each instrument': [
    workbook({
      Notes: [['As of', dateCell(dates[5]), 3]],
      AAA: [['Date', 'Close'], ...dates.map((d, i) => [dateCell(d), a[i]])],
      BBB: [[], [null, 'Date', 'Close'], ...dates.map((d, i) => [null, dmy(d), comma(b[i])])],
    }),
    two,
  ],
  'a CSV in the first column of a sheet': [
    workbook({ Sheet1: plain.split('\n').map((line) => [line]) }),
    one,
  ],
  ...Object.fromEntries(
    ['xlsb', 'ods', 'biff8', 'xlml'].map((type) => [
      `a workbook saved as ${type}`,
      [
        workbook({ Sheet1: [['Date', 'Close'], ...dates.map((d, i) => [dateCell(d), a[i]])] }, type),
        one,
        'prices.xls',
      ],
    ]),
  ),
  'an HTML table named .xls': [
    `<html><table><tr><th>Datum</th><th>Schluss</th></tr>${rows((d, i) => `<tr><td>${dmy(d)}</td><td>${comma(a[i])}</td></tr>`)}</table></html>`,
    one,
    'prices.xls',
  ],
};

describe.each(Object.entries(LAYOUTS))('%s', (_, [content, wanted, name]) => {
  test('gives its series, with no warning, and again with its stored choices', async () => {
    const result = await read(content, {}, name);
    expect(result.series.map(({ values }) => values)).toEqual(Object.values(wanted));
    if (!Array.isArray(wanted))
      expect(result.series.map((series) => series.name)).toEqual(Object.keys(wanted));
    for (const series of result.series) expect(series).toMatchObject({ kind: 'price', dates });
    expect([...result.warnings, ...result.refused]).toEqual([]);
    expect((await read(content, result.choices, name)).series).toEqual(result.series);
  });
});

test.each([
  ['AAA,,,BBB,\nDate,PX_LAST,,Date,PX_LAST\n', ','],
  ['Date,AAA,Date,BBB\n', ''],
  [',AAA,,BBB\n', ''],
])('side-by-side blocks under %j each keep their own dates', async (header, gap) => {
  const later = weekdays(25, '2024-02-01');
  const { series, warnings } = await read(
    header + rows((d, i) => `${d},${a[i]},${gap}${later[i] ?? ''},${later[i] ? b[i] : ''}`),
  );
  expect(series).toMatchObject([
    { name: 'AAA', dates, values: a },
    { name: 'BBB', dates: later, values: b.slice(0, 25) },
  ]);
  expect(warnings).toEqual([]);
});

test('a blank cell in aligned text does not move its neighbour over', async () => {
  const { series } = await read(
    `Date             AAA       BBB\n${rows((d, i) => d + (i === 7 ? '' : a[i].toFixed(2)).padStart(10) + b[i].toFixed(2).padStart(10))}`,
  );
  expect(series.map(({ values }) => values)).toEqual([a.toSpliced(7, 1), b]);
});

test('dates that a spreadsheet half converted, day and month swapped, are put right', async () => {
  const mangle = (date) => {
    const [year, month, day] = date.split('-');
    return day <= '12' ? dateCell(`${year}-${day}-${month}`) : dmy(date, '/');
  };
  const result = await read(
    workbook({ Sheet1: [['Date', 'Close'], ...dates.map((d, i) => [mangle(d), a[i]])] }),
  );
  expect(result.series[0]).toMatchObject({ dates, values: a });
  expect(codes(result)).toEqual(['swapped-dates']);
});

test('serial numbers with no date format follow their workbook into the 1904 system', async () => {
  const sheet = [['Date', 'Close'], ...dates.map((d, i) => [serialOf(d) - 1462, a[i]])];
  const file = workbook(
    { Sheet1: sheet },
    'xlsx',
    (book) => (book.Workbook = { WBProps: { date1904: true } }),
  );
  expect((await read(file)).series[0].dates).toEqual(dates);
});

test.each([
  ['a bare column in percent', rows((_, i) => returns[i]), 'percent', 1],
  ['a bare column with decimal commas', rows((_, i) => comma(returns[i])), 'percent', 1],
  ['one long row', returns.join(), 'percent', 1],
  ['a numbered column', `"","x"\n${rows((_, i) => `"${i + 1}",${returns[i]}`)}`, 'percent', 1],
  [
    'percent signs and brackets',
    `Date,Fund\n${rows((d, i) => `${d},${returns[i] < 0 ? `(${-returns[i]}%)` : `${returns[i]}%`}`)}`,
    'percent',
    1,
  ],
  ['decimals', `Date,ret\n${rows((d, i) => `${d},${returns[i] / 100}`)}`, 'decimal', 100],
  [
    'decimals in a percent format',
    workbook({
      S: [['Date', 'Change %'], ...dates.map((d, i) => [d, { t: 'n', v: returns[i] / 100, z: '0.00%' }])],
    }),
    'decimal',
    100,
  ],
])('%s are returns', async (_, content, unit, divisor) => {
  const { series, warnings } = await read(content);
  expect(series).toMatchObject([{ kind: 'return', unit, values: returns.map((value) => value / divisor) }]);
  expect(warnings).toEqual([]);
});

test('a table of hundreds of columns, which is read in bands, gives each its own values', async () => {
  const columns = Array.from({ length: 300 }, (_, index) => walk(COUNT, 50 + index, index + 1));
  const startOf = (index) => index % 3;
  const line = (date, day) =>
    [date, ...columns.map((values, index) => (day < startOf(index) ? '' : comma(values[day])))].join(';');
  const { series } = await read(
    `Date;${columns.map((_, index) => `S${index}`).join(';')}\n${rows(line, newestFirst)}`,
  );
  expect(series.map(({ values }) => values)).toEqual(
    columns.map((values, index) => values.slice(startOf(index))),
  );
});
