import type { ImportedSeries } from '../../../imports/types';
import type { Connection, Value } from '../connection';
import { saveHistory } from '../histories';
import type { Migration } from '../migration';
import { fromColumns, hashOf } from '../price-columns';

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

export const INSTRUMENTS: Migration = [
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
];
