import { MEASURE_LABELS } from '../engine/portfolio/ledger';
import type { TailRisk, BookRisk, TradeRisk } from '../engine/portfolio/types';
import { MEASURES, bookScale, HORIZON_COLUMNS } from './book';
import { GREEKS } from './contracts';
import type { Table, Column } from './table';
import type { NumberUnit, Scale } from './writer';

// Figures as they are, beside what they would be.
export interface BeforeAndAfter {
  label: string;
  unit: NumberUnit;
  before: number;
  after: number;
  /** Of a loss that is stated as a share of a position. */
  moneyAfter?: number;
  /** A figure that may have either sign changes by an amount, and not by a share. */
  isSigned?: boolean;
}

/** The VaR and the ES of a headline. */
export const tailLines = (before: TailRisk, after: TailRisk): BeforeAndAfter[] =>
  MEASURES.map(([of]) => ({
    label: MEASURE_LABELS[of],
    unit: 'money',
    before: before[of],
    after: after[of],
  }));

export const greekLines = (greeks: TradeRisk['greeks']): BeforeAndAfter[] =>
  greeks
    ? GREEKS.map(({ key, label }) => ({
        label,
        unit: 'money',
        before: greeks.before[key],
        after: greeks.after[key],
        isSigned: true,
      }))
    : [];

export function whatIfTable(
  rows: BeforeAndAfter[],
  scale: Scale,
  headings = ['Figure', 'Now', 'After'],
): Table<BeforeAndAfter> {
  const figure = (label: string, when: 'before' | 'after'): Column<BeforeAndAfter> => ({
    label,
    unit: 'number',
    value: (row) => row[when],
    text: (row, write) => write[row.unit](row[when]),
  });
  return {
    rows,
    scale,
    columns: [
      { label: headings[0], unit: 'text', value: ({ label }) => label },
      figure(headings[1], 'before'),
      { ...figure(headings[2], 'after'), emphasis: 'strong' },
      {
        label: 'Change',
        unit: 'change',
        value: ({ before, after }) => after / before - 1,
        text: ({ before, after, isSigned }, write) => isSigned && write.pnl(after - before),
      },
      { label: 'After, in money', unit: 'money', value: ({ moneyAfter }) => moneyAfter, optional: true },
    ],
  };
}

export function stressedTable(book: BookRisk, stressed: TailRisk): Table<BeforeAndAfter> {
  const table = whatIfTable(tailLines(book.headline, stressed), bookScale(book), [
    'Figure',
    'Today',
    'Stressed',
  ]);
  table.columns[3] = {
    label: 'Times today’s',
    unit: 'number',
    digits: 1,
    value: (row) => row.after / row.before,
  };
  return table;
}

/** A book's risk after a trade, at each horizon and confidence level. */
export function incrementalTable(
  { risk, basis }: BookRisk,
  after: TradeRisk,
): Table<TradeRisk['risk'][number]> {
  return {
    rows: after.risk,
    scale: basis,
    columns: [
      ...HORIZON_COLUMNS,
      ...MEASURES.flatMap(([measure, label]): Column<TradeRisk['risk'][number]>[] => [
        { label, unit: 'money', value: (row) => row[measure] },
        {
          label: `Incremental ${label}`,
          unit: 'pnl',
          value: (row) => row[measure] - risk[after.risk.indexOf(row)][measure],
        },
      ]),
    ],
  };
}
