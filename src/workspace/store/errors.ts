import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../engine/errors';
import { WorkError } from '../failure';
import { databasePath, listBackups } from './folder';

const SQLITE = {
  perm: 3,
  busy: 5,
  readOnly: 8,
  io: 10,
  corrupt: 11,
  full: 13,
  cantOpen: 14,
  notADatabase: 26,
};

/** The driver gives an error in reading rows no code, only SQLite's own words. */
const CODES_BY_MESSAGE: [RegExp, number][] = [
  [/^database disk image is malformed|^malformed database schema/, SQLITE.corrupt],
  [/^file is not a database/, SQLITE.notADatabase],
  [/^database is locked/, SQLITE.busy],
  [/^database or disk is full/, SQLITE.full],
  [/^attached databases must use the same text encoding/, SQLITE.notADatabase],
  [/^disk I\/O error/, SQLITE.io],
  [/^unable to open database/, SQLITE.cantOpen],
  [/^attempt to write a readonly database/, SQLITE.readOnly],
];

/** The primary result code of an error from SQLite. */
function resultCode(error: unknown): number | undefined {
  const { errcode, message } = error as Error & { errcode?: number };
  return CODES_BY_MESSAGE.find(([words]) => words.test(message))?.[1] ?? (errcode && errcode & 0xff);
}

export const isBusy = (error: unknown): boolean => resultCode(error) === SQLITE.busy;

export const isOutOfSpace = (error: unknown): boolean =>
  [SQLITE.io, SQLITE.full, SQLITE.cantOpen].includes(resultCode(error) ?? 0);

/** Whether a database is damaged, emptied or missing, in SQLite's words or in ours. */
export const isDamage = (error: unknown): boolean =>
  error instanceof InputError
    ? error.code === 'workspace-damaged' || error.code === 'workspace-lost'
    : resultCode(error) === SQLITE.corrupt || resultCode(error) === SQLITE.notADatabase;

/** The way out of a loss. A file that is not a workspace's own database, such as a backup, has none. */
function remedy(path: string): string {
  if (path !== databasePath(dirname(path))) return '';
  const [newest] = listBackups(dirname(path));
  const afresh = 'move its folder away to start a new workspace.';
  return newest
    ? ` Restore the newest backup, ${newest.path}, or ${afresh}`
    : ` Restore it from a backup, or ${afresh}`;
}

/** Of the file as a whole. The error's `cause` is what was found, without the file and the remedy. */
export function damaged(path: string, cause: string): InputError {
  const message = `${path} is damaged, or is not a Volcast workspace (${cause}). It was left as it is.`;
  return Object.assign(new InputError('workspace-damaged', message + remedy(path)), { cause });
}

/** Of one record in a sound file. The newest backup may have been made since, and have the damage too. */
export function damagedRecord(path: string, cause: string): InputError {
  const message = `${path} is damaged: ${cause}. Restore a backup from before the damage.`;
  return Object.assign(new InputError('workspace-damaged', message), { cause });
}

export function lost(path: string): InputError {
  const state = existsSync(path) ? 'has been emptied' : 'is missing, though this workspace has been used';
  return new InputError(
    'workspace-lost',
    `${path} ${state}. No new one was made in its place.${remedy(path)}`,
  );
}

export function cannotWrite(path: string, error: unknown): WorkError {
  const { code, message } = error as NodeJS.ErrnoException;
  // SQLite and Node name the temporary file, which means nothing to the user.
  const cause = resultCode(error) === undefined ? (code ?? message) : message.replace(/: .*/s, '');
  return new WorkError(
    'workspace-unwritable',
    `${path} cannot be written (${cause}). What was stored before is safe. ` +
      (code === 'EBUSY'
        ? 'Close the program that has it open, then try again.'
        : 'Check that the disk has free space and that you may write to the folder, then try again.'),
  );
}

export function newer(path: string, format: number, known: number): InputError {
  return new InputError(
    'workspace-newer',
    `${path} is from a newer version of Volcast (format ${format}; this version reads up to ${known}). ` +
      'It was left as it is. Install the newer version, or use another workspace.',
  );
}

/** Puts a failure of the database in the user's words. Any other error passes through. */
export function explain(error: unknown, path: string): unknown {
  const { message } = error as Error;
  switch (resultCode(error)) {
    case SQLITE.corrupt:
    case SQLITE.notADatabase:
      return damaged(path, message);
    case SQLITE.busy:
      return new WorkError('workspace-busy', `${path} is locked by another program. Close it and try again.`);
    case SQLITE.perm:
    case SQLITE.readOnly:
    case SQLITE.io:
    case SQLITE.full:
    case SQLITE.cantOpen:
      return cannotWrite(path, error);
    default:
      return error;
  }
}
