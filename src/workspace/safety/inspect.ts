import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../engine/errors';
import { withConnection } from '../store/connection';
import { checkIntegrity, copyDatabase } from '../store/copy';
import { isDamage } from '../store/errors';
import { MIGRATIONS } from '../store/migrations';
import { migrate, readFormat } from '../store/open';
import { Store } from '../store/store';
import { contentsOf } from './contents';
import { checkRecords } from './records';
import type { Inspected } from './types';

/** Reads all that a backup holds, as the app would. The backup itself is only read. */
export function inspectBackup(path: string): Inspected {
  if (checkFile(path) === MIGRATIONS.length) return readWhole(path);
  const folder = mkdtempSync(join(tmpdir(), 'volcast-'));
  try {
    const copy = join(folder, 'backup.sqlite');
    copyDatabase(path, copy);
    withConnection(copy, {}, (connection) => migrate(connection, MIGRATIONS));
    return readWhole(copy);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const badBackup = (path: string, cause: string): InputError =>
  new InputError('bad-backup', `${path} cannot be restored: ${cause}.`);

/** Refuses what is not a whole Volcast database that this version can read. Gives its format. */
function checkFile(path: string): number {
  if (!existsSync(path)) throw badBackup(path, 'there is no such file');
  if (!statSync(path).isFile()) throw badBackup(path, 'it is not a file');
  try {
    return withConnection(path, { readOnly: true }, (connection) => {
      const format = readFormat(connection, MIGRATIONS);
      checkIntegrity(connection, { thorough: true });
      connection.all('SELECT 1 FROM workspace, instruments, histories, posteriors, ledger, runs LIMIT 0');
      return format;
    });
  } catch (error) {
    if (error instanceof InputError && error.code === 'workspace-newer') throw error;
    if (isDamage(error)) throw badBackup(path, 'it is damaged, or is not a backup of a Volcast workspace');
    throw badBackup(path, `it cannot be read (${(error as Error).message})`);
  }
}

function readWhole(path: string): Inspected {
  const store = Store.ofBackup(path);
  try {
    const [{ changedAt }] = store.all<Pick<Inspected, 'changedAt'>>(
      `SELECT max(at) AS changedAt FROM (SELECT max(changed_at) AS at FROM instruments
       UNION SELECT max(started_at) FROM runs UNION SELECT max(removed_at) FROM removed)`,
    );
    const names = store.all<{ name: string }>(
      'SELECT name FROM books UNION ALL SELECT name FROM instruments',
    );
    return { ...contentsOf(store), ...checkRecords(store), changedAt, names: names.map(({ name }) => name) };
  } finally {
    store.close();
  }
}
