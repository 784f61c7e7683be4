import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { InputError } from '../../engine/errors';
import { damaged, isBusy, newer } from './errors';
import type { Migration } from './migration';

export type Database = DatabaseSyncInstance;

/** "Volc" in ASCII, in the file's header. */
const APPLICATION_ID = 0x566f6c63;
const LOCK_WAIT_MS = 30_000;

// The file is only ever read through SQLite: on POSIX, closing another descriptor of it would drop the
// locks that the other threads of this process hold.
const connect = (path: string, readOnly = false): Database =>
  new DatabaseSync(path, { readOnly, timeout: LOCK_WAIT_MS });

function withConnection<T>(path: string, readOnly: boolean, use: (database: Database) => T): T {
  const database = connect(path, readOnly);
  try {
    return use(database);
  } finally {
    database.close();
  }
}

/** Opens the database at the latest format, creating or migrating it. Writes nothing to one that it refuses. */
export function openDatabase(path: string, migrations: readonly Migration[]): Database {
  createFolder(dirname(path));
  // Closing a writable connection would fold a leftover log into a file that may yet be refused.
  if (existsSync(path) && existsSync(`${path}-wal`)) {
    withConnection(path, true, (database) => readFormat(database, path, migrations.length));
  }
  const database = connect(path);
  try {
    const format = readFormat(database, path, migrations.length);
    useWriteAheadLog(database);
    if (format < migrations.length) migrate(database, path, migrations);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function createFolder(directory: string): void {
  try {
    mkdirSync(directory, { recursive: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause =
      code === 'EEXIST' || code === 'ENOTDIR' ? 'it is not a folder' : `it cannot be created (${code})`;
    throw new InputError(
      'workspace-folder',
      `${directory} cannot hold a workspace: ${cause}. Choose another folder.`,
    );
  }
}

function readFormat(database: Database, path: string, known: number): number {
  const { format, application, tables } = database
    .prepare(
      `SELECT user_version AS format, application_id AS application, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_user_version, pragma_application_id`,
    )
    .get() as { format: number; application: number; tables: number };
  if (format > known) throw newer(path, format, known);
  const isNew = format === 0 && tables === 0;
  if (!isNew && (application !== APPLICATION_ID || format < 1))
    throw damaged(path, 'it is another kind of database');
  return format;
}

function useWriteAheadLog(database: Database): void {
  // SQLite does not wait for a lock here, so two processes that create a workspace together must.
  for (const deadline = Date.now() + LOCK_WAIT_MS; ;) {
    try {
      // NORMAL never corrupts a logged database. A power cut can lose the last update, which the next redoes.
      return database.exec(
        'PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON',
      );
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

export function checkIntegrity(database: Database, path: string): void {
  const { quick_check: finding } = database.prepare('PRAGMA quick_check(1)').get() as { quick_check: string };
  if (finding !== 'ok') throw damaged(path, finding.split('\n').at(-1) ?? finding);
}

export function transaction<T>(database: Database, mode: 'DEFERRED' | 'IMMEDIATE', work: () => T): T {
  database.exec(`BEGIN ${mode}`);
  try {
    const result = work();
    database.exec('COMMIT');
    return result;
  } catch (error) {
    if (database.isTransaction) database.exec('ROLLBACK');
    throw error;
  }
}

function migrate(database: Database, path: string, migrations: readonly Migration[]): void {
  transaction(database, 'IMMEDIATE', () => {
    // Another process may have migrated while this one waited for the lock.
    const format = readFormat(database, path, migrations.length);
    if (format === migrations.length) return;
    if (format > 0) {
      checkIntegrity(database, path);
      backUp(path, format);
    }
    for (const step of migrations.slice(format).flat()) {
      if (typeof step === 'string') database.exec(step);
      else step(database);
    }
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
  });
}

/** Runs on a second connection while the first holds the write lock, so the copy misses nothing. */
function backUp(path: string, format: number): void {
  const target = `${path}.format-${format}.${new Date().toISOString().replace(/[-:.]/g, '')}.backup`;
  const partial = `${path}.partial`;
  rmSync(partial, { force: true });
  withConnection(path, true, (database) => database.prepare('VACUUM INTO ?').run(partial));
  renameSync(partial, target);
}
