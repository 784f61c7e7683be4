import { copyFileSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { backup, DatabaseSync } from '@photostructure/sqlite';
import { InputError, MessageError } from '../../engine/errors';
import { listSome } from '../../text';
import { WorkError } from '../failure';
import { withConnection, type Connection } from '../store/connection';
import { copyDatabase, discard, partialPath, publish } from '../store/copy';
import { cannotWrite, explain, isDamage } from '../store/errors';
import {
  backupFolder,
  beforeRestorePath,
  createFolder,
  databasePath,
  markAsUsed,
  pruneBackups,
  stamp,
} from '../store/folder';
import { MIGRATIONS } from '../store/migrations';
import { mirror } from '../store/mirror';
import { migrate, openDatabase, writeEmptyDatabase } from '../store/open';
import { contentsOf } from './contents';
import { inspectBackup } from './inspect';
import type { Contents, Restored } from './types';
import { describeDamage } from './words';

/**
 * Puts a backup in place of a workspace, or an empty workspace for null. The backup is only read. Until `commit`
 * has returned, the work can be cancelled and nothing has changed.
 */
export async function restore(
  directory: string,
  from: string | null,
  { allowDamage = false, commit }: { allowDamage?: boolean; commit?: () => Promise<void> } = {},
): Promise<Restored> {
  const damaged = from === null ? [] : inspectBackup(from).damaged;
  if (damaged.length > 0 && !allowDamage) {
    throw new InputError(
      'damaged-backup',
      `${from} was not restored, since it is damaged (${listSome(damaged, describeDamage)}). Choose an earlier backup.`,
    );
  }
  await commit?.();
  createFolder(directory);
  const staged = partialPath(directory);
  try {
    const contents = stage(from, staged, directory);
    const kept = await putInPlace(staged, directory);
    markAsUsed(directory, { isNew: false });
    return { from, kept, ...contents };
  } catch (error) {
    const explained = explain(error, databasePath(directory));
    throw explained instanceof MessageError ? explained : cannotWrite(databasePath(directory), error);
  } finally {
    discard(staged);
  }
}

/** Makes a copy at the latest format, beside the workspace. */
function stage(from: string | null, staged: string, directory: string): Contents {
  if (from === null) writeEmptyDatabase(staged, MIGRATIONS);
  else copyDatabase(from, staged, databasePath(directory));
  return withConnection(staged, {}, (connection) => {
    migrate(connection, MIGRATIONS);
    connection.prepare('UPDATE workspace SET restored_at = ?').run(new Date().toISOString());
    return contentsOf(connection);
  });
}

/** Gives the file in which the workspace that was there is kept. */
async function putInPlace(staged: string, directory: string): Promise<string | null> {
  if (existsSync(databasePath(directory))) {
    try {
      return replaceContents(staged, directory);
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
  }
  return replaceFile(staged, directory);
}

/**
 * One transaction, like any other change. So another program that has the workspace open sees the old or the
 * new, no file is renamed under it, and nothing can be stored between keeping the old and replacing it.
 */
function replaceContents(staged: string, directory: string): string {
  const live = openDatabase(directory, MIGRATIONS);
  const kept = beforeRestorePath(directory);
  try {
    live.exec('PRAGMA foreign_keys = OFF; PRAGMA file.synchronous = FULL');
    live.attach(staged, 'source');
    live.transaction('IMMEDIATE', () => {
      mkdirSync(backupFolder(directory), { recursive: true });
      copyDatabase(live.path, kept);
      const carryOver = rememberCounters(live);
      mirror(live);
      carryOver();
    });
  } finally {
    live.close();
  }
  pruneBackups(directory, 'before-restore', kept);
  return kept;
}

/** What running programs hold on to: the revision still rises, no id is given out twice, and a run can end. */
function rememberCounters(live: Connection): () => void {
  const revision = live.value<number>('SELECT revision FROM file.workspace') ?? 0;
  const sequences = live.all<{ name: string; seq: number }>('SELECT name, seq FROM file.sqlite_sequence');
  const running = live.all<{ id: number; trigger: string; at: string }>(
    'SELECT id, trigger, started_at AS at FROM file.runs WHERE ended_at IS NULL',
  );
  return () => {
    live.prepare('UPDATE file.workspace SET revision = max(revision, ?) + 1').run(revision);
    for (const { id, trigger, at } of running)
      live
        .prepare('INSERT OR IGNORE INTO file.runs (id, trigger, started_at) VALUES (?, ?, ?)')
        .run(id, trigger, at);
    for (const { name, seq } of sequences) {
      const restored = live.value<number>('SELECT seq FROM file.sqlite_sequence WHERE name = ?', name) ?? 0;
      live.prepare('DELETE FROM file.sqlite_sequence WHERE name = ?').run(name);
      live
        .prepare('INSERT INTO file.sqlite_sequence VALUES (?, CAST(? AS INTEGER))')
        .run(name, Math.max(seq, restored));
    }
  };
}

/** For a database that is damaged, emptied or missing. Whatever is left of it is set aside as it is. */
async function replaceFile(staged: string, directory: string): Promise<string | null> {
  const path = databasePath(directory);
  const aside = join(backupFolder(directory), `damaged-${stamp()}.sqlite`);
  const left = ['', '-wal', '-shm', '-journal'].filter((suffix) => existsSync(path + suffix));
  if (left.length > 0) mkdirSync(backupFolder(directory), { recursive: true });
  const kept = left.includes('') ? aside : null;
  try {
    for (const suffix of left) renameSync(path + suffix, aside + suffix);
  } catch (error) {
    if (!existsSync(path)) throw error;
    // Windows renames no file that a program has open, so SQLite writes over its pages instead.
    for (const suffix of left) if (suffix !== '-shm') copyFileSync(path + suffix, aside + suffix);
    await overwrite(path, staged);
    return kept;
  }
  publish(staged, path);
  return kept;
}

async function overwrite(path: string, staged: string): Promise<void> {
  const source = new DatabaseSync(staged);
  try {
    await backup(source, path);
  } catch {
    throw new WorkError(
      'workspace-busy',
      `${path} is held open by a running program. Quit Volcast, start it again, and restore once more.`,
    );
  } finally {
    source.close();
  }
}
