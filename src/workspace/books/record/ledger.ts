// The record as it is shown: each day's standing run, and any run in full.
import { dayOf, NO_DAY } from '../../../engine/calendar/days';
import { InputError } from '../../../engine/errors';
import type { BookLedgerRow } from '../../../engine/portfolio/ledger';
import { explanationsIn, signaturesIn } from '../../store/book-remarks';
import {
  figuresOf,
  revisionsByDate,
  revisionsOn,
  seriesOf,
  type RunFigures,
  type StoredRun,
} from '../../store/book-runs';
import { getBook, getOldLedger, type StoredBook } from '../../store/books';
import type { Store } from '../../store/store';
import type { BookId, RunDetail } from '../types';
import { carryOver } from './closes';
import { positionsHash } from './timeline';

function checkDate(date: string): void {
  if (/^\d{4}-\d\d-\d\d$/.test(date) && dayOf(date) !== NO_DAY) return;
  throw new InputError('bad-date', `"${date}" is no date. Write it as YYYY-MM-DD.`);
}

/** Oldest first, and up to `asOf` if that is given. Only the last row can still be waiting for prices, or be an earlier `revision`. */
export function bookLedger(store: Store, id: BookId, asOf?: string, revision?: number): BookLedgerRow[] {
  if (asOf !== undefined) checkDate(asOf);
  return store.read(() => {
    const carried = carryOver(store, getBook(store, id));
    const [signatures, explanations] = [signaturesIn(store, id), explanationsIn(store, id)];
    const rows = new Map<string, BookLedgerRow | null>();
    for (const { row } of getOldLedger(store, id)) rows.set(row.asOf, { ...row, totalsOnly: true });
    if (carried) rows.set(carried.close.asOf, carried.close.row);
    for (const [date, revisions] of revisionsByDate(store, id)) {
      const standing = revisions[((date === asOf && revision) || revisions.length) - 1];
      const signOff = signatures(standing).at(-1);
      const marks = {
        ...(revisions.length > 1 && { revisions: revisions.length }),
        ...(revisions[0].row?.calculatedLater && { calculatedLater: true as const }),
        ...(signOff && { signOff }),
      };
      rows.set(date, standing.row && { ...standing.row, ...marks });
    }
    return [...rows.values()]
      .flatMap((row) => row ?? [])
      .map(({ open, ...row }, at, all) => {
        const explanation = explanations.get(row.asOf);
        return {
          ...row,
          ...(open && at === all.length - 1 && { open }),
          ...(explanation && { explanation }),
        };
      })
      .filter((row) => asOf === undefined || row.asOf <= asOf);
  });
}

export function noRun(store: Store, { id, name }: StoredBook, asOf: string): InputError {
  const ledger = bookLedger(store, id);
  if (ledger.some((row) => row.asOf === asOf))
    return new InputError(
      'totals-only',
      `An earlier version of Volcast recorded ${asOf} for ${name}, and kept its totals only. They are in the book's ledger.`,
    );
  const near = [ledger.findLast((row) => row.asOf < asOf), ledger.find((row) => row.asOf > asOf)];
  const dates = near.flatMap((row) => row?.asOf ?? []);
  const remedy =
    dates.length === 0
      ? 'Its record has not started yet.'
      : `The nearest ${dates.length > 1 ? 'are' : 'is'} of ${dates.join(' and ')}.`;
  return new InputError('no-run', `${name} has no run of ${asOf}. ${remedy}`);
}

export interface FoundRun {
  run: StoredRun;
  figures(): RunFigures;
  detail(figures: RunFigures): RunDetail;
}

/** The standing run of a date, or one of its revisions. Null if there is none, or the day has been withdrawn. */
export function findRun(store: Store, book: StoredBook, asOf: string, revision?: number): FoundRun | null {
  checkDate(asOf);
  const carried = carryOver(store, book);
  const unstored = carried?.close.asOf === asOf ? carried : null;
  const revisions = unstored ? [{ ...unstored.run, id: 0, checksum: '' }] : revisionsOn(store, book.id, asOf);
  if (revision !== undefined && revisions.length > 0 && !revisions[revision - 1])
    throw new InputError(
      'no-run',
      `The run of ${asOf} has revisions 1 to ${revisions.length}, and no revision ${revision}.`,
    );
  const run = revisions[(revision ?? revisions.length) - 1];
  const row = run?.row;
  if (!row) return null;
  const signatures = signaturesIn(store, book.id);
  const signOffOf = (each: StoredRun): RunDetail['signOff'] => signatures(each).at(-1) ?? null;
  return {
    run,
    figures: () => unstored?.close.figures() ?? figuresOf(store, run),
    detail: ({ pnl, holdings }) => ({
      asOf,
      revision: revisions.indexOf(run) + 1,
      isStanding: run === revisions.at(-1),
      calculatedLater: revisions[0].row?.calculatedLater ?? false,
      totalsOnly: row.totalsOnly ?? false,
      pnl,
      actual: row.actual ?? null,
      nav: row.nav ?? null,
      revisions: revisions.map((each) => {
        const { recordedAt, cause, version } = each;
        const figure = { var: each.row?.var ?? null, currency: each.row?.currency ?? null };
        return { recordedAt, cause, ...figure, version, signOff: signOffOf(each) };
      }),
      signOff: signOffOf(run),
      explanation: explanationsIn(store, book.id).get(asOf) ?? null,
      inputs: {
        positions: positionsHash(holdings.positions),
        series: (unstored ? [] : seriesOf(store, run)).map(({ name, hash, lastDate }) => ({
          name,
          hash,
          lastDate,
        })),
      },
    }),
  };
}
