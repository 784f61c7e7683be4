import type { Migration } from '../migration';

export const REPLACED: Migration = [
  `
  CREATE TABLE replaced_histories (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    instrument_id INTEGER NOT NULL REFERENCES instruments ON DELETE CASCADE,
    replaced_at TEXT NOT NULL,
    path TEXT,
    kept TEXT NOT NULL
  ) STRICT;
  CREATE INDEX replaced_histories_by_instrument ON replaced_histories (instrument_id);
  `,
];
