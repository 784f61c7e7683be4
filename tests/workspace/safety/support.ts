import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { withStore } from '../../../src/workspace/safety/contents';
import { withConnection } from '../../../src/workspace/store/connection';
import { databasePath } from '../../../src/workspace/store/folder';
import { temporaryFolder } from '../folder';

export const RELEASED = join(import.meta.dirname, '../fixtures/release-0.1.0');

/** A workspace as the release left it, in a folder that also has room for price files. */
export function releasedWorkspace() {
  const folder = temporaryFolder();
  const directory = join(folder, 'workspace');
  mkdirSync(directory);
  copyFileSync(join(RELEASED, 'workspace.sqlite'), databasePath(directory));
  return { folder, directory, path: databasePath(directory) };
}

/** The same at the present format, which gives a test five instruments with ledgers at the cost of no fit. */
export function usedWorkspace() {
  const used = releasedWorkspace();
  withStore(used.directory, () => null);
  return used;
}

const COUNTERS = ['workspace', 'sqlite_sequence', 'days_in_use'];

/** Every row of every table of a database, but for the counters that a restore carries over. */
export const rowsOf = (path: string) =>
  withConnection(path, { readOnly: true }, (database) =>
    Object.fromEntries(
      database
        .all<{ name: string }>(`SELECT name FROM file.sqlite_schema WHERE type = 'table'`)
        .filter(({ name }) => !COUNTERS.includes(name))
        .map(({ name }) => [
          name,
          database
            .all<object>(`SELECT * FROM "${name}"`)
            .map((row) => Object.values(row).map(asText).join('|'))
            .sort(),
        ]),
    ),
  );

const asText = (value: unknown) =>
  value instanceof Uint8Array ? Buffer.from(value).toString('base64') : value;
