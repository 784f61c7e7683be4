// A book and its desks at one close, a line each, read from the record.
import { exceedsVar } from '../../engine/backtest/exceptions';
import { lastingKey } from '../../engine/fund/settings';
import type { LimitCheck } from '../../engine/fund/types';
import {
  isActualException,
  isException,
  limitUses,
  recordedBacktest,
  type BookLedgerRow,
} from '../../engine/portfolio/ledger';
import { limitRemarks } from '../../format/fund';
import { createFormat } from '../../format/locale';
import { withoutRepeats, type DeskLine } from '../../tables/desks';
import { findBook } from '../store/books';
import type { Store } from '../store/store';
import { groupOfDesk } from './record/desk-names';
import { bookLedger } from './record/ledger';
import type { BookDetail, BookId } from './types';
import { bookRows, describeBook } from './view';

const TROUBLES = { stale: 'Stale', failed: 'Update failed', warning: null, fresh: null } as const;
/** The reports' own. */
const format = createFormat('en-GB');

/** Whether a group is this desk or lies under it. */
const isUnder = (desk: string, group?: string | null): boolean =>
  group === desk || !!group?.startsWith(`${desk}/`);

/** The first steps of the groups' paths. */
const desksIn = ({ risk }: BookDetail): string[] => [
  ...new Set(risk.groups.flatMap(({ group }) => group?.split('/')[0] ?? [])),
];

function componentShare({ risk }: BookDetail, desk: string): number | null {
  const parts = risk.groups.filter(({ group }) => isUnder(desk, group));
  const component = parts.reduce((sum, { contribution }) => sum + contribution.var, 0);
  return parts.length > 0 && risk.headline.var > 0 ? component / risk.headline.var : null;
}

function fullest(shares: (number | null)[]): number | null {
  const known = shares.filter((share) => share !== null);
  return known.length > 0 ? Math.max(...known) : null;
}

/** The limits on a desk or under it; without a desk, those on the whole book. */
function checksOn({ fund }: BookDetail, desk?: string): LimitCheck[] {
  const nodeOf = ({ measure, on }: LimitCheck): string | undefined => (measure === 'stress' ? undefined : on);
  return (fund?.limitChecks ?? []).filter((check) =>
    desk === undefined ? !nodeOf(check) : isUnder(desk, nodeOf(check)),
  );
}

/** A breach says how long it has lasted. The row's own sentences serve where the limits are newer than the figures. */
function remarksOn({ row, fund }: BookDetail, status: 'breach' | 'warning'): string[] {
  const plain = status === 'breach' ? row.breaches : row.earlyWarnings;
  const remarks = fund
    ? limitRemarks(fund, status, (amount) => format.money(amount, row.currency ?? '', true))
    : [];
  if (remarks.length !== plain.length || row.status === 'failed') return plain;
  return remarks.map(({ id, clause }) => {
    const { days = 1, since } = fund?.limitChecks.find((check) => lastingKey(check) === id) ?? {};
    return days > 1
      ? `${clause}. It has been in breach for ${days} closes, since ${format.date(since)}.`
      : `${clause}.`;
  });
}

function bookLine(book: BookDetail, ledger: BookLedgerRow[]): DeskLine {
  const { row, run } = book;
  const close = ledger.find(({ asOf }) => asOf === row.asOf);
  const others = checksOn(book).filter(({ measure }) => measure !== 'var' && measure !== 'es');
  return {
    name: row.name,
    depth: 0,
    bookId: row.id,
    asOf: row.asOf,
    currency: row.currency,
    var: row.var,
    previousVar: row.previousVar,
    componentShare: null,
    limitUsed: fullest([
      ...limitUses(row, row.limits).map(({ share }) => share),
      ...others.map(({ used }) => used),
    ]),
    breaches: remarksOn(book, 'breach'),
    earlyWarnings: remarksOn(book, 'warning'),
    pnl: close?.outcome?.profit ?? null,
    actual: close?.actual ?? null,
    isException: !!close && isException(close),
    isActualException: !!close && isActualException(close),
    explanation: close?.explanation ?? null,
    zone: recordedBacktest(ledger).zone,
    signOff: run?.signOff ?? null,
    trouble: TROUBLES[row.status],
  };
}

