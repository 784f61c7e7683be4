import type { Migration } from './migration';

/** The tables that only grow. They name their book without a foreign key, so that a removal need not copy years of runs. */
const OF_A_BOOK = ['book_runs', 'book_positions', 'book_signatures', 'book_explanations'];

const guarded = (table: string): string => `
  CREATE TRIGGER ${table}_is_never_rewritten BEFORE UPDATE ON ${table}
  BEGIN SELECT RAISE(ABORT, 'The record is never rewritten.'); END;
  CREATE TRIGGER ${table}_goes_only_with_its_book BEFORE DELETE ON ${table}
  WHEN EXISTS (SELECT 1 FROM books WHERE id = OLD.book_id)
  BEGIN SELECT RAISE(ABORT, 'The record is never rewritten.'); END;
  CREATE TRIGGER ${table}_goes_when_its_book_is_forgotten AFTER DELETE ON removed
  WHEN OLD.kind = 'book' AND json_valid(OLD.tables)
  BEGIN
    DELETE FROM ${table}
    WHERE book_id = OLD.tables ->> '$[0].rows[0][0]' AND book_id NOT IN (SELECT id FROM books);
  END;
`;

export const FORMAT_3: Migration = [
  `
  CREATE TABLE history_columns (
    instrument_id INTEGER NOT NULL REFERENCES instruments ON DELETE CASCADE,
    block INTEGER NOT NULL,
    numbers BLOB NOT NULL,
    PRIMARY KEY (instrument_id, block)
  ) STRICT;

  CREATE TABLE replaced_histories (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    instrument_id INTEGER NOT NULL REFERENCES instruments ON DELETE CASCADE,
    replaced_at TEXT NOT NULL,
    path TEXT,
    kept TEXT NOT NULL
  ) STRICT;
  CREATE INDEX replaced_histories_by_instrument ON replaced_histories (instrument_id);

  CREATE TABLE book_runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    book_id INTEGER NOT NULL,
    as_of TEXT NOT NULL,
    checksum TEXT NOT NULL,
    entry TEXT NOT NULL,
    series BLOB NOT NULL,
    figures BLOB NOT NULL
  ) STRICT;
  CREATE INDEX book_runs_by_date ON book_runs (book_id, as_of);

  CREATE TABLE book_positions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    book_id INTEGER NOT NULL,
    from_date TEXT NOT NULL,
    is_dated INTEGER NOT NULL,
    hash TEXT,
    holdings BLOB
  ) STRICT;
  CREATE INDEX book_positions_in_order ON book_positions (book_id, id, from_date, is_dated, hash);

  CREATE TABLE book_signatures (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    book_id INTEGER NOT NULL,
    run_id INTEGER NOT NULL,
    entry TEXT NOT NULL
  ) STRICT;
  CREATE INDEX book_signatures_by_run ON book_signatures (book_id, run_id);

  CREATE TABLE book_explanations (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    book_id INTEGER NOT NULL,
    as_of TEXT NOT NULL,
    entry TEXT NOT NULL
  ) STRICT;

  CREATE TABLE former_names (
    name_key TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    instrument_id INTEGER NOT NULL REFERENCES instruments ON DELETE CASCADE
  ) STRICT;

  CREATE TABLE reports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    written_at TEXT NOT NULL,
    entry TEXT NOT NULL
  ) STRICT;

  ALTER TABLE runs ADD COLUMN books TEXT;
  ALTER TABLE alerts ADD COLUMN book_id INTEGER;
  UPDATE alerts SET book_id = (
    SELECT id FROM books
    WHERE alerts.title IN (name || ' is over its limit', 'The book ' || name || ' could not be updated')
  );
  ALTER TABLE alerts ADD COLUMN facts TEXT;
  UPDATE alerts SET facts = iif(
    title GLOB '* is over its limit', '{"kind":"breach","breaches":[]}', '{"kind":"failure"}'
  ) WHERE book_id IS NOT NULL;
  `,
  ...OF_A_BOOK.map(guarded),
  `
  CREATE TABLE mapping_versions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    saved_at TEXT NOT NULL,
    mappings TEXT NOT NULL
  ) STRICT;

  CREATE TABLE checksums (
    table_name TEXT NOT NULL,
    owner INTEGER NOT NULL,
    checksum TEXT NOT NULL,
    PRIMARY KEY (table_name, owner)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE days_in_use (day TEXT PRIMARY KEY, last_removed_id INTEGER NOT NULL) STRICT;
  `,
  // The stored figures of every `auto` until now are those of its first form.
  `
  UPDATE instruments SET summary = json_set(summary, '$.isOutdated', json('true'))
  WHERE iif(json_valid(summary), summary ->> '$.model.variance', NULL) = 'auto';
  `,
];
