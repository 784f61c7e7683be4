// What lies in a workspace's folder beside the database: its backups, and the note that says it is in use.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DAY_MS } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { BACKUPS_KEPT } from '../safety/limits';
import type { Backup } from '../safety/types';

export const databasePath = (directory: string): string => join(directory, 'workspace.sqlite');
export const backupFolder = (directory: string): string => join(directory, 'backups');
const notePath = (directory: string): string => join(directory, 'workspace.txt');

const LONG_GAP_MS = 20 * DAY_MS;

const NOTE =
  'This folder is a Volcast workspace. While this note is here, a lost database is not made anew.\n';

/** For a file's name: Windows allows no colon. */
export const stamp = (): string => new Date().toISOString().replace(/[-:.]/g, '');

export const dailyPath = (directory: string, day: string): string =>
  join(backupFolder(directory), `daily-${day}.sqlite`);
export const beforeRestorePath = (directory: string): string =>
  join(backupFolder(directory), `before-restore-${stamp()}.sqlite`);
export const beforeMigrationPath = (directory: string, format: number): string =>
  `${databasePath(directory)}.format-${format}.${stamp()}.backup`;

const NAMES: [Backup['kind'], (directory: string) => string, RegExp][] = [
  ['daily', backupFolder, /^daily-\d{4}-\d\d-\d\d\.sqlite$/],
  ['before-restore', backupFolder, /^before-restore-\d{8}T\d{9}Z\.sqlite$/],
  ['before-migration', (directory) => directory, /^workspace\.sqlite\.format-\d+\.\d{8}T\d{9}Z\.backup$/],
];

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** A folder that has been copied has lost its files' times, so a name counts for more. */
function madeAt(name: string, modified: Date): string {
  const stamped = /(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)(\d{3})Z/.exec(name)?.[0];
  if (stamped) return stamped.replace(/(....)(..)(..)T(..)(..)(..)/, '$1-$2-$3T$4:$5:$6.');
  const day = /\d{4}-\d\d-\d\d/.exec(name)?.[0];
  const [start, end] = [new Date(`${day}T00:00`), new Date(`${day}T23:59:59.999`)];
  return (modified < start || modified > end ? start : modified).toISOString();
}

/** Newest first, but for those that a wrong clock has dated in the future, which come last. */
export function listBackups(directory: string): Backup[] {
  return NAMES.flatMap(([kind, folderOf, pattern]) =>
    namesIn(folderOf(directory)).flatMap((name) => {
      const path = join(folderOf(directory), name);
      const file = pattern.test(name) ? statSync(path, { throwIfNoEntry: false }) : undefined;
      return file ? { path, kind, madeAt: madeAt(name, file.mtime), bytes: file.size } : [];
    }),
  ).sort((a, b) => Number(isAhead(a)) - Number(isAhead(b)) || b.madeAt.localeCompare(a.madeAt));
}

/** A day's leeway covers a change of time zone. */
const isAhead = ({ madeAt }: Backup, now = Date.now()): boolean => Date.parse(madeAt) > now + DAY_MS;

/**
 * The backups of a kind that `latest` makes spare, the oldest last. Those dated in the future are counted apart,
 * since either they or the clock are wrong. The first backup after a long gap replaces none, for the same reason.
 */
export function spareBackups(directory: string, kind: Backup['kind'], latest: string): Backup[] {
  const others = listBackups(directory).filter((backup) => backup.kind === kind && backup.path !== latest);
  const now = Date.parse(madeAt(basename(latest), new Date()));
  const past = others.filter((backup) => !isAhead(backup, now));
  const gap = now - Date.parse(past[0]?.madeAt);
  const kept = BACKUPS_KEPT[kind];
  return [
    ...others.filter((backup) => isAhead(backup, now)).slice(kept),
    ...past.slice(gap > LONG_GAP_MS ? kept : kept - 1),
  ];
}

export function pruneBackups(directory: string, kind: Backup['kind'], latest: string): void {
  for (const { path } of spareBackups(directory, kind, latest)) {
    try {
      rmSync(path, { force: true });
    } catch {
      // It is open in another program, and goes the next time.
    }
  }
}

export function createFolder(directory: string): void {
  try {
    mkdirSync(directory, { recursive: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause =
      code === 'EEXIST' || code === 'ENOTDIR' ? 'it is not a folder' : `it cannot be created (${code})`;
    throw new InputError(
      'workspace-folder',
      `${directory} cannot hold a workspace: ${cause}. Choose another folder.`,
    );
  }
}

export const hasBeenUsed = (directory: string): boolean =>
  existsSync(notePath(directory)) ||
  existsSync(`${databasePath(directory)}-wal`) ||
  listBackups(directory).length > 0;

export function markAsUsed(directory: string, { isNew }: { isNew: boolean }): void {
  if (existsSync(notePath(directory))) return;
  try {
    const created = isNew ? `Created ${new Date().toISOString()}\n` : '';
    writeFileSync(notePath(directory), NOTE + created, { flag: 'wx' });
  } catch {
    // Another process has written it, or the folder can only be read.
  }
}

/** Whether the workspace was created today, since this program started: it then has no past to back up. */
export function isJustCreated(directory: string): boolean {
  try {
    const created = new Date(/^Created (\S+)/m.exec(readFileSync(notePath(directory), 'utf8'))?.[1] ?? 0);
    const age = Date.now() - created.getTime();
    return age >= 0 && age <= 1000 * process.uptime() && created.toDateString() === new Date().toDateString();
  } catch {
    return false;
  }
}
