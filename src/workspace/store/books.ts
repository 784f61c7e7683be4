import { InputError } from '../../engine/errors';
import type { BookLedgerRow } from '../../engine/portfolio/ledger';
import type { BookRisk, BookState, Position } from '../../engine/portfolio/types';
import type { Warning } from '../../engine/types';
import type { BookChoices, BookId, BookRow, BookSource, OwnResult } from '../books/types';
import { nameKey } from '../names';
import { sealOf } from '../safety/seal';
import type { Store } from './store';

/** The last positions that could be read and worked out. */
export interface Holdings {
  positions: Position[];
  /** What messages call their table. */
  label: string;
  endsInNumber: boolean;
  /** The other books in the table. */
  otherBooks: string[];
  warnings: Warning[];
}

/** All that one working-out of a book gives. It is written as a whole. */
export interface BookFigures {
  holdings: Holdings;
  risk: BookRisk;
  ownScenarios: OwnResult[];
  state: BookState;
  /** The last state of the close before. */
  previous: BookState | null;
  /** The ledger's row for these figures, while it waits for prices. */
  openRow: BookLedgerRow | null;
}

/** The figures of a book's row, stored so that listing books reads none of their positions. */
export interface BookSummary extends Pick<
  BookRow,
  'asOf' | 'currency' | 'gross' | 'net' | 'var' | 'es' | 'positionCount' | 'previousVar'
> {
  /** The first warning, and how many more there are. */
  doubt: string | null;
  /** A holding that has a price of the book's date. The book is stale when that one is. */
  latest: string;
  /** The instruments that the figures rest on, exchange rates included. */
  used: string[];
}

/** What the last refresh found. */
export interface BookCheck {
  /** The state of the instruments that the figures rest on. */
  stamp: string;
  /** After a failure, that of every instrument: one that is added or renamed may mend it. */
  failedAt?: string;
  /** Why the positions are not those that the file now holds. */
  fileFailure: string | null;
  /** Why the figures are not those of the present prices. */
  failure: string | null;
}

export interface StoredBook {
  id: BookId;
  name: string;
  revision: number;
  source: BookSource;
  choices: BookChoices;
  summary: BookSummary;
  checked: BookCheck;
}

export type BookRecord = Omit<StoredBook, 'id' | 'revision'>;

const JSON_COLUMNS = ['source', 'choices', 'summary', 'checked'] as const;
const COLUMNS = `name, name_key, ${JSON_COLUMNS.join(', ')}`;
type Row = Pick<StoredBook, 'id' | 'name' | 'revision'> & Record<(typeof JSON_COLUMNS)[number], string>;

const valuesOf = (book: BookRecord): string[] => [
  book.name,
  nameKey(book.name),
  ...JSON_COLUMNS.map((column) => JSON.stringify(book[column])),
];

function select(store: Store, clause: string, ...values: (string | number)[]): StoredBook[] {
  const sql = `SELECT id, name, revision, ${JSON_COLUMNS.join(', ')} FROM books ${clause}`;
  return store
    .read(() => store.all<Row>(sql, ...values))
    .map((row) => ({
      ...row,
      source: store.parse(row.source),
      choices: store.parse(row.choices),
      summary: store.parse(row.summary),
      checked: store.parse(row.checked),
    }));
}

export const listBooks = (store: Store): StoredBook[] => select(store, 'ORDER BY name_key');

export const findBookByName = (store: Store, name: string): StoredBook | undefined =>
  select(store, 'WHERE name_key = ?', nameKey(name))[0];

export function getBook(store: Store, id: BookId): StoredBook {
  const [book] = select(store, 'WHERE id = ?', id);
  if (!book) throw new InputError('no-such-book', 'This book has been removed from the workspace.');
  return book;
}

export function insertBook(store: Store, book: BookRecord): BookId {
  return store.run(
    `INSERT INTO books (revision, ${COLUMNS}) VALUES (1, ?, ?, ?, ?, ?, ?)`,
    ...valuesOf(book),
  );
}

export function saveBook(store: Store, id: BookId, book: BookRecord): void {
  const sql = `UPDATE books SET revision = revision + 1, (${COLUMNS}) = (?, ?, ?, ?, ?, ?) WHERE id = ?`;
  store.run(sql, ...valuesOf(book), id);
}

export function getBookFigures(store: Store, { id, name }: Pick<StoredBook, 'id' | 'name'>): BookFigures {
  const sql = 'SELECT figures FROM book_figures WHERE book_id = ?';
  const [row] = store.read(() => store.all<{ figures: string }>(sql, id));
  if (!row) throw store.damaged(`the book ${name} has no figures`);
  return store.parse(row.figures);
}

export function saveBookFigures(store: Store, id: BookId, figures: BookFigures): void {
  store.run('REPLACE INTO book_figures (book_id, figures) VALUES (?, ?)', id, JSON.stringify(figures));
}

/** The ledger only grows at its end: a row for a day that it has reached already is dropped. */
export function appendToBookLedger(store: Store, id: BookId, row: BookLedgerRow): void {
  if (ledgerHasReached(store, id, row.asOf)) return;
  const entry = JSON.stringify({ ...row, open: undefined });
  store.run(
    'INSERT INTO book_ledger (book_id, as_of, recorded_at, entry, seal) VALUES (?, ?, ?, ?, ?)',
    ...[id, row.asOf, new Date().toISOString(), entry, sealOf(entry)],
  );
}

export const ledgerHasReached = (store: Store, id: BookId, date: string): boolean =>
  store.all('SELECT 1 FROM book_ledger WHERE book_id = ? AND as_of >= ? LIMIT 1', id, date).length > 0;

/** Oldest first, without a row that is still open. */
export function getBookLedger(store: Store, id: BookId): BookLedgerRow[] {
  const sql = 'SELECT entry FROM book_ledger WHERE book_id = ? ORDER BY as_of';
  return store.read(() => store.all<{ entry: string }>(sql, id)).map(({ entry }) => store.parse(entry));
}
