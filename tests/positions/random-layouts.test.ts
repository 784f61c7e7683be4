import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from './support';

const HEADINGS = {
  ticker: ['Ticker', 'Symbol', 'Holding Ticker', 'INSTRUMENT', 'ticker_symbol'],
  name: ['Name', 'Description', 'Security Name'],
  quantity: ['Quantity', 'Shares Held', 'Qty (Quantity)', 'Stück', 'No. of shares'],
  price: ['Price', 'Last Price', 'MarkPrice', 'Kurs'],
  value: ['Market Value', 'PositionValue', 'Mkt Val (Market Value)', 'Kurswert', 'Value (local)'],
  currency: ['Currency', 'Ccy code', 'CurrencyPrimary', 'Trade Currency', 'FX'],
  cost: ['Cost Basis', 'Book Value', 'Unrealized P/L'],
  side: ['Side', 'Long/Short', 'Stance'],
};
type Field = keyof typeof HEADINGS;
const FIELDS = Object.keys(HEADINGS) as Field[];

const holding = fc.record({
  ticker: fc.stringMatching(/^Q[A-Z]{3}$/),
  quantity: fc.integer({ min: 2, max: 900_000 }),
  isShort: fc.boolean(),
  cents: fc.integer({ min: 150, max: 90_000 }),
  currency: fc.constantFrom('USD', 'EUR', 'JPY', 'GBP'),
});

const layout = fc.record({
  order: fc.shuffledSubarray(FIELDS, { minLength: FIELDS.length }),
  dropped: fc.subarray(['name', 'price', 'cost', 'side'] as Field[]),
  spelling: fc.nat(59),
  locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n'),
  brackets: fc.boolean(),
  pence: fc.boolean(),
  parts: fc.subarray(['title', 'pages', 'lots', 'cash', 'total', 'trades', 'footer']),
});

type Held = typeof holding extends fc.Arbitrary<infer Value> ? Value : never;
type Layout = typeof layout extends fc.Arbitrary<infer Value> ? Value : never;

const signOf = ({ isShort }: Held): number => (isShort ? -1 : 1);
const valueOf = (held: Held): number => (signOf(held) * held.quantity * held.cents) / 100;
const CASH = 1234.56;

function write(
  book: Held[],
  { order, dropped, spelling, locale, separator, lineEnd, brackets, pence, parts }: Layout,
): string {
  const fields = order.filter((field) => !dropped.includes(field));
  const has = (part: string): boolean => parts.some((each) => each === part);
  const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
  const number = (amount: number): string =>
    brackets && amount < 0 ? `(${format.format(-amount)})` : format.format(amount);
  const line = (cells: Partial<Record<Field, string>>, detail = ''): string[] => [
    ...fields.map((field) => cells[field] ?? ''),
    ...(has('lots') ? [detail] : []),
  ];
  const rowOf = (held: Held, detail: string): string[] => {
    const sign = fields.includes('side') ? signOf(held) : 1;
    const isInPence = pence && held.currency === 'GBP' && fields.includes('price');
    const cells = {
      ticker: held.ticker,
      name: `${held.ticker} Holdings, Inc.`,
      quantity: number(sign * signOf(held) * held.quantity),
      price: number(isInPence ? held.cents : held.cents / 100),
      value: number(sign * valueOf(held)),
      currency: isInPence ? 'GBp' : held.currency,
      cost: number(0.8 * valueOf(held)),
      side: held.isShort ? 'Short' : 'Long',
    };
    return line(cells, detail);
  };
  const header = line(
    Object.fromEntries(FIELDS.map((field) => [field, HEADINGS[field][spelling % HEADINGS[field].length]])),
    'LevelOfDetail',
  );
  const total = book.reduce((sum, held) => sum + valueOf(held), has('cash') ? CASH : 0);
  const table = [
    ...(has('title') ? [['Northgate Fund'], ['Holdings as of', 'Nov 30, 2026'], []] : []),
    header,
    ...book.flatMap((held, at) => [
      ...(has('pages') && at % 3 === 2 ? [[], header] : []),
      rowOf(held, 'SUMMARY'),
      ...(has('lots') ? [1, held.quantity - 1].map((quantity) => rowOf({ ...held, quantity }, 'LOT')) : []),
    ]),
    ...(has('cash')
      ? [line({ ticker: 'Cash & Equivalents', quantity: '--', value: number(CASH), currency: 'USD' })]
      : []),
    ...(has('total') ? [line({ ticker: 'Account Total', value: number(total) })] : []),
    ...(has('trades')
      ? [
          [],
          ['Trade Date', 'Action', 'Symbol', 'Quantity', 'Commission'],
          ['2026-11-02', 'Bought', book[0].ticker, '7', '1'],
        ]
      : []),
  ];
  const footer = has('footer')
    ? ['', 'This list is not advice, and may be changed, at any time, by the manager.']
    : [];
  return [...table.map((cells) => cells.map((cell) => `"${cell}"`).join(separator)), ...footer, ''].join(
    lineEnd,
  );
}

test('a known book is read back from any layout, with no warning', async () => {
  const book = fc.uniqueArray(holding, { minLength: 1, maxLength: 9, selector: ({ ticker }) => ticker });
  await fc.assert(
    fc.asyncProperty(book, layout, async (held, how) => {
      const { books, warnings } = await read(write(held, how));
      const cash = how.parts.includes('cash') ? [{ instrument: 'Cash', value: CASH, currency: 'USD' }] : [];
      expect(books[0].positions).toMatchObject([
        ...held.map((each) => ({
          instrument: each.ticker,
          quantity: signOf(each) * each.quantity,
          value: valueOf(each),
          currency: each.currency,
        })),
        ...cash,
      ]);
      expect(warnings.filter(({ severity }) => severity === 'warning')).toEqual([]);
    }),
    { seed: 23, numRuns: 200 },
  );
});
