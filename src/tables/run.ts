// The tables that explain one close of a book, and its record.
import { groupBy } from '../engine/group-by';
import { sumOf } from '../engine/numerics/sum';
import {
  hasException,
  isActualException,
  isException,
  type BookLedgerRow,
  type SignOff,
} from '../engine/portfolio/ledger';
import type { PnlCause } from '../engine/portfolio/types';
import type { Warning } from '../engine/types';
import { UNGROUPED } from '../format/book';
import { PNL_COLUMN } from './book';
import { currencyColumn } from './book-ledger';
import type { Column, Table } from './table';
import type { Scale } from './writer';

const PNL_CAUSES: Record<PnlCause, string> = {
  price: 'Prices',
  currency: 'Currencies',
  rate: 'Rates',
  volatility: 'Implied volatility',
  time: 'Time',
};

export interface PnlPart {
  name: string;
  profit: number;
  group?: string | null;
  causes?: Record<PnlCause, number>;
}

/** Less is what rounding leaves of a difference between two equal values. */
const HALF_A_CENT = 0.005;

/** The causes that played a part. */
export function causesOf(causes: Record<PnlCause, number>): (PnlPart & { cause: PnlCause })[] {
  return (Object.keys(PNL_CAUSES) as PnlCause[])
    .filter((cause) => Math.abs(causes[cause]) >= HALF_A_CENT)
    .map((cause) => ({ cause, name: PNL_CAUSES[cause], profit: causes[cause] }));
}

/** Hypothetical P&L by cause, group or position, the greatest loss first. `causes` get a column each. */
export function pnlTable(
  noun: string,
  parts: PnlPart[],
  scale: Scale,
  causes: PnlCause[] = [],
): Table<PnlPart> {
  return {
    rows: parts.toSorted((a, b) => a.profit - b.profit),
    scale,
    columns: [
      { label: noun, unit: 'text', value: ({ name }) => name },
      { label: 'Group', unit: 'text', value: ({ group }) => group, optional: true, emphasis: 'muted' },
      ...causes.map((cause): Column<PnlPart> => ({
        label: PNL_CAUSES[cause],
        unit: 'pnl',
        value: (part) => part.causes?.[cause],
      })),
      PNL_COLUMN,
    ],
  };
}

export interface ChangePart {
  name: string;
  trades: number;
  market: number;
  group?: string | null;
}

/** The change in the VaR by desk or by name, the largest first. */
export function varChangeTable(noun: string, parts: ChangePart[], scale: Scale): Table<ChangePart> {
  const total = ({ trades, market }: ChangePart): number => trades + market;
  return {
    rows: parts.toSorted((a, b) => Math.abs(total(b)) - Math.abs(total(a))),
    scale,
    columns: [
      { label: noun, unit: 'text', value: ({ name }) => name },
      { label: 'Group', unit: 'text', value: ({ group }) => group, optional: true, emphasis: 'muted' },
      { label: 'Trades', unit: 'pnl', value: ({ trades }) => trades },
      { label: 'Market moves', unit: 'pnl', value: ({ market }) => market },
      { label: 'Change', unit: 'pnl', value: total, emphasis: 'strong', bar: 'risk' },
    ],
  };
}

interface Revision {
  number: number;
  recordedAt: string;
  cause: string;
  /** Null where it withdrew the close. */
  var: number | null;
  currency: string | null;
  version: string;
  signOff: SignOff | null;
}

