import type { TailRisk } from '../../engine/portfolio/types';
import type { BookDetail } from '../../workspace/books/types';
import { asRequestError, isCancelled } from '../failure';
import { useDialogs } from '../stores/dialogs';
import { useNotices } from '../stores/notices';
import BookDialog from './dialog/BookDialog.vue';
import FirmDialog from './FirmDialog.vue';
import { useBooks } from './store';

/** For a new book, which may start from a file or from text, or for one to edit, perhaps for one of its limits. */
export function openBookDialog(
  start: { path?: string; text?: string; book?: BookDetail; limit?: keyof TailRisk } = {},
): void {
  if (start.book?.members) useDialogs().show(FirmDialog, { firm: start.book.row });
  else useDialogs().show(BookDialog, start);
}

/** Adds the books of a positions file and shows the first. A file that needs an answer opens the dialog. */
export async function linkBook(path: string): Promise<void> {
  const books = useBooks();
  const positions = { kind: 'file', path, options: {} } as const;
  await books.show(books.selected?.id ?? 0);
  try {
    const [first] = await books.perform('Calculating the book', 'book.add', { positions });
    await books.showNew(first);
  } catch (error) {
    if (!isCancelled(asRequestError(error))) openBookDialog({ path });
  }
}

export async function openExample(): Promise<void> {
  const books = useBooks();
  if (books.work) return;
  await books.show(books.selected?.id ?? 0);
  const adding = books.perform('Simulating the example', 'book.addExample', null);
  const row = await useNotices().attempt(adding);
  if (row) await books.showNew(row);
}
