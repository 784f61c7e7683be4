// A book's standing runs, as the next calculation builds on them.
import type { BookLedgerRow } from '../../../engine/portfolio/ledger';
import { listPositions, type PositionsEntry } from '../../store/book-positions';
import {
  figuresOf,
  hasRuns,
  newRun,
  revisionsByDate,
  seriesOf,
  type NewRun,
  type RunFigures,
  type RunKeys,
  type StoredRun,
} from '../../store/book-runs';
import { getBookFigures, getOldLedger, type StoredBook } from '../../store/books';
import { unpacked } from '../../store/packed';
import type { Store } from '../../store/store';
import type { SeriesInput } from '../types';
import { entryOf } from './timeline';

/** The standing run of one date. */
export interface Close {
  asOf: string;
  row: BookLedgerRow;
  /** Null for the last day of an earlier release. */
  keys: RunKeys | null;
  series(): SeriesInput[];
  figures(): RunFigures;
}

/** The last figures and positions that an earlier release stored, as the first run and the first entry. */
export interface CarriedOver {
  close: Close;
  run: NewRun;
  positions: PositionsEntry;
}

export interface StoredRecord {
  /** Oldest first. */
  closes: Close[];
  /** Every entry of positions, in the order in which they were stored. */
  log: PositionsEntry[];
  /** What the next write must store first. It is among `closes` and `log` already. */
  carriedOver: CarriedOver | null;
  /** The last day of an earlier release's ledger. The days before it stay as they are. */
  oldLedgerEnd: string | null;
}

export const EMPTY_RECORD: StoredRecord = { closes: [], log: [], carriedOver: null, oldLedgerEnd: null };

/** The version of the last release whose ledger kept totals only. */
const VERSION_OF_TOTALS = '0.1.0';
const CAUSE_OF_TOTALS = 'Recorded by an earlier version.';

/** Null for a book that has a record of runs. Such a book may also come back from a backup or a removal. */
export function carryOver(store: Store, book: StoredBook): CarriedOver | null {
  if (hasRuns(store, book.id) || listPositions(store, book.id).length > 0) return null;
  const { openRow, ...stored } = getBookFigures(store, book);
  const last = getOldLedger(store, book.id).at(-1);
  const old = openRow ?? last?.row;
  if (!old) return null;
  const { asOf } = old;
  const row: BookLedgerRow = { ...old, totalsOnly: true };
  const figures = { ...stored, choices: book.choices, pnl: null };
  const recordedAt = openRow || !last ? new Date().toISOString() : last.recordedAt;
  const entry = { asOf, recordedAt, version: VERSION_OF_TOTALS, cause: CAUSE_OF_TOTALS, row, keys: null };
  return {
    close: { asOf, row, keys: null, series: () => [], figures: () => figures },
    run: newRun(entry, [], figures),
    positions: entryOf(asOf, figures.holdings, false),
  };
}

export function positionsLog(store: Store, book: StoredBook): PositionsEntry[] {
  const carried = carryOver(store, book);
  return carried ? [carried.positions] : listPositions(store, book.id);
}

function closeOf(store: Store, run: StoredRun): Close[] {
  const { asOf, row, keys } = run;
  if (!row) return [];
  return [{ asOf, row, keys, series: () => seriesOf(store, run), figures: () => figuresOf(store, run) }];
}

/** Its figures stay compressed until they are asked for. */
export const closeOfNew = ({ asOf, keys, series, figures }: NewRun, row: BookLedgerRow): Close => ({
  ...{ asOf, row, keys },
  series: () => unpacked(series),
  figures: () => unpacked(figures),
});

export function loadRecord(store: Store, book: StoredBook): StoredRecord {
  return store.read(() => {
    const carriedOver = carryOver(store, book);
    if (carriedOver) {
      const { close, positions } = carriedOver;
      return { closes: [close], log: [positions], carriedOver, oldLedgerEnd: close.asOf };
    }
    const days = [...revisionsByDate(store, book.id).values()];
    const first = days.at(0)?.[0];
    return {
      closes: days.flatMap((revisions) => closeOf(store, revisions[revisions.length - 1])),
      log: listPositions(store, book.id),
      carriedOver: null,
      oldLedgerEnd: first?.row?.totalsOnly ? first.asOf : null,
    };
  });
}
