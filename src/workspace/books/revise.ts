import { WorkError } from '../failure';
import type { JobContext } from '../jobs/context';
import { getBook, getBookFigures, type PresentFigures, type StoredBook } from '../store/books';
import type { Store } from '../store/store';
import { exampleMarket } from './example';
import { workspaceMarket, type Market } from './market';
import type { BookId, BookSource } from './types';

export type SlowContext = JobContext<{ fraction: number }>;

export interface Loaded {
  book: StoredBook;
  figures: PresentFigures;
  market: Market;
}

/** Either a result, or what to do inside the write. */
export type Plan<Result> = { result: Result } | { save(): Result };

const MOST_ATTEMPTS = 5;
const PROGRESS_STEP = 0.02;

const marketOf = (store: Store, source: BookSource): Market =>
  source.kind === 'example' ? exampleMarket(source.lastDate) : workspaceMarket(store);

export function loadBook(store: Store, id: BookId): Loaded {
  return store.read(() => {
    const book = getBook(store, id);
    return { book, figures: getBookFigures(store, book), market: marketOf(store, book.source) };
  });
}

/** Passes on a fraction whenever it has grown enough to see. */
export function progressOf(context: SlowContext): (fraction: number) => void {
  let shown = 0;
  return (fraction) => {
    if (Math.abs(fraction - shown) >= PROGRESS_STEP) context.progress({ fraction: (shown = fraction) });
  };
}

/**
 * Changes a book without holding a lock over the slow work.
 * If another process stored the book meanwhile, it starts again.
 */
export async function reviseBook<Result>(
  context: SlowContext,
  id: BookId,
  prepare: (loaded: Loaded) => Promise<Plan<Result>>,
): Promise<Result> {
  const store = context.store();
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const loaded = loadBook(store, id);
    const plan = await prepare(loaded);
    if ('result' in plan) return plan.result;
    store.verify();
    await context.commit();
    const saved = store.write(
      () => getBook(store, id).revision === loaded.book.revision && { result: plan.save() },
    );
    if (saved) return saved.result;
    context.committed();
  }
  throw new WorkError(
    'book-busy',
    'Another program keeps changing this book. Try again when it has finished.',
  );
}