/** The runs of one close, the standing one first. `shown` is the number of the one on show. */
export function revisionTable(
  revisions: Omit<Revision, 'number'>[],
  shown: number,
  scale: Scale,
  dateTime: (instant: string) => string,
): Table<Revision> {
  return {
    rows: revisions.map((revision, index) => ({ ...revision, number: index + 1 })).reverse(),
    scale: ({ currency }) => ({ ...scale, currency }),
    current: ({ number }) => revisions.length > 1 && number === shown,
    columns: [
      {
        label: 'Revision',
        unit: 'text',
        value: ({ number }) => String(number),
        tags: ({ number }) => [number === revisions.length && { text: 'Standing', tone: 'info' }],
      },
      { label: 'Recorded', unit: 'text', value: ({ recordedAt }) => dateTime(recordedAt) },
      { label: 'Cause', unit: 'text', value: ({ cause }) => cause, wraps: true },
      currencyColumn(revisions.filter((revision) => revision.var !== null)),
      { label: '99% VaR', unit: 'money', value: (revision) => revision.var },
      { label: 'Signed by', unit: 'text', value: ({ signOff }) => signOff?.by, optional: true },
      { label: 'Version', unit: 'text', value: ({ version }) => version, emphasis: 'muted' },
    ],
  };
}

/** The closes whose hypothetical or actual loss exceeded the VaR, the latest first. */
export function exceptionTable(ledger: BookLedgerRow[]): Table<BookLedgerRow> {
  const exception = { text: 'Exception', tone: 'warning' } as const;
  return {
    rows: ledger.filter(hasException).reverse(),
    scale: (row) => row,
    columns: [
      { label: 'Close', unit: 'date', value: ({ asOf }) => asOf },
      { label: 'VaR for it', unit: 'money', value: ({ outcome }) => outcome?.var },
      {
        label: 'Hypothetical P&L',
        unit: 'pnl',
        value: ({ outcome }) => outcome?.profit,
        tags: (row) => [isException(row) && exception],
      },
      {
        label: 'Actual P&L',
        unit: 'pnl',
        value: ({ actual }) => actual,
        tags: (row) => [isActualException(row) && exception],
        optional: true,
      },
      {
        label: 'Explanation',
        unit: 'text',
        value: ({ explanation }) => explanation?.text,
        text: ({ explanation }) => !explanation && 'None yet',
        note: ({ explanation }) => explanation?.by && `(${explanation.by})`,
        wraps: true,
      },
    ],
  };
}

/** What whoever signs a run must see: that it rests on prices or positions of another date than its own. */
export const isOlderInput = ({ code }: Warning): boolean =>
  ['older-price', 'earlier-positions', 'awaiting-prices', 'unrecorded-positions'].includes(code);

type RunInput = { name: string; lastDate: string | null; hash: string };

export function inputTable({
  positions,
  series,
}: {
  positions: string;
  series: RunInput[];
}): Table<RunInput> {
  return {
    rows: [{ name: 'Positions', lastDate: null, hash: positions }, ...series],
    columns: [
      { label: 'Input', unit: 'text', value: ({ name }) => name },
      { label: 'Last date', unit: 'date', value: ({ lastDate }) => lastDate },
      { label: 'Checksum', unit: 'text', value: ({ hash }) => hash },
    ],
  };
}

/** Parts by desk, which is the first step of a group's path; or by whole groups, where all lie under one desk. */
function byDesk<Part extends { group: string | null }>(parts: Part[]): [name: string, parts: Part[]][] {
  const desks = groupBy(parts, ({ group }) => group?.split('/')[0] ?? UNGROUPED);
  return [...(desks.size > 1 ? desks : groupBy(parts, ({ group }) => group ?? UNGROUPED))];
}

export const pnlByDesk = (groups: { group: string | null; profit: number }[]): PnlPart[] =>
  byDesk(groups).map(([name, parts]) => ({ name, profit: sumOf(parts, ({ profit }) => profit) }));

export const changeByDesk = (
  positions: { group: string | null; trades: number; market: number }[],
): ChangePart[] =>
  byDesk(positions).map(([name, parts]) => ({
    name,
    trades: sumOf(parts, ({ trades }) => trades),
    market: sumOf(parts, ({ market }) => market),
  }));

/** The few that are greatest, whatever their sign. */
export function largest<Part>(parts: Part[], most: number, sizeOf: (part: Part) => number): Part[] {
  return parts.toSorted((a, b) => Math.abs(sizeOf(b)) - Math.abs(sizeOf(a))).slice(0, most);
}
