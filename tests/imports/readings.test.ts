import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isWarning } from '../../src/engine/findings/words';
import { readAppended } from '../../src/imports/appended';
import { readingFindings } from '../../src/imports/doubts';
import { toReturns } from '../../src/imports/returns';
import { bytesOf, codes, read, seededUniform, table, walk, weekdays, workbook } from './files';

const COUNT = 300;
const dates = weekdays(COUNT);
const uniform = seededUniform(3);
/** Uniform, with a standard deviation of 1. */
const shocks = dates.map(() => Math.sqrt(12) * (uniform() - 0.5));
const scaled = (size) => shocks.map((shock) => Number((size * shock).toFixed(6)));
function summed(first, size, digits = 4) {
  let level = first;
  return shocks.map((shock) => Number((level += size * shock).toFixed(digits)) + 0);
}
const prices = summed(100, 0.7, 6);
const one = async (text, options = {}) => (await read(text, options)).series[0];
const warned = (series, selection = {}) =>
  readingFindings(series, selection)
    .filter(isWarning)
    .map(({ code }) => code);
const logReturns = (values) =>
  values.slice(1).map((value, i) => expect.closeTo(100 * Math.log(value / values[i]), 9));
const addDays = (date, count) => new Date(Date.parse(date) + count * 86_400_000).toISOString().slice(0, 10);

describe('the unit of returns', () => {
  test.each([3.55, -0.9, 40])('is not decided by one day of %d', async (jump) => {
    expect(await one(table(scaled(0.01).with(100, jump), 'Date,Return'))).toMatchObject({ unit: 'decimal' });
  });

  test('is not decided by days with no trading', async () => {
    const values = scaled(0.3).map((value, i) => (i % 20 === 0 ? value : 0));
    expect(await one(table(values, 'Date,Return'))).toMatchObject({ unit: 'percent' });
  });

  test('is asked about where monthly decimals are as large as daily percent', async () => {
    const months = dates.map((_, i) => new Date(Date.UTC(1990, i + 1, 0)).toISOString().slice(0, 10));
    await expect(read(table(scaled(0.2), 'Date,Return', months))).rejects.toMatchObject({
      code: 'ambiguous-values',
    });
  });

  test('stays as it was stored, with a warning', async () => {
    const stored = await one(table(scaled(0.01).with(100, 3.55), 'Date,Return'), { values: 'percent' });
    expect(stored.unit).toBe('percent');
    expect(warned({ ...stored, warnings: [] })).toEqual(['doubtful-values']);
  });
});

describe('simple returns', () => {
  const wild = walk(COUNT).map((price) => price ** 7);
  const simple = wild.slice(1).map((price, i) => price / wild[i] - 1);

  test.each([
    ['Return', { returns: 'simple' }],
    ['Simple return', {}],
    ['pct_change', { values: 'decimal' }],
  ])('under %s give the log returns of their prices', async (heading, options) => {
    const series = await one(table(simple, `Date,${heading}`), options);
    expect(toReturns(series).values).toEqual(logReturns(wild));
    expect(warned(series)).not.toContain('simple-returns');
  });

  test('are taken as log returns where nothing tells, with a warning only where that matters', async () => {
    const series = await one(table(simple, 'Date,Return'));
    expect(toReturns(series).values[0]).toBe(100 * simple[0]);
    expect(warned(series)).toContain('simple-returns');
    expect(warned(await one(table(simple, 'Date,log_return')))).not.toContain('simple-returns');
    expect(warned(await one(table(scaled(0.02), 'Date,Return')))).toEqual([]);
  });

  test('cannot lose everything', async () => {
    const text = table(scaled(1).with(5, -100), 'Date,Simple return');
    await expect(read(text)).rejects.toMatchObject({ code: 'total-loss', dates: [dates[5]] });
  });
});

