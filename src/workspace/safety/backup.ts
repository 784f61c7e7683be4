import { closeSync, existsSync, openSync, readSync, realpathSync, statSync, type BigIntStats } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../engine/errors';
import { guardExport } from '../exports/guard';
import { withConnection } from '../store/connection';
import { copyDatabase } from '../store/copy';
import { explain } from '../store/errors';
import { databasePath, stamp } from '../store/folder';
import { APPLICATION_ID } from '../store/open';
import { contentsOf, requireWorkspace, withStore } from './contents';
import type { Saved } from './types';
import { checkRecords } from './records';
import { describeDamage } from './words';

/** Where SQLite's header has the id of the program that a database belongs to. */
const APPLICATION_ID_OFFSET = 68;

export function saveBackup(directory: string, wanted: string): Saved {
  requireWorkspace(directory);
  const { damaged } = withStore(directory, checkRecords);
  const path = inspect(wanted)?.isDirectory() ? join(wanted, `volcast-backup-${stamp()}.sqlite`) : wanted;
  const target = checkTarget(directory, path);
  if (damaged.length > 0 && inspect(target)?.size) {
    throw new InputError(
      'cannot-write',
      `${path} was not replaced, since it may be sound and the workspace is not ` +
        `(${describeDamage(damaged[0])}). Restore it, or choose another name.`,
    );
  }
  try {
    copyDatabase(databasePath(directory), target, path);
  } catch (error) {
    throw explain(error, databasePath(directory));
  }
  const contents = withConnection(target, { readOnly: true }, contentsOf);
  return { path, bytes: statSync(target).size, ...contents, damaged };
}

/** Gives the file to write, which for a link is the one that it points at. */
function checkTarget(directory: string, path: string): string {
  const refuse = (cause: string): InputError =>
    new InputError('cannot-write', `${path} cannot take the backup: ${cause}.`);
  const folder = inspect(dirname(path));
  if (!folder?.isDirectory()) throw refuse('its folder does not exist. Create the folder or choose another');
  const file = inspect(path);
  const target = file ? realpathSync(path) : path;
  guardExport(directory, path);
  if (existsSync(`${target}-wal`)) throw refuse("it is a workspace's own file. Choose another name");
  if (file && (!file.isFile() || (file.size > 0n && !isBackup(target))))
    throw refuse('it exists, and is not an earlier backup. Choose another name');
  return target;
}

function inspect(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

function isBackup(path: string): boolean {
  const id = Buffer.alloc(4);
  let file;
  try {
    readSync((file = openSync(path, 'r')), id, 0, id.length, APPLICATION_ID_OFFSET);
    return id.readUInt32BE() === APPLICATION_ID;
  } catch {
    return false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
