import { listBooks, saveBook } from '../store/books';
import type { Store } from '../store/store';

/** Links every book of one file to another. Call it inside a write. */
export function moveBookFile(store: Store, from: string, to: string): void {
  for (const book of listBooks(store)) {
    const { source } = book;
    if (source.kind === 'file' && source.path === from)
      saveBook(store, book.id, { ...book, source: { ...source, path: to } });
  }
}
