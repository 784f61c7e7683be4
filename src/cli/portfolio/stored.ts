import { existsSync } from 'node:fs';
import { InputError } from '../../engine/errors';
import type { Runner } from '../../workspace/runner';
import { databasePath } from '../../workspace/store/folder';

/** The names of the workspace's instruments. It makes no workspace where there is none. */
export async function storedNames(runner: Runner, directory: string): Promise<string[]> {
  const names = existsSync(databasePath(directory)) ? await runner.run('market.names', null) : [];
  if (names.length > 0) return names;
  throw new InputError(
    'no-prices',
    `The workspace in ${directory} is empty. Give the prices with --prices FILE, or link them with: volcast add FILE`,
  );
}
