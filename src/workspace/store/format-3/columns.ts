import type { Migration } from '../migration';

export const COLUMNS: Migration = [
  `
  CREATE TABLE history_columns (
    instrument_id INTEGER NOT NULL REFERENCES instruments ON DELETE CASCADE,
    block INTEGER NOT NULL,
    numbers BLOB NOT NULL,
    PRIMARY KEY (instrument_id, block)
  ) STRICT;
  `,
];
