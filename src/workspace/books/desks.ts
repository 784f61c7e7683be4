// A book and its desks at one close, a line each, read from the record.
import { isActualException, isException, limitUses, recordedBacktest } from '../../engine/portfolio/ledger';
import { withoutRepeats, type DeskLine } from '../../tables/desks';
import type { Store } from '../store/store';
import { bookLedger } from './record/ledger';
import type { BookDetail, BookId } from './types';
import { bookRows, describeBook } from './view';

const TROUBLES = { stale: 'Stale', failed: 'Update failed', warning: null, fresh: null } as const;

/** Whether a group is this desk or lies under it. */
const isUnder = (desk: string, group: string | null): boolean =>
  group === desk || !!group?.startsWith(`${desk}/`);

function componentShare({ risk }: BookDetail, desk: string): number | null {
  const parts = risk.groups.filter(({ group }) => isUnder(desk, group));
  const component = parts.reduce((sum, { contribution }) => sum + contribution.var, 0);
  return risk.headline.var > 0 ? component / risk.headline.var : null;
}

function bookLine(store: Store, { row, run }: BookDetail): DeskLine {
  const ledger = bookLedger(store, row.id, row.asOf);
  const close = ledger.find(({ asOf }) => asOf === row.asOf);
  return {
    ...{ name: row.name, depth: 0, bookId: row.id, asOf: row.asOf, currency: row.currency },
    ...{ var: row.var, previousVar: row.previousVar, componentShare: null, breaches: row.breaches },
    limitUsed: limitUses(row, row.limits).at(0)?.share ?? null,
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

/** The first step of each group's path is a desk. A book of one such desk has no lines for it. */
function groupLines(book: BookDetail): DeskLine[] {
  const { risk, run } = book;
  const desks = new Set(risk.groups.flatMap(({ group }) => group?.split('/')[0] ?? []));
  if (desks.size < 2) return [];
  return [...desks].map((name) => ({
    ...{ name, depth: 1, bookId: null, asOf: risk.asOf, currency: risk.currency },
    ...{ var: null, previousVar: null, limitUsed: null, breaches: [], isException: false },
    componentShare: componentShare(book, name),
    pnl:
      run?.pnl?.groups.reduce((sum, { group, profit }) => sum + (isUnder(name, group) ? profit : 0), 0) ??
      null,
    ...{
      actual: null,
      isActualException: false,
      explanation: null,
      zone: null,
      signOff: null,
      trouble: null,
    },
  }));
}

/** A desk that had no close on its firm's date, as on a holiday of its own, is shown at its last one before. */
function memberAsOf(store: Store, id: BookId, asOf?: string): BookDetail | null {
  if (asOf === undefined) return describeBook(store, id);
  const close = bookLedger(store, id, asOf).at(-1);
  return close && !close.totalsOnly ? describeBook(store, id, close.asOf) : null;
}

/** The book's own line comes first. `asOf` is given for a past close, of which `book` then is the detail. */
export function deskLines(store: Store, book: BookDetail, asOf?: string): DeskLine[] {
  const under = book.members?.flatMap(({ id, name }) => {
    const member = memberAsOf(store, id, asOf);
    if (!member) return [];
    const [own, ...lower] = deskLines(store, member, asOf);
    return [
      { ...own, componentShare: componentShare(book, name) },
      ...lower.filter(({ bookId }) => bookId !== null),
    ].map((line) => ({ ...line, depth: line.depth + 1 }));
  });
  return [bookLine(store, book), ...(under ?? groupLines(book))];
}

/** Of one book and its desks, or else of every book. */
export function listDesks(store: Store, id?: BookId, asOf?: string): DeskLine[] {
  return store.read(() => {
    if (id !== undefined) return deskLines(store, describeBook(store, id, asOf), asOf);
    return withoutRepeats(bookRows(store).map((row) => deskLines(store, describeBook(store, row.id))));
  });
}
