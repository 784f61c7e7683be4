import { periodName } from '../engine/calendar/periods';
import { isException, limitUses, MEASURE_LABELS, type BookLedgerRow } from '../engine/portfolio/ledger';
import { statusInWords } from '../format/glossary';
import { plural } from '../text';
import { FOR_READING, type Column, type Table, type Tag } from './table';

type Limited = Pick<BookLedgerRow, 'var' | 'es' | 'limits'>;

const shareUsed = (row: Limited): number | undefined => limitUses(row, row.limits).at(0)?.share;

const LIMIT_USED: Column<Limited> = {
  label: 'Limit used',
  unit: 'share',
  value: shareUsed,
  // A figure just either side of its limit must not read as 100%.
  text(row, write) {
    const share = shareUsed(row);
    return share !== undefined && write.share(share, Math.abs(share - 1) < 0.01 ? 1 : 0);
  },
  tags: (row) => [(shareUsed(row) ?? 0) > 1 && { text: 'Breach', tone: 'error' }],
  optional: true,
};

interface ListedBook extends Limited, Pick<BookLedgerRow, 'asOf' | 'currency' | 'gross'> {
  name: string;
  positionCount: number;
  previousVar: number | null;
  status: string;
  simulated: boolean;
}

/** A line for each book. */
export function bookListTable<Row extends ListedBook>(rows: Row[], compact = false): Table<Row> {
  return {
    rows,
    scale: (row) => ({ ...row, compact }),
    columns: [
      { label: 'Book', unit: 'text', value: ({ name }) => name },
      { label: 'As of', unit: 'date', value: ({ asOf }) => asOf },
      { label: 'Positions', unit: 'count', value: ({ positionCount }) => positionCount },
      {
        label: 'Currency',
        unit: 'text',
        value: ({ currency }) => currency,
        optional: true,
        only: ['terminal'],
      },
      { label: 'Gross', unit: 'money', value: ({ gross }) => gross },
      { label: MEASURE_LABELS.var, unit: 'money', value: (row) => row.var, emphasis: 'strong' },
      {
        label: 'Change',
        unit: 'change',
        value: (row) => (row.previousVar ? row.var / row.previousVar - 1 : null),
        optional: true,
      },
      { label: MEASURE_LABELS.es, unit: 'money', value: ({ es }) => es },
      LIMIT_USED,
      {
        label: 'Status',
        unit: 'text',
        value: (row) => (row.simulated ? 'simulated' : statusInWords(row.status)),
      },
    ],
  };
}

export function bookLedgerTable(rows: BookLedgerRow[], daysPerYear: number): Table<BookLedgerRow> {
  const period = periodName(daysPerYear);
  const remarks = ({ outcome, open, warnings }: BookLedgerRow): (Tag | false | undefined)[] => [
    isException({ outcome }) && { text: 'Exception', tone: 'warning' },
    open && { text: 'Awaits prices', tone: 'info' },
    !!outcome && outcome.days > 1 && { text: `Over ${plural(outcome.days, period)}`, tone: 'neutral' },
    warnings.length > 0 && { text: plural(warnings.length, 'warning'), tone: 'neutral' },
  ];
  return {
    rows,
    scale: (row) => ({ ...row, daysPerYear }),
    columns: [
      { label: 'Currency', unit: 'text', value: ({ currency }) => currency, only: ['sheet'] },
      { label: 'Close', sheetLabel: 'As of', unit: 'date', value: ({ asOf }) => asOf },
      { label: 'Gross', unit: 'money', value: ({ gross }) => gross, only: ['page', 'sheet'] },
      { label: 'Net', unit: 'money', value: ({ net }) => net, only: ['sheet'] },
      { label: 'Hypothetical P&L', unit: 'pnl', value: ({ outcome }) => outcome?.profit },
      { label: 'P&L since', unit: 'date', value: ({ outcome }) => outcome?.since, only: ['sheet'] },
      {
        label: 'VaR for it',
        unit: 'money',
        value: ({ outcome }) => (outcome?.days === 1 ? outcome.var : null),
        emphasis: 'muted',
        only: FOR_READING,
      },
      ...(['var', 'es'] as const).map((measure): Column<BookLedgerRow> => ({
        label: `Next ${MEASURE_LABELS[measure]}`,
        sheetLabel: `1-${period} ${MEASURE_LABELS[measure]}`,
        unit: 'money',
        value: (row) => row[measure],
        emphasis: measure === 'var' ? 'strong' : undefined,
      })),
      { label: 'VaR limit', unit: 'money', value: ({ limits }) => limits.var, only: ['sheet'] },
      { label: 'ES limit', unit: 'money', value: ({ limits }) => limits.es, only: ['sheet'] },
      { ...LIMIT_USED, only: FOR_READING },
      { label: 'Exception', unit: 'text', value: (row) => row.outcome && isException(row), only: ['sheet'] },
      { label: 'Remarks', unit: 'text', value: () => null, tags: remarks, optional: true, only: FOR_READING },
    ],
  };
}
