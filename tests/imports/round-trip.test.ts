import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { barsAround, read, seededUniform, serialOf, walk, weekdays, workbook } from './files';

const RUNS = Number(process.env.IMPORT_RUNS ?? 400);

const spelled = (locale, month) => {
  const format = new Intl.DateTimeFormat(locale, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' });
  return (year, monthNumber, day) => format.format(Date.UTC(+year, monthNumber - 1, +day));
};

/** `order` is given where only a day above 12 can settle it. */
const DATES = {
  iso: { write: (y, m, d) => `${y}-${m}-${d}` },
  dotted: { write: (y, m, d) => `${y}.${m}.${d}` },
  compact: { write: (y, m, d) => `${y}${m}${d}` },
  stamped: { write: (y, m, d) => `${y}-${m}-${d}T23:15:00-07:00` },
  german: { write: (y, m, d) => `${d}.${m}.${y}`, order: 'dmy' },
  british: { write: (y, m, d) => `${d}/${m}/${y.slice(2)}`, order: 'dmy' },
  american: { write: (y, m, d) => `${+m}/${+d}/${y} 4:00:00 PM`, order: 'mdy' },
  english: { write: spelled('en-US', 'short') },
  french: { write: spelled('fr', 'short') },
  spanish: { write: spelled('es', 'long') },
  japanese: { write: spelled('ja', 'long'), needsUnicode: true },
  serial: { write: (y, m, d) => `${serialOf(`${y}-${m}-${d}`)}` },
  unix: { write: (y, m, d) => `${Date.parse(`${y}-${m}-${d}T14:30Z`) / 1000}` },
};
const NUMBERS = [
  ['.', ''],
  ['.', ','],
  ['.', "'"],
  [',', ''],
  [',', '.'],
  [',', '\u00a0'],
];
const HEADINGS = [
  ['Date', 'Open', 'High', 'Low', 'Close', 'Volume', 'Ticker'],
  ['Datum', 'Eröffnung', 'Hoch', 'Tief', 'Schlusskurs', 'Umsatz', 'Symbol'],
  ['Fecha', 'Apertura', 'Máximo', 'Mínimo', 'Cierre', 'Volumen', 'Nombre'],
];
const NAMES = ['ALDER', 'Birch Fund', 'CEDAR.L'];

const forms = fc.record({
  seed: fc.integer({ min: 1, max: 1e5 }),
  count: fc.oneof(fc.integer({ min: 3, max: 9 }), fc.integer({ min: 10, max: 120 })),
  firstDay: fc.integer({ min: 3000, max: 21_000 }),
  level: fc.constantFrom(8, 70, 990, 25_000, 1.2e6),
  decimals: fc.constantFrom(2, 3, 4),
  date: fc.constantFrom(...Object.keys(DATES)),
  number: fc.constantFrom(...NUMBERS),
  currency: fc.constantFrom('#', '#', '$#', '# €', 'CHF #'),
  shape: fc.constantFrom('single', 'bars', 'wide', 'long', 'returns'),
  headings: fc.constantFrom(...HEADINGS),
  hasHeader: fc.constantFrom(true, true, false),
  container: fc.constantFrom(',', ';', '\t', '|', 'aligned', 'workbook'),
  encoding: fc.constantFrom('utf-8', 'utf-8 bom', 'utf-16le bom', 'utf-16le', 'windows-1252'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  missing: fc.constantFrom('', 'NA', '#N/A', '-'),
  quotesAll: fc.boolean(),
  isNewestFirst: fc.boolean(),
  hasTitle: fc.boolean(),
  hasFooter: fc.boolean(),
  hasLastLineEnd: fc.boolean(),
});

function makeSeries(form, dates) {
  const uniform = seededUniform(form.seed);
  return NAMES.slice(0, ['wide', 'long'].includes(form.shape) ? 3 : 1).map((_, index) => {
    const values =
      form.shape === 'returns'
        ? dates.map((_, day) =>
            Number(
              ((day % 3 ? 1 : -1) * (day % 2 ? 0.3 + 0.2 * uniform() : 1 + uniform())).toFixed(form.decimals),
            ),
          )
        : walk(dates.length, form.level * (index + 1), form.seed + index);
    const kept = dates.map((_, day) => index === 0 || day < 2 || uniform() > 0.1);
    return {
      all: values.map((value, day) => (kept[day] ? value : null)),
      dates: dates.filter((_, day) => kept[day]),
      values: values.filter((_, day) => kept[day]),
    };
  });
}

function makeRows(form, dates, series) {
  const [mark, group] = form.number;
  const digits = (value, decimals) => {
    const [whole, fraction] = value.toFixed(decimals).split('.');
    return whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? mark + fraction : '');
  };
  const amount = (value) =>
    value === null ? form.missing : form.currency.replace('#', digits(value, form.decimals));
  const [date, open, high, low, close, volume, ticker] = form.headings;
  const bars = barsAround(series[0].all);
  const [header, cellsOf] = {
    single: [[date, close], (day) => [[amount(bars[day].close)]]],
    returns: [[date, 'Return'], (day) => [[digits(bars[day].close, form.decimals)]]],
    bars: [
      [date, open, high, low, close, volume],
      (day) => [
        [
          ...['open', 'high', 'low', 'close'].map((field) => amount(bars[day][field])),
          digits(bars[day].volume, 0),
        ],
      ],
    ],
    wide: [[date, ...NAMES], (day) => [series.map(({ all }) => amount(all[day]))]],
    long: [[date, ticker, close], (day) => series.map(({ all }, index) => [NAMES[index], amount(all[day])])],
  }[form.shape];
  const rows = dates.flatMap((iso, day) =>
    cellsOf(day).map((cells) => [DATES[form.date].write(...iso.split('-')), ...cells]),
  );
  return [...(form.hasHeader ? [header] : []), ...(form.isNewestFirst ? rows.toReversed() : rows)];
}

function makeFile(form, table) {
  const [title, footer] = [
    form.hasTitle ? [['Price history as exported'], []] : [],
    form.hasFooter ? [[], ['For information only']] : [],
  ];
  const { container } = form;
  if (container === 'workbook') return workbook({ Sheet1: [...title, ...table, ...footer] });
  const widths = table[0].map((_, column) => 3 + Math.max(...table.map((cells) => cells[column].length)));
  const quoted = (cell) => (form.quotesAll || cell.includes(container) ? `"${cell}"` : cell);
  const line = (cells) =>
    container === 'aligned'
      ? cells.map((cell, column) => cell.padStart(widths[column])).join('')
      : cells.map(quoted).join(container);
  const text =
    [...title.map(String), ...table.map(line), ...footer.map(String)].join(form.lineEnd) +
    (form.hasLastLineEnd ? form.lineEnd : '');
  const [encoding, bom] = (DATES[form.date].needsUnicode ? 'utf-8' : form.encoding).split(' ');
  return iconv.encode(text, encoding, { addBOM: Boolean(bom) });
}

/** The option that the written form leaves open, worked out from the form and not from the file. */
function answerIfOpen(form, dates, option) {
  if (option === 'dateOrder' && dates.every((date) => date.slice(8) <= '12')) return DATES[form.date].order;
  if (option === 'decimal' && form.decimals === 3 && form.level <= 990)
    return form.number[0] === '.' ? 'point' : 'comma';
  if (option === 'values' && form.shape === 'returns' && !form.hasHeader && form.count < 8) return 'percent';
  return undefined;
}

test('a series in any mix of forms comes back exactly, or is asked about only where its form is ambiguous', async () => {
  await fc.assert(
    fc.asyncProperty(forms, async (form) => {
      const dates = weekdays(form.count, new Date(form.firstDay * 86_400_000).toISOString());
      const series = makeSeries(form, dates);
      const file = makeFile(form, makeRows(form, dates, series));
      const options = {};
      for (;;) {
        const result = await read(file, options).catch((error) => ({ refused: [error] }));
        if (result.refused.length === 0) {
          const kind = form.shape === 'returns' ? 'return' : 'price';
          const found = result.series.map(({ kind, dates, values }) => ({ kind, dates, values }));
          const written = series.map(({ dates, values }) => ({ kind, dates, values }));
          // The instruments of a long table come in the order of their first rows.
          expect(found).toEqual(form.shape === 'long' && form.isNewestFirst ? written.toReversed() : written);
          return;
        }
        const [{ question, message }] = result.refused;
        const answer = options[question?.option] ? undefined : answerIfOpen(form, dates, question?.option);
        expect(answer, message).toBeDefined();
        options[question.option] = answer;
      }
    }),
    { seed: 5, numRuns: RUNS },
  );
});
