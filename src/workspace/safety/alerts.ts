import type { Queries } from '../store/queries';
import type { Alert } from './types';

const MOST_LISTED = 500;

/** Call it inside the write that stores what it tells of. One that is still unseen is not raised twice. */
export function raiseAlert(
  store: Pick<Queries, 'run'>,
  {
    title,
    body,
    page = null,
    bookId = null,
  }: Pick<Alert, 'title' | 'body'> & Partial<Pick<Alert, 'page' | 'bookId'>>,
): void {
  store.run('DELETE FROM alerts WHERE title = ? AND body = ?', title, body);
  store.run('INSERT INTO alerts (title, body, page, book_id) VALUES (?, ?, ?, ?)', title, body, page, bookId);
}

/** Newest first. */
export function listAlerts(store: Queries): Alert[] {
  const sql = `SELECT id, raised_at AS raisedAt, title, body, page, instrument_id AS instrumentId, book_id AS bookId
    FROM alerts ORDER BY id DESC LIMIT ${MOST_LISTED}`;
  return store.read(() => store.all<Alert>(sql));
}

export function dismissAlerts(store: Queries, ids: number[]): void {
  for (const id of ids) store.run('DELETE FROM alerts WHERE id = ?', id);
}
