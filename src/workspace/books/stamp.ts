import { findBook, findBookByName, type BookRecord, type StoredBook } from '../store/books';
import { hashOf } from '../store/price-columns';
import type { Store } from '../store/store';
import type { Market } from './market';
import { namesHash } from './record/inputs';
import type { BookChoices, BookId } from './types';

function memberStamp(store: Store, id: BookId): string {
  const book = findBook(store, id);
  const sql = 'SELECT max(id) AS last FROM book_positions WHERE book_id = ?';
  const positions = store.all(sql, id);
  return JSON.stringify(book && [book.name, book.summary.currency, book.checked.fileFailure, positions]);
}

/** The book of the benchmark's name, if there is one, and whether a series has that name or a beta's. */
function benchmarkStamp(store: Store, market: Market, { fund: { benchmark, betas } }: BookChoices): string {
  if (!benchmark && betas.length === 0) return '';
  const book = benchmark ? store.read(() => findBookByName(store, benchmark)) : undefined;
  const ids = book?.source.kind === 'books' ? book.source.members : [book?.id ?? []].flat();
  return JSON.stringify([
    book?.summary.fund?.nav,
    book?.checked.contents?.actual,
    ids.map((id) => memberStamp(store, id)),
    namesHash(market),
  ]);
}

/** Changes whenever something in the workspace that a book rests on does. */
export function stampOf(
  store: Store,
  market: Market,
  { source, summary, choices }: Pick<BookRecord, 'source' | 'summary' | 'choices'>,
): string {
  const members = source.kind === 'books' ? source.members.map((id) => memberStamp(store, id)) : [];
  const names = summary.hasGaps || summary.hasLooseNames ? namesHash(market) : '';
  const mappings = market.mappings.length > 0 ? hashOf(JSON.stringify(market.mappings)) : '';
  return (
    market.stamp(summary.watched ?? summary.used) +
    members.join() +
    names +
    mappings +
    benchmarkStamp(store, market, choices)
  );
}

export function isOutdated(store: Store, market: Market, book: StoredBook): boolean {
  const { stamp, failedAt } = book.checked;
  return (
    stamp !== stampOf(store, market, book) ||
    (failedAt !== undefined && failedAt !== market.stamp(market.names))
  );
}
