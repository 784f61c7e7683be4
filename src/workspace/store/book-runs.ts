import { groupBy } from '../../engine/group-by';
import type { BookLedgerRow } from '../../engine/portfolio/ledger';
import type { ActualDay, BookChoices, BookId, RunPnl, SeriesInput } from '../books/types';
import type { BookFigures } from './books';
import { pack, unpack } from './packed';
import { hashOf } from './price-columns';
import type { Store } from './store';

/** What a run rests on besides its prices. A change in any of them calls for a revision. */
export interface RunKeys {
  positions: string;
  choices: string;
  /** Of the run of the close before. */
  previous: string | null;
  actual: ActualDay;
  /** Where the benchmark is another book. */
  benchmark?: { id: BookId; key: string };
  /** How many of its rows were not modelled, which a new instrument or mapping may change. */
  notModelled?: number;
}

/** The part of a run that the ledger needs, which is small. */
export interface RunEntry {
  asOf: string;
  recordedAt: string;
  version: string;
  cause: string;
  /** Null where the day has been withdrawn, since it no longer has a price. */
  row: BookLedgerRow | null;
  /** Null for a withdrawn day, and for the last day of an earlier release, which kept no hashes. */
  keys: RunKeys | null;
}

export interface RunFigures extends BookFigures {
  choices: BookChoices;
  pnl: RunPnl | null;
}

export interface StoredRun extends RunEntry {
  id: number;
  /** Of its entry, and through that of its series and figures. */
  checksum: string;
}

/** Compressed as soon as it is calculated, so that years of them can wait for one write. */
export interface NewRun extends RunEntry {
  series: Uint8Array;
  figures: Uint8Array;
}

export const newRun = (entry: RunEntry, series: SeriesInput[], figures: RunFigures | null): NewRun => ({
  ...entry,
  series: pack(series),
  figures: pack(figures),
});

const checksumOf = (bookId: BookId, asOf: string, entry: string): string =>
  hashOf(`${bookId} ${asOf} ${entry}`);

export function appendRun(store: Store, bookId: BookId, { series, figures, ...run }: NewRun): void {
  const entry = JSON.stringify({ ...run, contents: hashOf(series, figures) });
  store.run(
    'INSERT INTO book_runs (book_id, as_of, checksum, entry, series, figures) VALUES (?, ?, ?, ?, ?, ?)',
    ...[bookId, run.asOf, checksumOf(bookId, run.asOf, entry), entry, series, figures],
  );
}

function select(store: Store, bookId: BookId, clause: string, ...values: string[]): StoredRun[] {
  const sql = `SELECT id, as_of AS asOf, checksum, entry FROM book_runs WHERE book_id = ? ${clause}`;
  return store
    .all<{ id: number; asOf: string; checksum: string; entry: string }>(sql, bookId, ...values)
    .map(({ id, asOf, checksum, entry }) => {
      if (checksum !== checksumOf(bookId, asOf, entry))
        throw store.damaged(`the run of ${asOf} has been changed`);
      return { id, checksum, ...store.parse<RunEntry>(entry) };
    });
}

/** Each date's revisions with the standing one last, the oldest date first. */
export const revisionsByDate = (store: Store, bookId: BookId): Map<string, StoredRun[]> =>
  groupBy(select(store, bookId, 'ORDER BY as_of, id'), ({ asOf }) => asOf);

/** The standing one last. */
export const revisionsOn = (store: Store, bookId: BookId, asOf: string): StoredRun[] =>
  select(store, bookId, 'AND as_of = ? ORDER BY id', asOf);

export const hasRuns = (store: Store, bookId: BookId): boolean =>
  store.all('SELECT 1 FROM book_runs WHERE book_id = ? LIMIT 1', bookId).length > 0;

const partOf = <Part>(store: Store, { id, asOf }: StoredRun, part: 'series' | 'figures'): Part =>
  unpack(store, `the run of ${asOf}`, `SELECT ${part} AS bytes FROM book_runs WHERE id = ?`, id);

export const seriesOf = (store: Store, run: StoredRun): SeriesInput[] => partOf(store, run, 'series');
export const figuresOf = (store: Store, run: StoredRun): RunFigures => partOf(store, run, 'figures');
