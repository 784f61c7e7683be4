// Keeps the links true when files, or the workspace with its files, have moved.
import { resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { listNames } from '../../text';
import { moveBookFile } from '../books/files';
import { isFolder, sourceExists } from '../sources/listing';
import { besideMovedWorkspace, foldersAbove, inMovedFolder, nearWorkspace } from '../sources/moved';
import { listBooks } from '../store/books';
import { listLinks, savePath } from '../store/instruments';
import type { Store } from '../store/store';
import type { LinkedFolder, Moved } from '../types';

interface LinkedFile {
  name: string;
  path: string;
  fingerprint: string | null;
  moveTo(path: string): void;
}

function linkedFiles(store: Store): LinkedFile[] {
  const instruments = listLinks(store).flatMap(({ id, name, path, fingerprint }) =>
    path === null ? [] : { name, path, fingerprint, moveTo: (to: string) => savePath(store, id, to) },
  );
  const books = listBooks(store).flatMap(({ name, source, choices }) =>
    [source.kind === 'file' ? source.path : [], choices.actual?.path ?? []].flat().map((path) => ({
      name,
      path,
      fingerprint: null,
      moveTo: (to: string) => moveBookFile(store, path, to),
    })),
  );
  return [...instruments, ...books];
}

/** Many instruments share a file, which is looked for once. */
function onceForEachPath<Result>(find: (file: LinkedFile) => Result): (file: LinkedFile) => Result {
  const found = new Map<string, Result>();
  return (file) => {
    if (!found.has(file.path)) found.set(file.path, find(file));
    return found.get(file.path) as Result;
  };
}

/** Call it inside a write. A file that is not at its new place keeps its link. */
export function followFolder(store: Store, from: string, to: string): Moved {
  const files = linkedFiles(store);
  const exists = onceForEachPath(({ path }) => sourceExists(path));
  const result: Moved = { moved: [], missing: [] };
  for (const file of files) {
    const path = inMovedFolder(file.path, from, to);
    if (path === null) continue;
    const isThere = exists({ ...file, path });
    if (isThere) file.moveTo(path);
    result[isThere ? 'moved' : 'missing'].push({ name: file.name, path });
  }
  if (result.moved.length + result.missing.length === 0) {
    const folders = [...new Set(files.map(({ path }) => path.replace(/[\\/][^\\/]*$/, '')))];
    const known = folders.length > 0 ? ` The linked files are in ${listNames(folders)}.` : '';
    throw new InputError('nothing-moved', `No linked file is in ${from}.${known}`);
  }
  if (result.moved.length > 0) return result;
  const paths = [...new Set(result.missing.map(({ path }) => path))];
  throw new InputError(
    'cannot-read',
    `${to} holds none of the files of ${from}. Looked for ${listNames(paths)}.`,
  );
}

/** The folders of the linked files and those above them. The likeliest to have moved comes first: the highest that has gone. */
export function linkedFolders(store: Store): LinkedFolder[] {
  const isThere = onceForEachPath(({ path }) => sourceExists(path));
  const folders = new Map<string, LinkedFolder>();
  for (const file of linkedFiles(store)) {
    for (const path of foldersAbove(file.path)) {
      const folder = folders.get(path) ?? { path, count: 0, missing: 0, exists: isFolder(path) };
      folders.set(path, {
        ...folder,
        count: folder.count + 1,
        missing: folder.missing + Number(!isThere(file)),
      });
    }
  }
  const depthOrder = (a: LinkedFolder, b: LinkedFolder): number =>
    (a.exists ? -1 : 1) * (a.path.length - b.path.length);
  return [...folders.values()].sort(
    (a, b) => Number(a.exists) - Number(b.exists) || b.missing - a.missing || depthOrder(a, b),
  );
}

const recorded = (store: Store): { folder: string | null; former: string | null } =>
  store.all<{ folder: string | null; former: string | null }>(
    'SELECT folder, former_folder AS former FROM workspace',
  )[0];

export const liesWhereRecorded = (store: Store): boolean =>
  store.read(() => recorded(store).folder === resolve(store.directory));

/**
 * Call it inside a write. Files that came along with the workspace are linked in place of those left behind.
 * One that comes later is found as soon as its old path is missing.
 */
export function followWorkspace(store: Store): void {
  const here = resolve(store.directory);
  const { folder, former } = recorded(store);
  const hasMoved = folder !== null && folder !== here;
  const origin = hasMoved ? folder : former;
  if (folder !== here) store.run('UPDATE workspace SET folder = ?, former_folder = ?', here, origin);

  const find = onceForEachPath(({ path, fingerprint }) => {
    const isOfFormat1 = fingerprint !== null && !fingerprint.includes(' ');
    if (!hasMoved && (!(origin || isOfFormat1) || sourceExists(path))) return null;
    if (origin) return besideMovedWorkspace(path, origin, here);
    return nearWorkspace(path, fingerprint ?? '', here);
  });
  for (const file of linkedFiles(store)) {
    const path = find(file);
    if (path) file.moveTo(path);
  }
}
