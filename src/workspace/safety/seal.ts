// SQLite cannot tell that a digit in a row has changed on the disk. A seal beside the row can.
import { createHash } from 'node:crypto';
import { listSome } from '../../text';
import type { Connection } from '../store/connection';
import type { Queries } from '../store/queries';

const SEAL_BYTES = 6;

export const sealOf = (text: string): number =>
  createHash('sha256').update(text).digest().readUIntBE(0, SEAL_BYTES);

const LEDGERS = {
  instrument: 'ledger WHERE instrument_id = ?',
  book: 'book_ledger WHERE book_id = ?',
};

export function checkLedgerSeals(store: Queries, kind: keyof typeof LEDGERS, id: number): void {
  const broken = store
    .all<{ day: string; entry: string; seal: number | null }>(
      `SELECT as_of AS day, entry, seal FROM ${LEDGERS[kind]} ORDER BY as_of`,
      id,
    )
    .filter(({ entry, seal }) => seal !== null && seal !== sealOf(entry));
  if (broken.length > 0)
    throw store.damaged(`its ledger has been changed at ${listSome(broken, ({ day }) => day)}`);
}

/** For the migration that brings seals in. The rows are otherwise never rewritten. */
export function sealLedger(database: Connection): void {
  const trigger = database.value<string>(
    `SELECT sql FROM file.sqlite_schema WHERE name = 'ledger_is_never_rewritten'`,
  );
  database.exec('DROP TRIGGER ledger_is_never_rewritten');
  for (const { id } of database.all<{ id: number }>('SELECT id FROM instruments')) {
    const sql = 'SELECT rowid AS row, entry FROM ledger WHERE instrument_id = ?';
    for (const { row, entry } of database.all<{ row: number; entry: string }>(sql, id))
      database.prepare('UPDATE ledger SET seal = ? WHERE rowid = ?').run(sealOf(entry), row);
  }
  database.exec(String(trigger));
}
