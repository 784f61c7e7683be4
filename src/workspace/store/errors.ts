import { InputError } from '../../engine/errors';
import { WorkError } from '../failure';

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
  [/^disk I\/O error/, SQLITE.io],
  [/^unable to open database file/, SQLITE.cantOpen],
  [/^attempt to write a readonly database/, SQLITE.readOnly],
];

/** The primary result code of an error from SQLite. */
function resultCode(error: unknown): number | undefined {
  const { errcode, message } = error as Error & { errcode?: number };
  return errcode === undefined
    ? CODES_BY_MESSAGE.find(([words]) => words.test(message))?.[1]
    : errcode & 0xff;
}

export const isBusy = (error: unknown): boolean => resultCode(error) === SQLITE.busy;

export function damaged(path: string, cause: string): InputError {
  return new InputError(
    'workspace-damaged',
    `${path} is damaged, or is not a Volcast workspace (${cause}). It was left as it is. ` +
      'Restore it from a backup, or move its folder away to start a new workspace.',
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
      return new WorkError(
        'workspace-unwritable',
        `${path} cannot be written (${message}). What was stored before is safe. ` +
          'Check that the disk has free space and that you may write to the folder, then try again.',
      );
    default:
      return error;
  }
}
