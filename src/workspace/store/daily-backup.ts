import { existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { quoted, withConnection, type Connection } from './connection';
import { copyDatabase, discard, partialPath, publish } from './copy';
import { cannotWrite } from './errors';
import { backupFolder, dailyPath, databasePath, pruneBackups, spareBackups } from './folder';
import { mirror, schemaOf } from './mirror';

/** Up to this size a whole copy is too quick to notice. */
const COPIED_WHOLE_BYTES = 32 * 2 ** 20;

/**
 * Makes the day's backup unless it is there. Call it holding the write lock, before anything is written, so
 * that one process makes it and it has none of the day's changes.
 */
export function backUpDay(directory: string, day: string, copiedWholeBytes = COPIED_WHOLE_BYTES): void {
  const [path, target] = [databasePath(directory), dailyPath(directory, day)];
  if (existsSync(target)) return;
  try {
    mkdirSync(backupFolder(directory), { recursive: true });
  } catch (error) {
    throw cannotWrite(target, error);
  }
  const spare = statSync(path).size > copiedWholeBytes && spareBackups(directory, 'daily', target).at(-1);
  if (!spare || !bringUpToDate(spare.path, path, target)) copyDatabase(path, target);
  pruneBackups(directory, 'daily', target);
}

/**
 * Turns the backup that is due to be dropped into today's. It has the ledgers but for their last days, so
 * the work does not grow with them. Gives false where a whole copy is needed after all.
 */
function bringUpToDate(spare: string, path: string, target: string): boolean {
  const partial = partialPath(dirname(target));
  try {
    if (!withConnection(spare, { readOnly: true }, (old) => isEarlierState(old, path))) return false;
    renameSync(spare, partial);
    withConnection(partial, {}, (copy) => {
      // A file that is cut off here is never published, so it needs no journal on disk.
      copy.exec(
        'PRAGMA foreign_keys = OFF; PRAGMA file.journal_mode = MEMORY; PRAGMA file.synchronous = OFF',
      );
      copy.attach(path, 'source');
      copy.transaction('DEFERRED', () => mirror(copy, growingTables(copy)));
    });
    publish(partial, target);
    return true;
  } catch {
    // The whole copy then says what is wrong, if the workspace or the disk is.
    discard(partial);
    return false;
  }
}

/** The tables in which a trigger forbids changing a row. */
const growingTables = (connection: Connection): string[] =>
  connection
    .all<{ name: string }>(
      `SELECT tbl_name AS name FROM source.sqlite_schema WHERE type = 'trigger' AND name GLOB '*_is_never_rewritten'`,
    )
    .map(({ name }) => name);

/** Ledger rows go only in a removal or a restore. Without either, the backup's rows are the workspace's first. */
function isEarlierState(backup: Connection, path: string): boolean {
  backup.attach(path, 'source');
  const agree = (query: (schema: string) => string): boolean =>
    isDeepStrictEqual(backup.all(query('file')), backup.all(query('source')));
  return (
    isDeepStrictEqual(schemaOf(backup, 'file'), schemaOf(backup, 'source')) &&
    agree((schema) => `SELECT restored_at FROM ${schema}.workspace`) &&
    agree((schema) => `SELECT seq FROM ${schema}.sqlite_sequence WHERE name = 'removed'`) &&
    // The file may also have been put back by hand, and have gone another way since.
    growingTables(backup)
      .map(quoted)
      .every((table) =>
        agree(
          (schema) => `SELECT * FROM ${schema}.${table} WHERE rowid = (SELECT max(rowid) FROM file.${table})`,
        ),
      )
  );
}
