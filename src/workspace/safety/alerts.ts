import { bookAlertTitle, thresholdTitle } from '../../text/alerts';
import type { Queries } from '../store/queries';
import type { Alert, BookAlertFacts } from './types';

const MOST_LISTED = 500;

/** Call it inside the write that stores what it tells of. One that is still unseen is not raised twice. */
export function raiseAlert(
  store: Pick<Queries, 'run'>,
  { title, body }: Pick<Alert, 'title' | 'body'>,
  book?: { id: number; facts: BookAlertFacts },
): void {
  store.run('DELETE FROM alerts WHERE title = ? AND body = ?', title, body);
  store.run(
    'INSERT INTO alerts (title, body, page, book_id, facts) VALUES (?, ?, ?, ?, ?)',
    ...[title, body, book ? 'portfolio' : null, book?.id ?? null, book ? JSON.stringify(book.facts) : null],
  );
}

type Row = Alert & { instrument: string | null; book: string | null; kind: BookAlertFacts['kind'] | null };

function titleOf({ title, instrument, book, kind }: Row): string {
  if (book && kind) return bookAlertTitle(kind, book);
  return instrument ? thresholdTitle(instrument) : title;
}

/** Newest first. Each is titled by the name that its book or instrument has now. */
export function listAlerts(store: Queries): Alert[] {
  const sql = `SELECT id, raised_at AS raisedAt, title, body, page, instrument_id AS instrumentId, book_id AS bookId,
      facts ->> 'kind' AS kind,
      (SELECT name FROM instruments WHERE id = instrument_id) AS instrument,
      (SELECT name FROM books WHERE id = book_id) AS book
    FROM alerts ORDER BY id DESC LIMIT ${MOST_LISTED}`;
  return store.all<Row>(sql).map((row) => {
    const { id, raisedAt, body, page, instrumentId, bookId } = row;
    return { id, raisedAt, title: titleOf(row), body, page, instrumentId, bookId };
  });
}

export function dismissAlerts(store: Queries, ids: number[]): void {
  for (const id of ids) store.run('DELETE FROM alerts WHERE id = ?', id);
}
