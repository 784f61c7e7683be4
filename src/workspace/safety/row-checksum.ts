// SQLite cannot tell that a digit in a row has changed on the disk. A checksum beside the row, in the column `seal`, can.
import { createHash } from 'node:crypto';
import { listSome } from '../../text';
import type { Connection } from '../store/connection';
import type { Queries } from '../store/queries';

const CHECKSUM_BYTES = 6;

export const checksumOf = (text: string): number =>
  createHash('sha256').update(text).digest().readUIntBE(0, CHECKSUM_BYTES);

const LEDGERS = {
  instrument: 'ledger WHERE instrument_id = ?',
  book: 'book_ledger WHERE book_id = ?',
};

export function checkLedgerRows(store: Queries, kind: keyof typeof LEDGERS, id: number): void {
  const broken = store
    .all<{ day: string; entry: string; seal: number | null }>(
      `SELECT as_of AS day, entry, seal FROM ${LEDGERS[kind]} ORDER BY as_of`,
      id,
    )
    .filter(({ entry, seal }) => seal !== null && seal !== checksumOf(entry));
  if (broken.length > 0)
    throw store.damaged(`its ledger has been changed at ${listSome(broken, ({ day }) => day)}`);
}

/** For the migration that brings checksums in. The rows are otherwise never rewritten. */
export function addLedgerChecksums(database: Connection): void {
  const trigger = database.value<string>(
    `SELECT sql FROM file.sqlite_schema WHERE name = 'ledger_is_never_rewritten'`,
  );
  database.exec('DROP TRIGGER ledger_is_never_rewritten');
  for (const { id } of database.all<{ id: number }>('SELECT id FROM instruments')) {
    const sql = 'SELECT rowid AS row, entry FROM ledger WHERE instrument_id = ?';
    for (const { row, entry } of database.all<{ row: number; entry: string }>(sql, id))
      database.prepare('UPDATE ledger SET seal = ? WHERE rowid = ?').run(checksumOf(entry), row);
  }
  database.exec(String(trigger));
}
