import { isDeepStrictEqual } from 'node:util';
import { toFailure } from '../failure';
import { raiseAlert } from '../safety/alerts';
import { saveBook, type BookCheck, type Holdings, type StoredBook } from '../store/books';
import type { Store } from '../store/store';
import { computeBook, type Computed } from './compute';
import { holdingsIn, readTable, succeeding } from './holdings';
import { progressOf, reviseBook, type Loaded, type SlowContext } from './revise';
import { describeVar, saveComputed } from './save';
import type { BookId, BookOutcome } from './types';

/** Why a book's figures are not those of its file and today's prices, with what they are instead. */
export function failureOf({ checked, summary }: Pick<StoredBook, 'checked' | 'summary'>): string | null {
  if (checked.failure) return `${checked.failure} The figures are the last good ones, of ${summary.asOf}.`;
  return checked.fileFailure && `${checked.fileFailure} The figures are for the last good positions.`;
}

/** Whatever is wrong with the file or the book fails this book alone. */
function causeOf(error: unknown): string {
  const { code, message } = toFailure(error);
  if (code.startsWith('workspace-') && code !== 'workspace-damaged') throw error;
  return message;
}

async function linkedHoldings({ book, figures, market }: Loaded): Promise<Holdings> {
  const { source } = book;
  if (source.kind !== 'file') return figures.holdings;
  return succeeding(figures.holdings, holdingsIn(await readTable(source, market.names), source.book));
}

/** Call it inside the write. The user is told once of each cause. */
function outcomeOf(
  store: Store,
  before: StoredBook,
  now: Omit<StoredBook, 'id' | 'revision'>,
  alert: string | null = null,
): BookOutcome {
  const { id, name } = before;
  const failure = failureOf(now);
  if (!failure) return { id, name, result: 'updated', message: describeVar(now), alert };
  if (failure !== failureOf(before))
    raiseAlert(store, { title: `The book ${name} could not be updated`, body: failure, page: 'portfolio' });
  return { id, name, result: 'failed', message: failure, alert };
}

export function saveCheck(store: Store, book: StoredBook, checked: BookCheck): BookOutcome {
  saveBook(store, book.id, { ...book, checked });
  return outcomeOf(store, book, { ...book, checked });
}

/** A file that fails leaves the last good positions in force, and they go on being valued at the new prices. */
export function refreshBook(context: SlowContext, id: BookId): Promise<BookOutcome> {
  const store = context.store();
  return reviseBook<BookOutcome>(context, id, async (loaded) => {
    const { book, figures, market } = loaded;
    const compute = (holdings: Holdings): Computed =>
      computeBook(market, book, holdings, figures, progressOf(context));
    const checked: BookCheck = { stamp: market.stamp(book.summary.used), fileFailure: null, failure: null };
    let computed: Computed | undefined;
    try {
      const holdings = await linkedHoldings(loaded);
      if (!isDeepStrictEqual(holdings, figures.holdings)) computed = compute(holdings);
    } catch (error) {
      checked.fileFailure = causeOf(error);
    }
    try {
      if (!computed && (checked.stamp !== book.checked.stamp || book.checked.failure))
        computed = compute(figures.holdings);
    } catch (error) {
      checked.failure = causeOf(error);
    }

    if (checked.failure ?? checked.fileFailure) checked.failedAt = market.stamp(market.names);

    if (computed) {
      const worked = computed;
      return {
        save() {
          const saved = saveComputed(store, loaded, book, worked, checked);
          return outcomeOf(store, book, saved.book, saved.alert);
        },
      };
    }
    if (!isDeepStrictEqual(checked, book.checked)) return { save: () => saveCheck(store, book, checked) };
    const failure = failureOf(book);
    const result = failure ? 'failed' : 'unchanged';
    return { result: { id, name: book.name, result, message: failure ?? describeVar(book), alert: null } };
  });
}
