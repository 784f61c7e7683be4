import { randomUUID } from 'node:crypto';
import { access, constants, open, realpath, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, MessageError } from '../../engine/errors';
import { displayText } from '../../text';
import { renamePatiently } from '../store/rename';

const NO_FOLDER = 'its folder does not exist. Create the folder or choose another';
const NOT_ALLOWED = 'it is read-only, or open in another program. Close it or choose another place';
const FULL = 'the disk is full. Free some space or choose another place';
const CAUSES: Record<string, string> = {
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  ENAMETOOLONG: 'its name is too long. Choose a shorter one',
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: NOT_ALLOWED,
  EROFS: NOT_ALLOWED,
};
/** No fault of the path that was given. */
const FAULTS: Record<string, string> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: 'it would be larger than a file may be here. Choose another place',
};

/** Writes beside the target and renames, so that `path` always holds a whole file: the old or the new. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  // A link keeps pointing at its file, and a file keeps its permissions.
  const target = await realpath(path).catch(() => path);
  const previous = await stat(target).catch(() => null);
  if (previous && !previous.isFile()) throw cannotWrite(path, 'it is not a file. Give the name of a file');
  const temporary = join(dirname(target), `.volcast-${randomUUID()}.tmp`);
  try {
    await writeDurably(temporary, content, previous?.mode);
    renamePatiently(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw explained(path, error);
  }
}

/** Finds a missing or read-only folder before any long work is spent on the file. */
export async function checkWritable(path: string): Promise<void> {
  await access(dirname(path), constants.W_OK).catch((error) => Promise.reject(explained(path, error)));
}

async function writeDurably(path: string, content: string | Uint8Array, mode?: number): Promise<void> {
  const file = await open(path, 'wx', mode);
  try {
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}

function explained(path: string, error: unknown): MessageError {
  const { code = 'no cause given' } = error as NodeJS.ErrnoException;
  if (code in CAUSES) return cannotWrite(path, CAUSES[code]);
  const cause = FAULTS[code] ?? `the system reports ${code}. Check the disk or choose another place`;
  return cannotWrite(path, cause, MessageError);
}

function cannotWrite(path: string, cause: string, Kind = InputError as typeof MessageError): MessageError {
  return new Kind('cannot-write', `${displayText(path)} cannot be written: ${cause}.`);
}
