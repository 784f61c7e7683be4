import { existsSync, linkSync, renameSync, statSync, realpathSync, statfsSync } from 'node:fs';
import { resetChecksums } from './checksums';
import { Connection, LOCK_WAIT_MS, withConnection } from './connection';
import { checkIntegrity, copyDatabase, discard, partialPath } from './copy';
import { cannotWrite, damaged, isBusy, isOutOfSpace, lost, newer } from './errors';
import {
  beforeMigrationPath,
  createFolder,
  databasePath,
  hasBeenUsed,
  markAsUsed,
  pruneBackups,
} from './folder';
import type { Migration } from './migration';
import { pause } from './rename';

/** Linux's numbers for NFS, the three versions of SMB, AFS and 9P. */
const NETWORK_FILE_SYSTEMS = [0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x5346414f, 0x01021997];

/** Windows gives a mapped drive's real path as `\\server\share`. A share on macOS cannot be told. */
function isOnShare(directory: string, platform = process.platform): boolean {
  try {
    return platform === 'win32'
      ? realpathSync.native(directory).startsWith('\\\\')
      : platform === 'linux' && NETWORK_FILE_SYSTEMS.includes(statfsSync(directory).type);
  } catch {
    return false;
  }
}

/** "Volc" in ASCII, in the file's header. */
export const APPLICATION_ID = 0x566f6c63;

type Migrations = readonly Migration[];

/**
 * Opens a workspace's database at the latest format, creating or migrating it. Writes nothing to one that
 * it refuses.
 *
 * The file is only ever read through SQLite: on POSIX, closing another descriptor of it would drop the
 * locks that the other threads of this process hold.
 */
export function openDatabase(directory: string, migrations: Migrations): Connection {
  const path = databasePath(directory);
  createFolder(directory);
  // In this order, since another process that creates the workspace marks it only once the file is there.
  const used = hasBeenUsed(directory);
  const size = statSync(path, { throwIfNoEntry: false })?.size;
  if (size === 0 || (size === undefined && used)) throw lost(path);
  if (size === undefined) create(directory, migrations);
  // Closing a writable connection would fold a leftover log into a file that may yet be refused.
  if (existsSync(`${path}-wal`))
    withConnection(path, { readOnly: true }, (old) => readFormat(old, migrations));

  const connection = new Connection(path);
  try {
    const format = readFormat(connection, migrations);
    chooseJournal(connection, isOnShare(directory));
    if (format < migrations.length) {
      migrate(connection, migrations, (from) => {
        const backup = beforeMigrationPath(directory, from);
        copyDatabase(path, backup);
        pruneBackups(directory, 'before-migration', backup);
      });
    }
    if (size === undefined) markAsUsed(directory, { isNew: true });
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}

/** The same, but on a full disk, which has no room for the index of the write-ahead log, it opens the file to read. */
export function openOrRead(directory: string, migrations: Migrations): Connection {
  try {
    return openDatabase(directory, migrations);
  } catch (error) {
    const path = databasePath(directory);
    const isWhole = existsSync(path) && !statSync(`${path}-wal`, { throwIfNoEntry: false })?.size;
    if (!isOutOfSpace(error) || !isWhole) throw error;
    const connection = new Connection(path, { immutable: true });
    if (connection.value('PRAGMA file.user_version') === migrations.length) return connection;
    connection.close();
    throw error;
  }
}

/** The database appears whole or not at all, so an empty one can only be a loss. */
function create(directory: string, migrations: Migrations): void {
  const path = databasePath(directory);
  const partial = partialPath(directory);
  try {
    writeEmptyDatabase(partial, migrations);
    try {
      // Unlike a rename, a link cannot replace the file of a process that was quicker.
      linkSync(partial, path);
    } catch {
      if (!existsSync(path)) renameSync(partial, path);
    }
  } catch (error) {
    throw cannotWrite(path, error);
  } finally {
    discard(partial);
  }
}

export function writeEmptyDatabase(path: string, migrations: Migrations): void {
  withConnection(path, {}, (connection) =>
    connection.transaction('IMMEDIATE', () => apply(connection, migrations, 0)),
  );
}

export function readFormat(connection: Connection, migrations: Migrations): number {
  const format = Number(connection.value('PRAGMA file.user_version'));
  const isOurs = connection.value('PRAGMA file.application_id') === APPLICATION_ID && format > 0;
  if (isOurs && format > migrations.length) throw newer(connection.path, format, migrations.length);
  if (isOurs) return format;
  const isEmpty = connection.value('SELECT count(*) FROM file.sqlite_schema') === 0;
  throw isEmpty ? lost(connection.path) : damaged(connection.path, 'it is another kind of database');
}

/** A write-ahead log needs memory that all its users share, which a network share cannot give. */
function chooseJournal(connection: Connection, onShare: boolean): void {
  // NORMAL never corrupts a logged database. A power cut can lose the last update, which the next redoes.
  const [mode, synchronous] = onShare ? ['DELETE', 'FULL'] : ['WAL', 'NORMAL'];
  // SQLite does not wait for a lock here, so two processes that open a new workspace together must.
  for (const deadline = Date.now() + LOCK_WAIT_MS; ;) {
    try {
      return connection.exec(
        `PRAGMA file.journal_mode = ${mode}; PRAGMA file.synchronous = ${synchronous}; PRAGMA foreign_keys = ON`,
      );
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      pause(10);
    }
  }
}

/** `backUp` runs while this connection holds the write lock, so its copy misses nothing. */
export function migrate(
  connection: Connection,
  migrations: Migrations,
  backUp?: (format: number) => void,
): void {
  connection.transaction('IMMEDIATE', () => {
    // Another process may have migrated while this one waited for the lock.
    const format = readFormat(connection, migrations);
    if (format === migrations.length) return;
    if (backUp) backUp(format);
    else checkIntegrity(connection);
    apply(connection, migrations, format);
  });
}

function apply(connection: Connection, migrations: Migrations, from: number): void {
  for (const step of migrations.slice(from).flat()) {
    if (typeof step === 'string') connection.exec(step);
    else step(connection);
  }
  resetChecksums(connection);
  connection.exec(
    `PRAGMA file.application_id = ${APPLICATION_ID}; PRAGMA file.user_version = ${migrations.length}`,
  );
}
