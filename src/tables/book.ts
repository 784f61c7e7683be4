import { periodName } from '../engine/calendar/periods';
import { groupBy } from '../engine/group-by';
import { MEASURE_LABELS } from '../engine/portfolio/ledger';
import type {
  Allocation,
  AllocationTrade,
  BookRisk,
  BookRiskFigure,
  Hedge,
  Scenario,
} from '../engine/portfolio/types';
import { isHeadline } from '../engine/risk/limits';
import { stressNotes } from '../format/book';
import { listNames, plural } from '../text';
import { FOR_READING, type Column, type Table, type Tag } from './table';
import type { Scale, Writer } from './writer';

export const bookScale = ({ currency, headline, basis }: BookRisk): Scale => ({
  currency,
  var: headline.var,
  daysPerYear: basis.daysPerYear,
});

export const HORIZON_COLUMNS: Column<{ horizon: number; level: number }>[] = [
  { label: 'Horizon', unit: 'horizon', value: ({ horizon }) => horizon },
  { label: 'Confidence', unit: 'level', value: ({ level }) => level, sheetLabel: 'Level' },
];

export const MEASURES = [
  ['var', 'VaR'],
  ['es', 'ES'],
] as const;

export const PNL_COLUMN: Column<{ profit: number }> = {
  label: 'P&L',
  unit: 'pnl',
  value: ({ profit }) => profit,
  emphasis: 'strong',
  bar: 'pnl',
};

export function horizonTable(book: BookRisk, rows = book.risk): Table<BookRiskFigure> {
  return {
    rows,
    scale: bookScale(book),
    current: isHeadline,
    columns: [
      { label: 'As of', unit: 'date', value: () => book.asOf, only: ['sheet'] },
      ...HORIZON_COLUMNS,
      ...MEASURES.flatMap(([measure, label]): Column<BookRiskFigure>[] => [
        { label, unit: 'money', value: (figure) => figure[measure], emphasis: 'strong' },
        {
          label: '90% interval',
          sheetLabel: `${label}, `,
          unit: 'money',
          value: ({ band }) => band[measure],
          term: 'riskInterval',
          emphasis: 'muted',
          only: measure === 'es' ? ['terminal', 'page', 'sheet'] : undefined,
        },
      ]),
    ],
  };
}

/** A crisis or a shock by its name, and any other stress test by its dates. */
export function stressTestName(
  { kind, name, from, to }: Scenario,
  { date }: Pick<Writer, 'date'>,
  period: string,
): string {
  if (kind === 'day') return `Worst ${period}: ${date(to ?? '')}`;
  return kind === 'period' && name === `${from}..${to}` ? `${date(from ?? '')} to ${date(to ?? '')}` : name;
}

/** The window gives a stress test a `title` and a `note` of its own. */
export type TitledTest = Scenario & { title?: string; note?: string };

const gapTag = ({ missing, proxies }: Scenario): Tag | false =>
  missing.length > 0 && {
    text: `${missing.length} ${proxies?.length === missing.length ? 'by proxy' : 'without data'}`,
    tone: 'warning',
  };

export function stressTable<Row extends TitledTest>(
  book: BookRisk,
  rows = [...book.scenarios, ...book.worstDays] as Row[],
): Table<Row> {
  return {
    rows,
    scale: bookScale(book),
    columns: [
      {
        label: 'Stress test',
        unit: 'text',
        value: ({ name }) => name,
        text: (row, write) =>
          stressTestName(row, write, periodName(book.basis.daysPerYear)) +
          (stressNotes(write, row).length > 0 ? ' *' : ''),
        wraps: true,
        only: ['terminal', 'page', 'sheet'],
      },
      {
        label: 'Stress test',
        unit: 'text',
        value: ({ title }) => title,
        note: ({ note, markets }) => [note, markets && 'dates vary by market'].filter(Boolean).join(', '),
        tags: (row) => [gapTag(row)],
        wraps: true,
        only: ['window'],
      },
      { label: 'Kind', unit: 'text', value: ({ kind }) => kind, only: ['sheet'] },
      { label: 'From', unit: 'date', value: ({ from }) => from, only: ['page', 'sheet'] },
      { label: 'To', unit: 'date', value: ({ to }) => to, only: ['page', 'sheet'] },
      {
        label: 'Worst position',
        unit: 'text',
        value: ({ largest }) => largest.at(0)?.instrument,
        note: ({ largest: [worst] }, write) => worst && write.pnl(worst.profit),
        only: ['page'],
      },
      { ...PNL_COLUMN, bar: undefined, only: ['terminal', 'page', 'sheet'] },
      { ...PNL_COLUMN, only: ['window'] },
      {
        label: 'Holdings without data',
        unit: 'count',
        value: ({ missing }) => missing.length,
        only: ['sheet'],
      },
      {
        label: 'No data for',
        unit: 'text',
        value: ({ missing }) => listNames(missing, { shown: 100 }),
        only: ['sheet'],
        optional: true,
      },
      {
        label: 'Notes',
        unit: 'text',
        value: (row) => stressNotes({ date: (date) => date ?? '' }, row).join(' '),
        only: ['sheet'],
        optional: true,
      },
    ],
  };
}

