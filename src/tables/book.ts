import { periodName } from '../engine/calendar/periods';
import { MEASURE_LABELS } from '../engine/portfolio/ledger';
import type { Allocation, BookRisk, BookRiskFigure, Hedge, Scenario } from '../engine/portfolio/types';
import { isHeadline } from '../engine/risk/limits';
import { listNames } from '../text';
import { FOR_READING, type Column, type Table } from './table';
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

export function stressTable(book: BookRisk, rows = [...book.scenarios, ...book.worstDays]): Table<Scenario> {
  return {
    rows,
    scale: bookScale(book),
    columns: [
      {
        label: 'Stress test',
        unit: 'text',
        value: ({ name }) => name,
        text: (row, write) => stressTestName(row, write, periodName(book.basis.daysPerYear)),
        wraps: true,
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
      { label: 'P&L', unit: 'pnl', value: ({ profit }) => profit, emphasis: 'strong' },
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
        text: ({ missing }) => listNames(missing),
        optional: true,
        emphasis: 'muted',
      },
    ],
  };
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
      { label: 'Correlation with the book', unit: 'number', value: ({ correlation }) => correlation },
      {
        label: `${MEASURE_LABELS.var} after`,
        unit: 'money',
        value: ({ after }) => after.var,
        emphasis: 'strong',
      },
      { label: 'Change', unit: 'change', value: ({ after }) => after.var / book.headline.var - 1 },
      { label: `${MEASURE_LABELS.es} after`, unit: 'money', value: ({ after }) => after.es },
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
