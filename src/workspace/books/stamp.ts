import { findBook, type BookRecord, type StoredBook } from '../store/books';
import type { Store } from '../store/store';
import type { Market } from './market';
import { namesHash } from './record/inputs';
import type { BookId } from './types';

function memberStamp(store: Store, id: BookId): string {
  const book = findBook(store, id);
  const sql = 'SELECT max(id) AS last FROM book_positions WHERE book_id = ?';
  const positions = store.read(() => store.all(sql, id));
  return JSON.stringify(book && [book.name, book.summary.currency, book.checked.fileFailure, positions]);
}

/** Changes whenever something in the workspace that a book rests on does. */
export function stampOf(
  store: Store,
  market: Market,
  { source, summary }: Pick<BookRecord, 'source' | 'summary'>,
): string {
  const members = source.kind === 'books' ? source.members.map((id) => memberStamp(store, id)) : [];
  const names = summary.hasGaps ? namesHash(market) : '';
  return market.stamp(summary.watched ?? summary.used) + members.join() + names;
}

export function isOutdated(store: Store, market: Market, book: StoredBook): boolean {
  const { stamp, failedAt } = book.checked;
  return (
    stamp !== stampOf(store, market, book) ||
    (failedAt !== undefined && failedAt !== market.stamp(market.names))
  );
}
