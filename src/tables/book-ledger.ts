import { periodName } from '../engine/calendar/periods';
import {
  isActualException,
  isBreach,
  isException,
  limitUses,
  MEASURE_LABELS,
  otherBreaches,
  type BookLedgerRow,
} from '../engine/portfolio/ledger';
import { statusInWords } from '../format/glossary';
import { plural } from '../text';
import { usedInWords } from './fund';
import { FOR_READING, type Column, type Table, type Tag } from './table';

type Limited = Pick<BookLedgerRow, 'var' | 'es' | 'limits'>;

/** `shareOf` gives the share of a row's fullest limit that is used. */
export function limitColumn<Row>(shareOf: (row: Row) => number | undefined): Column<Row> {
  return {
    label: 'Limit used',
    unit: 'share',
    value: shareOf,
    text(row, write) {
      const share = shareOf(row);
      return share !== undefined && usedInWords(share, write);
    },
    tags: (row) => [isBreach(shareOf(row)) && { text: 'Breach', tone: 'error' }],
    optional: true,
  };
}

/** The terminal writes amounts without their sign of currency, so it names that where the rows differ in it. */
export function currencyColumn<Row extends { currency: string | null }>(
  rows: Pick<Row, 'currency'>[],
): Column<Row> {
  const isMixed = new Set(rows.map(({ currency }) => currency)).size > 1;
  return {
    label: 'Currency',
    unit: 'text',
    value: ({ currency }) => currency,
    only: isMixed ? ['terminal'] : [],
  };
}

const LIMIT_USED = limitColumn((row: Limited) => limitUses(row, row.limits).at(0)?.share);

interface ListedBook extends Limited, Pick<BookLedgerRow, 'asOf' | 'currency' | 'gross'> {
  name: string;
  positionCount: number;
  previousVar: number | null;
  status: string;
  simulated: boolean;
}

/** A line for each book. */
export function bookListTable<Row extends ListedBook>(rows: Row[]): Table<Row> {
  return {
    rows,
    scale: (row) => row,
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

/** What the remarks say to a reader, in columns that a sheet can filter. */
const RECORD_COLUMNS: Column<BookLedgerRow>[] = [
  {
    label: 'Exception on actual P&L',
    unit: 'text',
    value: (row) => (row.actual === undefined ? null : isActualException(row)),
  },
  { label: 'Explanation', unit: 'text', value: ({ explanation }) => explanation?.text },
  { label: 'Other limits breached', unit: 'count', value: (row) => otherBreaches(row) || null },
  { label: 'NAV', unit: 'money', value: ({ nav }) => nav },
  { label: 'Revisions', unit: 'count', value: ({ revisions }) => revisions },
  { label: 'Calculated later', unit: 'text', value: ({ calculatedLater }) => calculatedLater },
  { label: 'Totals only', unit: 'text', value: ({ totalsOnly }) => totalsOnly },
  { label: 'Signed by', unit: 'text', value: ({ signOff }) => signOff?.by },
  { label: 'Signed at', unit: 'text', value: ({ signOff }) => signOff?.at },
  { label: 'Comment', unit: 'text', value: ({ signOff }) => signOff?.comment },
];

export function bookLedgerTable(rows: BookLedgerRow[], daysPerYear: number): Table<BookLedgerRow> {
  const period = periodName(daysPerYear);
  const remarks = ({ outcome, open, warnings, ...row }: BookLedgerRow): (Tag | false | undefined)[] => [
    isException({ outcome }) && { text: 'Exception', tone: 'warning' },
    otherBreaches(row) > 0 && {
      text: `${plural(otherBreaches(row), 'other limit')} breached`,
      tone: 'error',
    },
    row.signOff && { text: 'Signed', tone: 'good' },
    !!row.revisions && { text: 'Revised', tone: 'info' },
    row.calculatedLater && { text: 'Calculated later', tone: 'neutral' },
    row.totalsOnly && { text: 'Totals only', tone: 'neutral' },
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
      currencyColumn(rows),
      { label: 'Gross', unit: 'money', value: ({ gross }) => gross, only: ['sheet'] },
      { label: 'Net', unit: 'money', value: ({ net }) => net, only: ['sheet'] },
      { label: 'Hypothetical P&L', unit: 'pnl', value: ({ outcome }) => outcome?.profit },
      {
        label: 'Actual P&L',
        unit: 'pnl',
        value: ({ actual }) => actual,
        tags: (row) => [isActualException(row) && { text: 'Exception', tone: 'warning' }],
        optional: true,
      },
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
        only: measure === 'es' ? ['terminal', 'sheet'] : undefined,
      })),
      { label: 'VaR limit', unit: 'money', value: ({ limits }) => limits.var, only: ['sheet'] },
      { label: 'ES limit', unit: 'money', value: ({ limits }) => limits.es, only: ['sheet'] },
      { ...LIMIT_USED, only: FOR_READING },
      { label: 'Exception', unit: 'text', value: (row) => row.outcome && isException(row), only: ['sheet'] },
      ...RECORD_COLUMNS.map((column): Column<BookLedgerRow> => ({
        ...column,
        optional: true,
        only: ['sheet'],
      })),
      { label: 'Remarks', unit: 'text', value: () => null, tags: remarks, optional: true, only: FOR_READING },
    ],
  };
}
