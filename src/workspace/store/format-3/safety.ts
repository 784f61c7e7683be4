import type { Migration } from '../migration';

export const SAFETY: Migration = [
  `
  CREATE TABLE checksums (
    table_name TEXT NOT NULL,
    owner INTEGER NOT NULL,
    checksum TEXT NOT NULL,
    PRIMARY KEY (table_name, owner)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE days_in_use (day TEXT PRIMARY KEY, last_removed_id INTEGER NOT NULL) STRICT;
  `,
];