test('weekends that were interpolated are warned of, and a coin or a steady accrual is not', async () => {
  const everyDay = Array.from({ length: 200 }, (_, day) =>
    new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const straight = everyDay.map((_, day) => {
    const sinceFriday = (day % 7) - 4;
    if (sinceFriday <= 0) return prices[day];
    const [friday, monday] = [prices[day - sinceFriday], prices[day - sinceFriday + 3]];
    return (friday + ((monday - friday) * sinceFriday) / 3).toFixed(3);
  });
  const found = async (values) => warned(await one(table(values, 'Date,Close', everyDay)));
  expect(await found(straight)).toEqual(['filled-weekends']);
  expect(await found(prices.slice(0, 200))).toEqual([]);
  expect(await found(everyDay.map((_, day) => 100 + day / 100))).toEqual([]);
});

describe('levels', () => {
  const [positive, throughZero, spread] = [summed(4, 0.04), summed(0, 0.04), summed(-70, 2, 0)];

  test.each([
    ['10Y yield (%)', positive, 'percent'],
    ['Yield (%)', throughZero, 'percent'],
    ['bondYield', throughZero, 'percent'],
    ['Rate %', positive, 'percent'],
    ['Euribor 3M', throughZero, 'percent'],
    ['10 Yr', positive, 'percent'],
    ['EUR swap 5Y', throughZero, 'percent'],
    ['Rendite 10 Jahre', positive, 'percent'],
    ['DGS10', positive, 'percent'],
    ['Yield', positive.map((value) => `${value}%`), 'percent'],
    ['2s10s (bp)', spread, 'basis-points'],
    ['Swap spread, basis points', spread, 'basis-points'],
    ['Spread', throughZero, 'plain'],
    ['Crack spread', summed(12, 0.5), 'plain'],
  ])('%s is one, and its changes are modelled', async (heading, cells, unit) => {
    const series = await one(table(cells, `Date,${heading}`));
    const values = cells.map((cell) => parseFloat(cell));
    expect(series).toMatchObject({ kind: 'level', unit, values });
    const changes = values.slice(1).map((value, i) => value - values[i]);
    expect(toReturns(series, { keepFlatDays: true })).toMatchObject({ levelUnit: unit, values: changes });
  });

  test.each([
    'High Yield',
    'iShares High Yield Corp Bond ETF',
    'Yield10 Bioscience',
    'YieldMax TSLA',
    'OAS',
    '3M',
    'Price (%)',
    'Spreadtrum',
    'Treasury 7-10Y',
  ])('%s is a price', async (heading) => {
    expect(await one(table(prices, `Date,${heading}`))).toMatchObject({ kind: 'price', warnings: [] });
  });

  test('returns under a percent sign stay returns, and the changes of a yield are asked about', async () => {
    expect(await one(table(scaled(1), 'Date,ACME (%)'))).toMatchObject({ kind: 'return', unit: 'percent' });
    await expect(read(table(scaled(4), 'Date,Yield (bp)'))).rejects.toMatchObject({
      code: 'ambiguous-values',
    });
  });

  test('a workbook gives a yield as it shows it', async () => {
    const rows = dates.map((date, i) => [date, { t: 'n', v: positive[i] / 100, z: '0.00%' }]);
    expect(await one(workbook({ S: [['Date', 'Yield'], ...rows] }))).toMatchObject({
      unit: 'percent',
      values: positive,
    });
  });

  test('each series of a mixed file keeps its reading in the stored choices', async () => {
    const header = 'Date,ACME,Bund yield,CDS (bps),X simple return,Y return';
    const rows = dates.map((_, i) => [prices[i], positive[i], spread[i], scaled(1)[i], scaled(2)[i]].join());
    const { choices } = await read(table(rows, header));
    const { series } = await read(table(['5,5,5,5,5'], header), choices);
    expect(series.map(({ kind, unit, returns }) => [kind, unit, returns].join())).toEqual([
      'price,,',
      'level,percent,',
      'level,basis-points,',
      'return,percent,simple',
      'return,percent,',
    ]);
  });

  test('a yield that was linked as a price stays one, with a warning that needs no file', async () => {
    const stored = await one(table(positive, 'Date,10Y yield (%)'), { values: 'price' });
    expect(stored.kind).toBe('price');
    expect(readingFindings({ ...stored, warnings: [] })).toMatchObject([
      { code: 'doubtful-values', severity: 'warning', remedies: [{ setting: 'values', value: 'level' }] },
    ]);
  });
});

describe('days with no trading', () => {
  /** Every calendar day from Monday 1 January 2024, with the last price repeated on the days of rest. */
  function filled(restDays) {
    const [days, values]: [string[], number[]] = [[], []];
    for (let traded = -1; traded < COUNT - 1;) {
      days.push(addDays('2024-01-01', days.length));
      if (!restDays.includes(new Date(days[days.length - 1]).getUTCDay())) traded++;
      values.push(prices[traded]);
    }
    return table(values, 'Date,Close', days);
  }

  test.each([[[6, 0]], [[5, 6]], [[4, 5]], [[0]]])(
    'filled rest days %j are left out, with a note',
    async (restDays) => {
      const series = await one(filled(restDays));
      expect(toReturns(series).values).toEqual(logReturns(prices));
      expect(series.warnings).toMatchObject([{ code: 'filled-weekends', severity: 'note' }]);
      expect(warned(series, { keepFlatDays: true })).toEqual(['filled-weekends']);
    },
  );

  test('a coin that trades all week keeps every day', async () => {
    const series = await one(filled([]));
    expect(toReturns(series).dates).toEqual(series.dates?.slice(1));
    expect(series.warnings).toEqual([]);
  });

  test('a suspension of any length and place leaves the returns as they were, and warns only while it lasts', async () => {
    const property = fc.asyncProperty(
      fc.integer({ min: 3, max: 90 }),
      fc.integer({ min: 0, max: COUNT - 1 }),
      async (length, at) => {
        const series = await one(table(prices.toSpliced(at, 0, ...Array(length).fill(prices[at]))));
        expect(toReturns(series).values).toEqual(logReturns(prices));
        expect(warned(series)).toEqual(at === COUNT - 1 ? ['stale-run'] : []);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 15, examples: [[45, COUNT - 1]] });
  });

  test('a penny stock that often stands still keeps its zeros', async () => {
    const series = await one(table(summed(2, 0.004, 2)));
    expect(toReturns(series).values).toHaveLength(COUNT - 1);
  });
});

describe('a mistyped year', () => {
  const inYear = (date, year) => `${year}${date.slice(4)}`;

  test('is left out wherever it stands, in a file that runs either way', async () => {
    const property = fc.asyncProperty(
      fc.integer({ min: 0, max: COUNT - 1 }),
      fc.constantFrom(2052, 2042, 2004, 1924, 2026, 2023),
      fc.boolean(),
      async (at, year, isNewestFirst) => {
        fc.pre(dates[at] !== '2024-02-29');
        const turn = (list) => (isNewestFirst ? list.toReversed() : list);
        const typed = inYear(dates[at], year);
        const series = await one(table(turn(prices), 'Date,Close', turn(dates.with(at, typed))));
        expect(series.dates).toEqual(dates.toSpliced(at, 1));
        expect(series.warnings).toMatchObject([
          { code: 'stray-date', severity: 'warning', message: expect.stringContaining(typed) },
        ]);
      },
    );
    const examples = [0, 1, 2, COUNT - 3, COUNT - 2, COUNT - 1].map((at): [number, 2052, boolean] => [
      at,
      2052,
      false,
    ]);
    await fc.assert(property, { seed: 1, numRuns: 40, examples });
  });

  test('is left out after the file was sorted, and is warned of in a stored history', async () => {
    const days = [...dates.toSpliced(200, 1), inYear(dates[200], 2052)];
    const series = await one(table(prices, 'Date,Close', days));
    expect(series.dates).toEqual(days.slice(0, -1));
    expect(warned({ ...series, dates: days, values: prices, warnings: [] })).toEqual(['stray-date']);
  });

  test('is not seen in a day that was filled in late, or in trading that resumes', async () => {
    const late = [...dates.toSpliced(10, 1), dates[10]];
    expect((await one(table([...prices.toSpliced(10, 1), prices[10]], 'Date,Close', late))).dates).toEqual(
      dates,
    );
    const resumed = [...dates.slice(0, -3), ...weekdays(3, '2025-10-06')];
    expect((await one(table(prices, 'Date,Close', resumed))).dates).toEqual(resumed);
  });
});

describe('a faulty row on a day that is not used', () => {
  test.each([
    ['non-positive-price', table(prices.with(9, -5))],
    [
      'duplicate-date',
      table(prices.toSpliced(9, 0, 7, 8), 'Date,Close', dates.toSpliced(9, 0, dates[9], dates[9])),
    ],
  ])('would refuse as %s, but for a range or an exclusion', async (code, text) => {
    const exclusion = { kind: 'exclude', date: dates[9] };
    await expect(read(text, { selection: { from: dates[5] } })).rejects.toMatchObject({
      code,
      remedies: expect.arrayContaining([exclusion]),
    });
    for (const selection of [{ from: dates[10] }, { to: dates[8] }, { corrections: [exclusion] }]) {
      const result = await read(text, { selection });
      expect(result.series).toMatchObject([{ values: prices.toSpliced(9, 1) }]);
      expect(await read(text, result.choices)).toEqual(result);
      expect(warned(result.series[0], selection)).toEqual([]);
      expect(warned(result.series[0], {})).toEqual(['faulty-rows']);
    }
  });

  test.each(['abc', '1,234.5', '0'])('refuses nothing, even if every old row is %s', async (cell) => {
    const text = table(prices.map((price, i) => (i < 100 ? cell : price)));
    await expect(read(text)).rejects.toMatchObject({ name: 'InputError' });
    const result = await read(text, { selection: { from: dates[100] } });
    expect(result.series).toMatchObject([{ values: prices.slice(100) }]);
    expect(codes(result)).toEqual(['faulty-rows']);
  });

  test('leaves no range in the choices of a sound file', async () => {
    expect((await read(table(prices), { selection: { from: dates[5] } })).choices.selection).toBeUndefined();
  });
});

describe('appended rows', () => {
  const german = dates.map((date) => date.split('-').reverse().join('.'));
  const others = walk(COUNT);

  async function appended(known, added, name = 'a.csv') {
    const { choices } = await read(known, {}, name);
    return readAppended(bytesOf(known + added), name, choices, bytesOf(known).length);
  }

  test.each([
    ['one series', table(prices)],
    ['a title and CRLF', `Prices as of 2025\n${table(prices)}`.replaceAll('\n', '\r\n')],
    [
      'codes for names',
      table(
        prices.map((price, i) => `${price},${others[i]}`),
        'Date,600519,S10001',
      ),
    ],
    [
      'a yield beside a price',
      table(
        prices.map((price, i) => `${price},${others[i] / 50}`),
        'Date,A,Bund yield',
      ),
    ],
    [
      'decimal commas',
      table(prices, 'Datum,Kurs', german)
        .replaceAll(',', ';')
        .replace(/(?<=;\d+)\./g, ','),
    ],
    [
      'a column of tickers',
      table(
        prices.map((price) => `ACME,${price}`),
        'Date,Ticker,Close',
      ),
    ],
  ])('are those of the whole file, the first time and by its template: %s', async (_, text) => {
    const cut = text.split('\n').slice(0, -3).join('\n').length + 1;
    for (const name of ['a.csv', 'b.csv']) {
      const whole = (await read(text, {}, name)).series;
      expect((await appended(text.slice(0, cut), text.slice(cut), name))?.series).toEqual(
        whole.map(({ name, kind, unit, dates, values }) => ({
          name,
          kind,
          unit,
          dates: dates?.slice(-7),
          values: values.slice(-7),
          warnings: [],
        })),
      );
    }
  });

  test.each([
    '2025-02-25,9',
    '2052-02-25,99.5\n',
    '2025-02-25,0\n',
    '2025-02-25,abc\n',
    '2025-02-25,1,099.5\n',
    '2025-02-24,99.5\n',
  ])('call for the whole file after %j', async (added) => {
    expect(await appended(table(prices), '2025-02-25,99.5\n')).not.toBeNull();
    expect(await appended(table(prices), added)).toBeNull();
  });
});
