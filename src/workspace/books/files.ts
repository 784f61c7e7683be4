import { listBooks, saveBook } from '../store/books';
import type { Store } from '../store/store';

/** Links every book of one file to another. Call it inside a write. The next look at such a book reads the file. */
export function moveBookFile(store: Store, from: string, to: string): void {
  for (const book of listBooks(store)) {
    const { source, choices } = book;
    const [isOfPositions, isOfActual] = [
      source.kind === 'file' && source.path === from,
      choices.actual?.path === from,
    ];
    if (!isOfPositions && !isOfActual) continue;
    saveBook(store, book.id, {
      ...book,
      source: source.kind === 'file' && isOfPositions ? { ...source, path: to } : source,
      choices: isOfActual ? { ...choices, actual: { path: to } } : choices,
      checked: { ...book.checked, failedAt: '' },
    });
  }
}