/** What the stars of a table of stress tests stand for. Tests with the same note share it. */
export function stressFootnotes(book: BookRisk, write: Pick<Writer, 'date'>): string[] {
  const period = periodName(book.basis.daysPerYear);
  const notes = stressTable(book).rows.flatMap((row) =>
    stressNotes(write, row).map((note) => ({ note, row })),
  );
  return [...groupBy(notes, ({ note }) => note)].map(
    ([note, tests]) => `* ${tests.map(({ row }) => stressTestName(row, write, period)).join('; ')}. ${note}`,
  );
}

function tradeInWords({ trade: { value, dv01, quantity } }: Hedge, write: Writer): string {
  if (typeof dv01 === 'number') return `DV01 ${write.pnl(dv01)}`;
  const size = Number((value ?? quantity ?? 0).toPrecision(4));
  return `${size < 0 ? 'Sell' : 'Buy'} ${write.money(Math.abs(size))}${typeof value === 'number' ? '' : ' a point'}`;
}

export function hedgeTable(book: BookRisk, rows: Hedge[]): Table<Hedge> {
  return {
    rows,
    scale: bookScale(book),
    columns: [
      { label: 'Instrument', unit: 'text', value: ({ instrument }) => instrument, wraps: true },
      { label: 'Trade', unit: 'pnl', value: ({ trade }) => trade.value, text: tradeInWords },
      { label: 'Correlation', unit: 'number', value: ({ correlation }) => correlation },
      {
        label: `${MEASURE_LABELS.var} after`,
        unit: 'money',
        value: ({ after }) => after.var,
        emphasis: 'strong',
      },
      { label: 'Change', unit: 'change', value: ({ after }) => after.var / book.headline.var - 1 },
      { label: `${MEASURE_LABELS.es} after`, unit: 'money', value: ({ after }) => after.es, only: ['sheet'] },
      {
        label: `Volatility, last ${plural(rows[0]?.recent.days ?? 0, periodName(book.basis.daysPerYear))}`,
        unit: 'change',
        value: ({ recent }) => recent.after.volatility / recent.before.volatility - 1,
      },
      {
        label: 'Worst P&L then',
        unit: 'pnl',
        value: ({ recent }) => recent.after.worst,
        note: ({ recent }, write) => `against ${write.pnl(recent.before.worst)}`,
      },
    ],
  };
}

type Allocated = Allocation['positions'][number];

export function allocationTable(book: BookRisk, rows: Allocated[], gross: number): Table<Allocated> {
  return {
    rows,
    scale: bookScale(book),
    columns: [
      { label: 'Instrument', unit: 'text', value: ({ instrument }) => instrument },
      { label: 'Now', unit: 'money', value: ({ current }) => current },
      { label: 'After', unit: 'money', value: ({ value }) => value },
      {
        label: 'Weight',
        unit: 'share',
        value: ({ value }) => value / gross,
        emphasis: 'muted',
        only: FOR_READING,
      },
      { label: 'Trade', unit: 'pnl', value: ({ trade }) => trade, emphasis: 'strong', bar: 'pnl' },
    ],
  };
}

/** The rows of the trades file. Each is in its holding's own currency, so that it can be applied as written. */
export function tradeRows(
  { name, currency }: Pick<BookRisk, 'name' | 'currency'>,
  trades: AllocationTrade[],
): Record<string, string | number>[] {
  const cents = (value: number): number => Math.round(100 * value) / 100;
  return trades.map((trade) => ({
    book: name,
    instrument: trade.instrument,
    currency: trade.currency ?? currency ?? '',
    current_value: cents(trade.current),
    new_value: cents(trade.value),
    trade: cents(trade.trade),
    group: trade.group ?? '',
    trade_quantity: trade.quantity === null ? '' : Number(trade.quantity.toPrecision(10)),
    book_currency: currency ?? '',
    trade_in_book_currency: cents(trade.bookTrade),
  }));
}
