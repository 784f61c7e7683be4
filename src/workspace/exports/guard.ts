import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError } from '../../engine/errors';
import { displayText } from '../../text';
import { matchesPattern } from '../sources/dated-names';
import { isRunOfFiles, pathIdentity } from '../sources/listing';
import { databasePath, listBackups } from '../store/folder';
import { linksOf } from './links';

const WORKSPACE_FILE = /^workspace\.(txt|sqlite(-\w+)?)$/i;

/** Refuses to write over a workspace or an input, or to where an update would read the export as its data. */
export function guardExport(directory: string, path: string, inputs: string[] = []): undefined {
  const refuse = (cause: string, code = 'would-overwrite'): never => {
    throw new InputError(code, `${displayText(path)} ${cause}. Choose another name.`);
  };
  const target = pathIdentity(path);
  const inWorkspace =
    dirname(target) === pathIdentity(directory) || existsSync(databasePath(dirname(target)));
  if ((inWorkspace && WORKSPACE_FILE.test(basename(target))) || isSame(target, databasePath(directory)))
    refuse("is a workspace's own file", 'cannot-write');
  if (listBackups(directory).some((backup) => isSame(target, backup.path)))
    refuse('is an automatic backup of the workspace', 'cannot-write');
  if (inputs.some((input) => isSame(target, input)))
    refuse('is a price file or positions file that this command reads');
  for (const [linked, contents] of linksOf(directory)) {
    if (isSame(target, linked)) refuse(`is in use: it holds ${contents}`);
    if (isInRun(target, linked)) refuse(`would be read with the dated files that hold ${contents}`);
  }
}

function isSame(target: string, other: string): boolean {
  try {
    const [a, b] = [target, other].map((path) => statSync(path, { bigint: true }));
    // Some network drives give every file the number 0.
    if (a.ino > 0n) return a.ino === b.ino && a.dev === b.dev;
  } catch {
    // A linked file that is missing today still has its place.
  }
  return target === pathIdentity(other);
}

function isInRun(target: string, pattern: string): boolean {
  return (
    isRunOfFiles(pattern) &&
    dirname(target) === pathIdentity(dirname(pattern)) &&
    matchesPattern(basename(pattern), basename(target))
  );
}
