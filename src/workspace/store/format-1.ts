export const FORMAT_1 = `
  CREATE TABLE workspace (revision INTEGER NOT NULL) STRICT;
  INSERT INTO workspace VALUES (0);

  CREATE TABLE instruments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE,
    revision INTEGER NOT NULL,
    alert_threshold REAL,
    failure TEXT,
    fingerprint TEXT,
    changed_at TEXT NOT NULL,
    source TEXT NOT NULL,
    options TEXT NOT NULL,
    selection TEXT NOT NULL,
    position TEXT NOT NULL,
    summary TEXT NOT NULL
  ) STRICT;

  CREATE TABLE histories (
    instrument_id INTEGER PRIMARY KEY REFERENCES instruments ON DELETE CASCADE,
    kind TEXT NOT NULL,
    unit TEXT,
    warnings TEXT NOT NULL,
    dates TEXT,
    numbers BLOB NOT NULL
  ) STRICT;

  CREATE TABLE posteriors (
    instrument_id INTEGER PRIMARY KEY REFERENCES instruments ON DELETE CASCADE,
    posterior TEXT NOT NULL
  ) STRICT;

  CREATE TABLE ledger (
    instrument_id INTEGER NOT NULL REFERENCES instruments ON DELETE CASCADE,
    as_of TEXT NOT NULL,
    recorded_at TEXT NOT NULL,
    entry TEXT NOT NULL,
    PRIMARY KEY (instrument_id, as_of)
  ) STRICT;
  CREATE TRIGGER ledger_is_never_rewritten BEFORE UPDATE ON ledger
  BEGIN SELECT RAISE(ABORT, 'The ledger is never rewritten.'); END;
  CREATE TRIGGER ledger_goes_only_with_its_instrument BEFORE DELETE ON ledger
  WHEN EXISTS (SELECT 1 FROM instruments WHERE id = OLD.instrument_id)
  BEGIN SELECT RAISE(ABORT, 'The ledger is never rewritten.'); END;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    trigger TEXT NOT NULL,
    started_at TEXT NOT NULL,
    ended_at TEXT
  ) STRICT;

  CREATE TABLE outcomes (
    run_id INTEGER NOT NULL REFERENCES runs,
    instrument_id INTEGER NOT NULL,
    name TEXT NOT NULL,
    result TEXT NOT NULL,
    new_days INTEGER NOT NULL,
    message TEXT NOT NULL,
    alert TEXT,
    repeated INTEGER NOT NULL,
    PRIMARY KEY (run_id, instrument_id)
  ) STRICT;
  CREATE INDEX unchanged_outcomes ON outcomes (run_id) WHERE result = 'unchanged';
`;
