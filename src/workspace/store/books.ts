import { InputError } from '../../engine/errors';
import type { FundRisk } from '../../engine/fund/types';
import type { BookLedgerRow } from '../../engine/portfolio/ledger';
import type { Book, BookRisk, BookState, Position } from '../../engine/portfolio/types';
import type { Warning } from '../../engine/types';
import { nameKey } from '../../text';
import { DEFAULT_CHOICES } from '../books/defaults';
import type { BookChoices, BookId, BookRow, BookSource, OwnResult, SeriesInput } from '../books/types';
import type { Store } from './store';

/** The last positions that could be read and calculated. */
export interface Holdings {
  positions: Position[];
  /** What messages call their table. */
  label: string;
  endsInNumber: boolean;
  /** The other books in the table. */
  otherBooks: string[];
  /** A firm's books, each with the key of its positions, and their date if they bear one. */
  desks?: { id: BookId; name: string; key: string; date: string | null }[];
  /** A firm's positions are those of these tables. */
  tables?: Book['tables'];
  warnings: Warning[];
}

/** All that the calculation of one day gives. */
export interface BookFigures {
  holdings: Holdings;
  risk: BookRisk;
  /** Absent in format 2. */
  fund?: FundRisk;
  ownScenarios: OwnResult[];
  state: BookState;
  /** The state of the close before, where that has no run since an earlier release recorded it. */
  previous?: BookState | null;
}

/** A series that a recent run rests on, with its hash up to the last such run. */
export type Watched = Pick<SeriesInput, 'id' | 'hash'> & { asOf: string };

export interface Unrecorded {
  date: string;
  cause: string;
}

/** What lets an update find the runs that are in doubt without reading the others. */
export interface RecordState {
  watched: Watched[];
  /** The entries of positions that the runs have taken in. */
  positionCounts: Record<string, number>;
  /** The closes that could not be calculated. They are tried again when `names`, a hash, changes. */
  unrecorded: Unrecorded[];
  names: string;
}

/** The book as it stands. */
export interface PresentFigures extends BookFigures {
  /** Absent in format 2. */
  record?: RecordState;
  /** Only in format 2: the ledger's row for these figures, while it waited for prices. */
  openRow?: BookLedgerRow | null;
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
  /** Those, and the ones that recent runs rest on. Absent in format 2. */
  watched?: string[];
  /** The NAV, the checks of the limits that are breached or near it, and those of the rules. */
  fund?: Pick<FundRisk, 'nav' | 'limitChecks' | 'rules'>;
  /** Some closes have no run, which a new instrument may mend. */
  hasGaps?: boolean;
  /** Some name is not a series' own, or is a contract's, so a new series may change how it is valued. */
  hasLooseNames?: boolean;
  /** The figures are those of no run. */
  isOutsideRecord?: boolean;
  /** Why the figures are of an earlier date than the prices, if they are. */
  endedEarly?: string | null;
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
  /** Why the file of actual P&L was not taken in. */
  actualFailure?: string | null;
  /** A hash of the newest positions and the actual P&L, as they were last taken in. */
  contents?: { positions: string | null; actual: string | null };
  /** Of a run of dated files, the time at which the newest one that was taken in had changed. */
  filesChangedAt?: number;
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
      choices: { ...DEFAULT_CHOICES, ...store.parse<BookChoices>(row.choices) },
      summary: store.parse(row.summary),
      checked: store.parse(row.checked),
    }));
}

export const listBooks = (store: Store): StoredBook[] => select(store, 'ORDER BY name_key');

export const findBookByName = (store: Store, name: string): StoredBook | undefined =>
  select(store, 'WHERE name_key = ?', nameKey(name))[0];

export const findBook = (store: Store, id: BookId): StoredBook | undefined =>
  select(store, 'WHERE id = ?', id)[0];

export const countBooks = (store: Store): number =>
  store.all<{ count: number }>('SELECT count(*) AS count FROM books')[0].count;

export function getBook(store: Store, id: BookId): StoredBook {
  const book = findBook(store, id);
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

export function getBookFigures(store: Store, { id, name }: Pick<StoredBook, 'id' | 'name'>): PresentFigures {
  const sql = 'SELECT figures FROM book_figures WHERE book_id = ?';
  const [row] = store.read(() => store.all<{ figures: string }>(sql, id));
  if (!row) throw store.damaged(`the book ${name} has no figures`);
  return store.parse(row.figures);
}

export function saveBookFigures(store: Store, id: BookId, figures: PresentFigures): void {
  store.run('REPLACE INTO book_figures (book_id, figures) VALUES (?, ?)', id, JSON.stringify(figures));
}

/** The rows that releases before runs recorded, oldest first. They hold totals only. */
export function getOldLedger(store: Store, id: BookId): { row: BookLedgerRow; recordedAt: string }[] {
  const sql = 'SELECT entry, recorded_at AS recordedAt FROM book_ledger WHERE book_id = ? ORDER BY as_of';
  return store
    .read(() => store.all<{ entry: string; recordedAt: string }>(sql, id))
    .map(({ entry, recordedAt }) => ({ row: store.parse(entry), recordedAt }));
}