/** `before` is the book's run of the close before, whose standalone VaR was the desk's forecast. */
function groupLine(book: BookDetail, name: string, before: BookDetail | null): DeskLine {
  const { risk, run } = book;
  const varIn = (day: BookDetail | null): number | null =>
    day?.fund?.tree.find(({ path }) => path === name)?.standalone.var ?? null;
  const previousVar = before?.risk.currency === risk.currency ? varIn(before) : null;
  const pnl =
    run?.pnl?.groups.reduce((sum, { group, profit }) => sum + (isUnder(name, group) ? profit : 0), 0) ?? null;
  return {
    name,
    depth: 1,
    bookId: null,
    asOf: risk.asOf,
    currency: risk.currency,
    var: varIn(book),
    previousVar,
    componentShare: componentShare(book, name),
    limitUsed: fullest(checksOn(book, name).map(({ used }) => used)),
    breaches: [],
    earlyWarnings: [],
    pnl,
    actual: null,
    isException: pnl !== null && previousVar !== null && exceedsVar(pnl, previousVar),
    isActualException: false,
    explanation: null,
    zone: null,
    signOff: null,
    trouble: null,
  };
}

/** A book at its last close up to a date, which for a desk may lie before its firm's, as on a holiday of its own. */
function lastRun(store: Store, id: BookId, upTo: string): BookDetail | null {
  const close = bookLedger(store, id, upTo).at(-1);
  return close && !close.totalsOnly ? describeBook(store, id, close.asOf) : null;
}

function groupLines(store: Store, book: BookDetail, names: string[], ledger: BookLedgerRow[]): DeskLine[] {
  if (names.length === 0) return [];
  const outcome = ledger.find(({ asOf }) => asOf === book.row.asOf)?.outcome;
  const before = outcome?.days === 1 ? lastRun(store, book.row.id, outcome.since) : null;
  return names.map((name) => groupLine(book, name, before));
}

/** The desks that the firm's figures were made of, under the names that they had. One that has gone is a group. */
function memberLines(store: Store, firm: BookDetail, ledger: BookLedgerRow[], asOf?: string): DeskLine[] {
  return (firm.members ?? []).flatMap(({ id, name }) => {
    const group = groupOfDesk(name);
    const desk =
      findBook(store, id) && (asOf === undefined ? describeBook(store, id) : lastRun(store, id, asOf));
    if (!desk) return groupLines(store, firm, [group], ledger);
    const own = bookLine(desk, bookLedger(store, id, desk.row.asOf));
    const limitUsed = fullest([own.limitUsed, ...checksOn(firm, group).map(({ used }) => used)]);
    return { ...own, name, depth: 1, limitUsed, componentShare: componentShare(firm, group) };
  });
}

/**
 * The book's own line, then a firm's books, or else the book's groups if it has several. `asOf` is given for a past
 * close, of which `book` then is the detail.
 */
export function deskLines(
  store: Store,
  book: BookDetail,
  { asOf, hasGroups = true }: { asOf?: string; hasGroups?: boolean },
): DeskLine[] {
  const ledger = bookLedger(
    store,
    book.row.id,
    book.row.asOf,
    book.run?.isStanding === false ? book.run.revision : undefined,
  );
  const groups = hasGroups && desksIn(book).length > 1 ? desksIn(book) : [];
  const under = book.members
    ? memberLines(store, book, ledger, asOf)
    : groupLines(store, book, groups, ledger);
  return [bookLine(book, ledger), ...under];
}

/** Of one book and its desks, or else of every book. */
export function listDesks(store: Store, id?: BookId, asOf?: string, revision?: number): DeskLine[] {
  return store.read(() => {
    if (id !== undefined) return deskLines(store, describeBook(store, id, asOf, revision), { asOf });
    return withoutRepeats(
      bookRows(store).map((row) => deskLines(store, describeBook(store, row.id), { hasGroups: false })),
    );
  });
}
