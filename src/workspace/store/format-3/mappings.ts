import type { Migration } from '../migration';

export const MAPPINGS: Migration = [
  `
  CREATE TABLE mapping_versions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    saved_at TEXT NOT NULL,
    mappings TEXT NOT NULL
  ) STRICT;
  `,
];
