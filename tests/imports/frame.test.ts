import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinFrames, withImplied } from '../../src/imports/frame';
import { applySelection, pricesOf } from '../../src/imports/returns';
import { barsAround, read, table, walk, weekdays } from './files';

const dates = weekdays(40);
const closes = walk(40);
const bars = barsAround(closes);
const adjusted = closes.map((close, day) => Number((close * (day < 30 ? 0.9 : 1)).toFixed(4)));
const columns = Object.fromEntries(
  ['open', 'high', 'low', 'close'].map((name) => [name, bars.map((bar) => bar[name])]),
);
const rows = bars.map(({ open, high, low, close }) => `${open},${high},${low},${close}`);
const withAdjusted = table(
  rows.map((row, day) => `${row},${adjusted[day]}`),
  'Date,Open,High,Low,Close,Adj Close',
);

test.each([
  ['plain headings', table(rows, 'Date,Open,High,Low,Close')],
  [
    'German ones, newest first',
    table(rows.toReversed(), 'Datum,Eröffnung,Hoch,Tief,Schlusskurs', dates.toReversed()),
  ],
  ['those of a ticker', table(rows, 'Date,ACME.Open,ACME.High,ACME.Low,ACME.Close')],
  ['longer ones', table(rows, 'Date,Open Price,High Price,Low Price,Close Price')],
  [
    'a long table',
    table(
      rows.map((row) => `ACME,${row}`),
      'Date,Ticker,Open,High,Low,Close',
    ),
  ],
])('bars travel with their series under %s', async (_, text) => {
  expect((await read(text)).series).toMatchObject([{ values: closes, columns }]);
});

test('bars keep their own close beside an adjusted one, and a past quantity is worth that', async () => {
  const [series] = (await read(withAdjusted)).series;
  expect(series).toMatchObject({ values: adjusted, columns });
  expect(pricesOf(series, { to: dates[20] }).last).toBe(closes[20]);
});

test.each(['Date,Close,Realised variance', 'Date,ACME,ACME RV', 'Date,ACME,Realized variance'])(
  'in %s the variance is no series of its own',
  async (header) => {
    const realised = closes.map((close) => Number((close / 1e6).toPrecision(5)));
    const { series } = await read(
      table(
        closes.map((close, day) => `${close},${realised[day]}`),
        header,
      ),
      {},
      'ACME.csv',
    );
    expect(series).toMatchObject([{ name: 'ACME', values: closes, columns: { realised } }]);
  },
);

test('a high that cannot be read is named and left out, and its close is kept', async () => {
  const { series, warnings } = await read(
    table(rows.with(35, rows[35].replace(/,[^,]*/, ',x1')), 'Date,Open,High,Low,Close'),
  );
  expect(series).toMatchObject([{ values: closes, columns: { high: columns.high.with(35, null) } }]);
  expect(warnings).toMatchObject([
    { code: 'cells-left-out', message: expect.stringMatching(/High .* on line 37/) },
  ]);
});

test('whatever rows are chosen or joined, each cell stays with its day', () => {
  const frameOf = (days: number[]) => ({
    dates: days.map((day) => dates[day]),
    values: days.map((day) => day + 1),
    columns: { high: days.map((day) => day + 2) },
  });
  const someDays = fc.subarray([...dates.keys()], { minLength: 2 });
  const property = fc.property(someDays, someDays, someDays, (one, other, quoted) => {
    const joined = {
      name: 'X',
      kind: 'price',
      unit: null,
      ...joinFrames(frameOf(one), frameOf(other)),
    } as const;
    const corrections = [{ kind: 'exclude', date: dates[one[0]] } as const];
    const used = applySelection(withImplied(joined, frameOf(quoted)), { corrections });
    const days = [...dates.keys()].filter((day) => day !== one[0] && [...one, ...other].includes(day));
    expect(used).toMatchObject(frameOf(days));
    expect(used.columns?.implied ?? days.map(() => null)).toEqual(
      days.map((day) => (quoted.includes(day) ? day + 1 : null)),
    );
  });
  fc.assert(property, { seed: 25 });
});
