// From what a user names (a file, a folder or a pattern) to the files that are meant.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { PRICE_FILE_EXTENSIONS } from '../../imports/limits';
import { listNames } from '../../text';
import { dateInName, isOneRun, isPattern, matchesPattern, withRunsAsPatterns } from './dated-names';

/** Where a file may be named with `*` or `?`, one that is so named is no pattern. */
export const isRunOfFiles = (path: string): boolean => isPattern(basename(path)) && !existsSync(path);

/**
 * The same for every spelling of a path: through links, mapped drives and, where the system ignores it, the case
 * of letters. It serves to compare. A link is stored as it was given, since it may point elsewhere tomorrow.
 */
export function pathIdentity(path: string): string {
  const whole = resolve(path);
  try {
    return realpathSync.native(whole);
  } catch {
    const name = isPattern(basename(whole)) ? basename(whole).toLowerCase() : basename(whole);
    return dirname(whole) === whole ? whole : join(pathIdentity(dirname(whole)), name);
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Leaves out hidden files, the `~$` lock that Excel keeps beside an open workbook, and unfinished downloads. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && !/^(\.|~\$)|\.(tmp|part|crdownload)$/i.test(entry.name))
      .map(({ name }) => name);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return [];
    throw new InputError('unreadable-folder', `${folder} cannot be listed (${code}). Check its permissions.`);
  }
}

/** The names of the files that a pattern stands for now. */
export function namesMatching(pattern: string): string[] {
  const names = namesIn(dirname(pattern)).filter((name) => matchesPattern(basename(pattern), name));
  if (names.length > 0) return names;
  throw new InputError('cannot-read', `No file matches ${pattern}. Check the path, or put the files back.`);
}

export function sourceExists(path: string): boolean {
  if (!isRunOfFiles(path)) return existsSync(path);
  try {
    return namesMatching(path).length > 0;
  } catch {
    return false;
  }
}

function priceFilesIn(folder: string): string[] {
  const names = namesIn(folder).filter((name) =>
    PRICE_FILE_EXTENSIONS.includes(extname(name).slice(1).toLowerCase()),
  );
  if (names.length > 0) return names;
  throw new InputError(
    'no-price-files',
    `${folder} holds no price file (${PRICE_FILE_EXTENSIONS.join(', ')}). ` +
      'Folders inside it are not searched: choose the one that holds the files.',
  );
}

/**
 * The sources to link for these files, folders and patterns: each file by itself, and a run of dated files as
 * its pattern. A file that is missing stays in the list, since its reading explains that best.
 */
export function listSources(paths: string[]): string[] {
  const folders = new Map<string, string[]>();
  const add = (folder: string, names: string[]): void => {
    const known = folders.get(folder) ?? [];
    const sorted = names.length > 1 ? names.sort(new Intl.Collator('en', { numeric: true }).compare) : names;
    folders.set(folder, known.concat(sorted));
  };
  for (const path of paths) {
    if (isFolder(path)) add(path, priceFilesIn(path));
    else {
      const names = isRunOfFiles(path) ? namesMatching(path) : null;
      add(dirname(path), names && !isOneRun(names) ? names : [basename(path)]);
    }
  }
  const sources = [...folders].flatMap(([folder, names]) =>
    withRunsAsPatterns([...new Set(names)]).map((name) => join(folder, name)),
  );
  const firstSpellings = new Map(sources.toReversed().map((source) => [pathIdentity(source), source]));
  const kept = new Set(firstSpellings.values());
  return sources.filter((source) => kept.has(source));
}

/** The pattern of the files in a folder that differ in nothing but the date in their names. */
export function datedRunIn(folder: string): string {
  const patterns = [...new Set(priceFilesIn(folder).flatMap((name) => dateInName(name)?.pattern ?? []))];
  if (patterns.length === 1) return join(folder, patterns[0]);
  throw new InputError(
    'cannot-read',
    patterns.length === 0
      ? `${folder} holds no file with a date in its name. Choose the file itself.`
      : `${folder} holds more than one run of dated files: ${listNames(patterns)}. Give each book's files a folder of their own, or drop three or more of them on the window.`,
  );
}

/** About how much there is to read, to judge how many cores it will pay for. */
export function bytesOf(source: string): number {
  const files = isRunOfFiles(source)
    ? namesMatching(source).map((name) => join(dirname(source), name))
    : [source];
  return files.reduce((sum, path) => sum + (existsSync(path) ? statSync(path).size : 0), 0);
}
