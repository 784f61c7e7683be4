import type { BookLedgerRow } from '../../../engine/portfolio/ledger';
import type { BookId } from '../../../workspace/books/types';
import { useQuery, type Query } from '../../composables/query';
import { useBooks } from '../store';

/** The standing revision of each of a book's closes, oldest first, whichever close is on show. */
export function useLedger(id: () => BookId): Query<BookLedgerRow[]> {
  const books = useBooks();
  return useQuery('book.ledger', () => ({ id: id() }), {
    version: () => String(books.rows.find((row) => row.id === id())?.revision),
  });
}

const KEY = 'person';

/** The name that was last signed with on this machine, to be offered again. */
export const lastPerson = (): string => localStorage.getItem(KEY) ?? '';

export const rememberPerson = (name: string): void => localStorage.setItem(KEY, name);
