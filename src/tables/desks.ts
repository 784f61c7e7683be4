// A line for each desk: what a head of risk reads first, in the window and on the morning report.
import type { Zone } from '../engine/backtest/types';
import { MEASURE_LABELS, type Explanation, type SignOff } from '../engine/portfolio/ledger';
import { capitalised } from '../text';
import { limitColumn } from './book-ledger';
import { ZONE_TONES } from './checks';
import type { Column, Table } from './table';

/** A stored book, or a group of one. Only a book has a record of its own, and so a zone and a signature. */
export interface DeskLine {
  name: string;
  /** 0 for a firm or a book that stands alone, 1 for its desks, and so on. */
  depth: number;
  bookId: number | null;
  asOf: string;
  currency: string | null;
  /** Its standalone one-day 99% VaR. */
  var: number | null;
  previousVar: number | null;
  /** Its part of the VaR of the line above it, as a fraction. */
  componentShare: number | null;
  /** Of its fullest limit, as a fraction. */
  limitUsed: number | null;
  /** What to say after its name of each limit that is breached, and of each that is near it. */
  breaches: string[];
  earlyWarnings: string[];
  pnl: number | null;
  actual: number | null;
  isException: boolean;
  isActualException: boolean;
  explanation: Explanation | null;
  zone: Zone | null;
  signOff: SignOff | null;
  /** Why its figures may be out of date: it is stale, or its update failed. */
  trouble: 'Stale' | 'Update failed' | null;
}

const EXCEPTION = { text: 'Exception', tone: 'warning' } as const;

export function deskTable(rows: DeskLine[], noun = 'Desk'): Table<DeskLine> {
  const latest = rows.reduce((date, { asOf }) => (asOf > date ? asOf : date), '');
  const columns: Column<DeskLine>[] = [
    { label: MEASURE_LABELS.var, unit: 'money', value: (row) => row.var, emphasis: 'strong' },
    {
      label: 'Change',
      unit: 'change',
      value: (row) => (row.var !== null && row.previousVar ? row.var / row.previousVar - 1 : null),
    },
    {
      label: 'Component',
      unit: 'share',
      digits: 0,
      value: ({ componentShare }) => componentShare,
      term: 'componentVar',
    },
    limitColumn(({ limitUsed }) => limitUsed ?? undefined),
    {
      label: 'Hypothetical P&L',
      unit: 'pnl',
      value: ({ pnl }) => pnl,
      tags: (row) => [row.isException && EXCEPTION],
    },
    {
      label: 'Actual P&L',
      unit: 'pnl',
      value: ({ actual }) => actual,
      tags: (row) => [row.isActualException && EXCEPTION],
    },
    {
      label: 'Basel zone',
      unit: 'text',
      value: () => null,
      tags: ({ zone }) => [zone && { text: capitalised(zone), tone: ZONE_TONES[zone] }],
      term: 'zone',
    },
    { label: 'Signed by', unit: 'text', value: ({ signOff }) => signOff?.by, only: ['window'] },
    { label: 'Signed', unit: 'text', value: ({ signOff }) => signOff && 'yes', only: ['page'] },
  ];
  return {
    rows,
    scale: ({ currency, var: size }) => ({ currency, var: size ?? Infinity, compact: true }),
    columns: [
      {
        label: noun,
        unit: 'text',
        value: ({ name }) => name,
        indent: ({ depth }) => depth,
        note: ({ asOf }, write) => asOf < latest && `as of ${write.date(asOf)}`,
        tags: ({ trouble }) => [
          trouble && { text: trouble, tone: trouble === 'Stale' ? 'warning' : 'error' },
        ],
      },
      ...columns.map((column) => ({ ...column, optional: true })),
    ],
  };
}

/** The lines of several books, each firm with its desks under it, and no desk a second time by itself. */
export function withoutRepeats(ofEachBook: DeskLine[][]): DeskLine[] {
  const desks = new Set(ofEachBook.flatMap(([, ...under]) => under.map(({ bookId }) => bookId)));
  return ofEachBook.flatMap((lines) =>
    desks.has(lines[0].bookId) ? [] : lines.filter(({ bookId }) => bookId !== null),
  );
}
