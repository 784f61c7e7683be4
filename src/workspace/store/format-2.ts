import type { ImportedSeries } from '../../imports/types';
import { addLedgerChecksums } from '../safety/row-checksum';
import type { Connection, Value } from './connection';
import { saveHistory } from './histories';
import type { Migration } from './migration';
import { fromColumns, hashOf } from './price-columns';

type OldHistory = Pick<ImportedSeries, 'kind' | 'unit'> & {
  warnings: string;
  dates: string | null;
  numbers: Uint8Array;
};

/** Null for a row that is damaged. Its instrument is then found to have no prices, and the others open. */
function readOldHistory({ kind, unit, warnings, dates, numbers }: OldHistory): ImportedSeries | null {
  try {
    const { values } = fromColumns([{ days: null, numbers }]);
    const history = { name: '', kind, unit, values, dates: dates?.split(' ') ?? null };
    return (history.dates ?? values).length === values.length
      ? { ...history, warnings: JSON.parse(warnings) }
      : null;
  } catch {
    return null;
  }
}

function hashWhatIsStored(database: Connection): void {
  const writer = {
    all: database.all.bind(database),
    run: (sql: string, ...values: Value[]) => database.prepare(sql).run(...values),
  };
  for (const { id } of database.all<{ id: number }>('SELECT id FROM instruments')) {
    const [row] = database.all<OldHistory>('SELECT * FROM old_histories WHERE instrument_id = ?', id);
    // At once, so that the new rows take the pages of the old.
    writer.run('DELETE FROM old_histories WHERE instrument_id = ?', id);
    const history = row && readOldHistory(row);
    if (history) saveHistory(writer, id, history);
    const posterior = database.value<string>('SELECT posterior FROM posteriors WHERE instrument_id = ?', id);
    writer.run('UPDATE posteriors SET hash = ? WHERE instrument_id = ?', hashOf(posterior ?? null), id);
  }
}

export const FORMAT_2: Migration = [
  `
  ALTER TABLE histories RENAME TO old_histories;

  CREATE TABLE histories (
    instrument_id INTEGER PRIMARY KEY REFERENCES instruments ON DELETE CASCADE,
    hash TEXT NOT NULL,
    days BLOB,
    numbers BLOB NOT NULL
  ) STRICT;

  CREATE TABLE latest_prices (
    instrument_id INTEGER PRIMARY KEY REFERENCES instruments ON DELETE CASCADE,
    hash TEXT NOT NULL,
    traits TEXT NOT NULL,
    days BLOB,
    numbers BLOB NOT NULL
  ) STRICT;

  ALTER TABLE posteriors ADD COLUMN hash TEXT;
  ALTER TABLE outcomes ADD COLUMN words TEXT;
  ALTER TABLE workspace ADD COLUMN folder TEXT;
  ALTER TABLE workspace ADD COLUMN former_folder TEXT;
  `,
  hashWhatIsStored,
  'DROP TABLE old_histories',
  `
  CREATE TABLE books (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE,
    revision INTEGER NOT NULL,
    source TEXT NOT NULL,
    choices TEXT NOT NULL,
    summary TEXT NOT NULL,
    checked TEXT NOT NULL
  ) STRICT;

  CREATE TABLE book_figures (
    book_id INTEGER PRIMARY KEY REFERENCES books ON DELETE CASCADE,
    figures TEXT NOT NULL
  ) STRICT;

  CREATE TABLE book_ledger (
    book_id INTEGER NOT NULL REFERENCES books ON DELETE CASCADE,
    as_of TEXT NOT NULL,
    recorded_at TEXT NOT NULL,
    entry TEXT NOT NULL,
    PRIMARY KEY (book_id, as_of)
  ) STRICT;
  CREATE TRIGGER book_ledger_is_never_rewritten BEFORE UPDATE ON book_ledger
  BEGIN SELECT RAISE(ABORT, 'The ledger is never rewritten.'); END;
  CREATE TRIGGER book_ledger_goes_only_with_its_book BEFORE DELETE ON book_ledger
  WHEN EXISTS (SELECT 1 FROM books WHERE id = OLD.book_id)
  BEGIN SELECT RAISE(ABORT, 'The ledger is never rewritten.'); END;

  ALTER TABLE workspace ADD COLUMN restored_at TEXT;
  ALTER TABLE ledger ADD COLUMN seal INTEGER;
  ALTER TABLE book_ledger ADD COLUMN seal INTEGER;

  CREATE TABLE removed (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    removed_at TEXT NOT NULL,
    ledger_days INTEGER NOT NULL,
    seal INTEGER NOT NULL,
    tables TEXT NOT NULL
  ) STRICT;

  CREATE TABLE alerts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    raised_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ')),
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    page TEXT,
    instrument_id INTEGER
  ) STRICT;
  CREATE TRIGGER threshold_alerts_wait_to_be_seen AFTER INSERT ON outcomes WHEN NEW.alert IS NOT NULL
  BEGIN
    INSERT INTO alerts (title, body, page, instrument_id)
    VALUES (
      NEW.name || ' passed its volatility threshold',
      replace(NEW.alert, NEW.name || ': volatility', 'Volatility'),
      'forecast',
      NEW.instrument_id
    );
  END;
  `,
  addLedgerChecksums,
];
