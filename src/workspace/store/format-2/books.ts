import type { Migration } from '../migration';

export const BOOKS: Migration = [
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
  `,
];
