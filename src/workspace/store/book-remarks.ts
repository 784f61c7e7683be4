// What people add to a book's record: signatures of runs, and explanations of days.
import { groupBy } from '../../engine/group-by';
import type { Explanation, SignOff } from '../../engine/portfolio/ledger';
import type { BookId } from '../books/types';
import type { StoredRun } from './book-runs';
import type { Store } from './store';

/** A signature names the checksum of what was signed. */
type Signature = SignOff & { checksum: string };

export function appendSignature(store: Store, bookId: BookId, run: StoredRun, signOff: SignOff): void {
  const signature: Signature = { ...signOff, checksum: run.checksum };
  store.run(
    'INSERT INTO book_signatures (book_id, run_id, entry) VALUES (?, ?, ?)',
    ...[bookId, run.id, JSON.stringify(signature)],
  );
}

/** Gives a run's signatures, the newest last. */
export function signaturesIn(store: Store, bookId: BookId): (run: StoredRun) => SignOff[] {
  const sql = 'SELECT run_id AS runId, entry FROM book_signatures WHERE book_id = ? ORDER BY id';
  const byRun = groupBy(store.all<{ runId: number; entry: string }>(sql, bookId), ({ runId }) => runId);
  return (run) =>
    (byRun.get(run.id) ?? []).map(({ entry }) => {
      const { checksum, ...signOff } = store.parse<Signature>(entry);
      if (checksum === run.checksum) return signOff;
      throw store.damaged(`the run of ${run.asOf} is not the one that was signed`);
    });
}

export function isSigned(store: Store, bookId: BookId, asOf: string): boolean {
  const sql = `SELECT 1 FROM book_signatures WHERE book_id = ?
    AND run_id = (SELECT max(id) FROM book_runs WHERE book_id = ? AND as_of = ?) LIMIT 1`;
  return store.all(sql, bookId, bookId, asOf).length > 0;
}

/** Null withdraws the day's explanation. The earlier ones stay stored. */
export function appendExplanation(
  store: Store,
  bookId: BookId,
  asOf: string,
  explanation: Explanation | null,
): void {
  store.run(
    'INSERT INTO book_explanations (book_id, as_of, entry) VALUES (?, ?, ?)',
    ...[bookId, asOf, JSON.stringify(explanation)],
  );
}

/** The newest of each date. */
export function explanationsIn(store: Store, bookId: BookId): Map<string, Explanation | null> {
  const sql = 'SELECT as_of AS asOf, entry FROM book_explanations WHERE book_id = ? ORDER BY id';
  const rows = store.all<{ asOf: string; entry: string }>(sql, bookId);
  return new Map(rows.map(({ asOf, entry }) => [asOf, store.parse(entry)]));
}
