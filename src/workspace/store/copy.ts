import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withConnection, type Connection } from './connection';
import { cannotWrite, damaged, isDamage } from './errors';
import { namesIn } from './folder';
import { renamePatiently } from './rename';

const PARTIAL = /^\.volcast-[\da-f-]{36}\.partial/;
const ABANDONED_AFTER_MS = 3_600_000;

/** A name in `folder` for a file that is not whole yet. Clears away those that a killed program left. */
export function partialPath(folder: string): string {
  for (const name of namesIn(folder).filter((name) => PARTIAL.test(name))) {
    const file = statSync(join(folder, name), { throwIfNoEntry: false });
    if (file && Date.now() - file.ctimeMs > ABANDONED_AFTER_MS) discard(join(folder, name));
  }
  return join(folder, `.volcast-${randomUUID()}.partial`);
}

/** Deletes a database that no one needs, with SQLite's files beside it. */
export function discard(path: string): void {
  for (const suffix of ['', '-journal', '-wal', '-shm']) {
    try {
      rmSync(path + suffix, { force: true });
    } catch {
      // The failure that led here is the one to report.
    }
  }
}

/** Gives a finished file its name, once it is on the disk: a power cut must not leave a hollow backup. */
export function publish(partial: string, target: string): void {
  const file = openSync(partial, 'r+');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
  renamePatiently(partial, target);
}

/** Reads every page. `thorough` also checks each index against its table. */
export function checkIntegrity(connection: Connection, { thorough = false } = {}): void {
  const finding = connection.value<string>(`PRAGMA file.${thorough ? 'integrity_check' : 'quick_check'}(1)`);
  if (finding !== 'ok') throw damaged(connection.path, finding?.split('\n').at(-1) ?? 'no answer');
}

/**
 * One whole, consistent and checked copy of a database, which others may be writing meanwhile. `target` holds
 * its old content or the new, never a part.
 */
export function copyDatabase(source: string, target: string, named = target): void {
  const partial = partialPath(dirname(target));
  try {
    withConnection(source, { readOnly: true }, (connection) => {
      checkIntegrity(connection);
      connection.prepare('VACUUM file INTO ?').run(partial);
    });
    publish(partial, target);
  } catch (error) {
    discard(partial);
    throw isDamage(error) ? error : cannotWrite(named, error);
  }
}
