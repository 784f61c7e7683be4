import { existsSync } from 'node:fs';
import { InputError } from '../../engine/errors';
import type { Connection } from '../store/connection';
import { databasePath, hasBeenUsed } from '../store/folder';
import { Store } from '../store/store';
import type { Contents } from './types';

export function contentsOf(database: Pick<Connection, 'all'>): Contents {
  const sql =
    'SELECT (SELECT count(*) FROM instruments) AS instruments, (SELECT count(*) FROM books) AS books';
  return { ...database.all<Contents>(sql)[0] };
}

/** A mistyped folder must not pass as a sound workspace, nor have its emptiness written over a backup. */
export function requireWorkspace(directory: string): void {
  if (existsSync(databasePath(directory)) || hasBeenUsed(directory)) return;
  throw new InputError('no-workspace', `There is no workspace in ${directory}. Check the folder's name.`);
}

/** On a connection of its own, which has no page in its cache and so reads what is on the disk. */
export function withStore<T>(directory: string, use: (store: Store) => T): T {
  const store = new Store(directory);
  try {
    return use(store);
  } finally {
    store.close();
  }
}
