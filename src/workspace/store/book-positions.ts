// Every set of positions that a book has been given, with the close from which it is in force.
import type { BookId } from '../books/types';
import type { Holdings } from './books';
import { pack, unpack } from './packed';
import type { Store } from './store';

/** A later entry of the same date takes the place of an earlier one. */
export interface PositionsEntry {
  from: string;
  /** The file gave the date. Otherwise it is the last close before the file was written. */
  isDated: boolean;
  /** Null withdraws the positions of that date. */
  hash: string | null;
  read(): Holdings;
}

export function appendPositions(store: Store, bookId: BookId, entry: PositionsEntry): void {
  const bytes = entry.hash === null ? null : pack(entry.read());
  store.run(
    'INSERT INTO book_positions (book_id, from_date, is_dated, hash, holdings) VALUES (?, ?, ?, ?, ?)',
    ...[bookId, entry.from, Number(entry.isDated), entry.hash, bytes],
  );
}

/** In the order in which they were stored. */
export function listPositions(store: Store, bookId: BookId): PositionsEntry[] {
  const sql = `SELECT id, from_date AS "from", is_dated AS isDated, hash
    FROM book_positions WHERE book_id = ? ORDER BY id`;
  return store
    .all<{ id: number; from: string; isDated: number; hash: string | null }>(sql, bookId)
    .map(({ id, from, isDated, hash }) => ({
      from,
      hash,
      isDated: isDated === 1,
      read: () => readHoldings(store, id, from),
    }));
}

const readHoldings = (store: Store, id: number, from: string): Holdings =>
  unpack(
    store,
    `the list of positions of ${from}`,
    'SELECT holdings AS bytes FROM book_positions WHERE id = ?',
    id,
  );
