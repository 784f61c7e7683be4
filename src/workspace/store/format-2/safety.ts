import { addLedgerChecksums } from '../../safety/row-checksum';
import type { Migration } from '../migration';

export const SAFETY: Migration = [
  `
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
