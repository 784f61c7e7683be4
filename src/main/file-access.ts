import { readdir, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { InputError } from '../engine/errors';
import { PRICE_FILE_EXTENSIONS } from '../imports/limits';

export type Use = 'read' | 'write-reports' | 'reveal';

/**
 * The paths that the user has chosen in this run, and what for. A page must name one exactly as it was
 * given it, so no spelling of another path can pass.
 */
export class FileAccess {
  private readonly granted = new Set<string>();

  grant(use: Use, path: string): void {
    this.granted.add(`${use} ${path}`);
  }

  check(use: Use, path: string): void {
    if (this.granted.has(`${use} ${path}`)) return;
    throw new InputError(
      'not-chosen',
      `Volcast uses only files and folders that you chose or dropped, and ${path} is not one. Choose it first.`,
    );
  }

  /** Grants these files, and the price files directly inside these folders. Gives what it granted. */
  async grantPriceFiles(paths: string[]): Promise<string[]> {
    const files = [...new Set((await Promise.all(paths.map(expandFolder))).flat())];
    if (paths.length > 0 && files.length === 0) {
      throw new InputError(
        'no-price-files',
        `${paths.join(', ')} holds no price file (${PRICE_FILE_EXTENSIONS.join(', ')}). ` +
          'Folders inside it are not searched: choose the one that holds the files.',
      );
    }
    for (const file of files) this.grant('read', file);
    return files;
  }
}

/** A file that is missing stays in the list: the importer explains that best. */
async function expandFolder(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => null))?.isDirectory()) return [path];
  const entries = await readdir(path, { withFileTypes: true }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError('unreadable-folder', `${path} cannot be listed (${code}). Check its permissions.`);
  });
  return entries
    .filter((entry) => !entry.isDirectory() && isPriceFileName(entry.name))
    .map((entry) => join(path, entry.name))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** Leaves out hidden files, and the `~$` lock file that Excel keeps beside an open workbook. */
function isPriceFileName(name: string): boolean {
  return !/^(\.|~\$)/.test(name) && PRICE_FILE_EXTENSIONS.includes(extname(name).slice(1).toLowerCase());
}
