// Signing a run and explaining a day. A name is taken as it is given: this is a record, and no authentication.
import { InputError } from '../../../engine/errors';
import { displayText } from '../../../text';
import { appendExplanation, appendSignature } from '../../store/book-remarks';
import { getBook, saveBook, type StoredBook } from '../../store/books';
import type { Store } from '../../store/store';
import { saveCarriedOver } from '../save';
import type { BookId, RunDetail } from '../types';
import { carryOver } from './closes';
import { bookLedger, findRun, noRun, type FoundRun } from './ledger';

const LONGEST_NAME = 200;

const tidy = (text: string | null | undefined): string | null =>
  displayText((text ?? '').replace(/\s+/g, ' ')).trim() || null;

function personOf(given: string | null | undefined): string | null {
  const name = tidy(given);
  if (!name || name.length <= LONGEST_NAME) return name;
  throw new InputError('bad-name', `A person's name may have at most ${LONGEST_NAME} characters.`);
}

function standingRun(store: Store, book: StoredBook, asOf: string): FoundRun {
  const found = findRun(store, book, asOf);
  if (found) return found;
  throw noRun(store, book, asOf);
}

export interface Signing {
  id: BookId;
  by: string;
  comment?: string | null;
  asOf?: string;
  /** The one that the signer has looked at. */
  revision?: number;
}

/** Call it inside a write. */
export function signRun(store: Store, { id, asOf, revision, ...given }: Signing): RunDetail {
  const book = getBook(store, id);
  const by = personOf(given.by);
  if (!by) throw new InputError('bad-name', 'Give the name of the person who signs.');
  saveCarriedOver(store, id, carryOver(store, book));
  const date = asOf ?? book.summary.asOf;
  const found = standingRun(store, book, date);
  const figures = found.figures();
  if (revision !== undefined && revision !== found.detail(figures).revision)
    throw new InputError(
      'revised',
      `The run of ${date} has been revised meanwhile. Look at its new figures, and sign those.`,
    );
  appendSignature(store, id, found.run, { by, at: new Date().toISOString(), comment: tidy(given.comment) });
  saveBook(store, id, book);
  return standingRun(store, book, date).detail(figures);
}

/** Call it inside a write. An explanation belongs to the day, and stays through its revisions. */
export function explainDay(
  store: Store,
  request: { id: BookId; asOf: string; text: string; by?: string | null },
): void {
  const { id, asOf } = request;
  const book = getBook(store, id);
  if (bookLedger(store, id, asOf).at(-1)?.asOf !== asOf) throw noRun(store, book, asOf);
  const text = tidy(request.text);
  appendExplanation(
    store,
    id,
    asOf,
    text ? { text, by: personOf(request.by), at: new Date().toISOString() } : null,
  );
  saveBook(store, id, book);
}
