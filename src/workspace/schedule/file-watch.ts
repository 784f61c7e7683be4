import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { inOrderOfDates, isPattern, matchesPattern } from '../sources/dated-names';
import type { Clock } from './types';

const POLL_MS = 500;
/** A writer has finished once its file has stayed the same for this many looks. */
const QUIET_POLLS = 3;
const LATEST_FILES = 5;

/** What a file looks like from outside; null while it is missing. */
export type Stamp = (path: string) => Promise<string | null>;

const stampOne: Stamp = (path) =>
  stat(path).then(
    ({ size, mtimeMs, ino }) => `${size} ${mtimeMs} ${ino}`,
    () => null,
  );

/** A run of dated files is watched by their names and its latest few. An older one that is rewritten waits for the next update. */
async function stampRun(pattern: string): Promise<string | null> {
  const all = await readdir(dirname(pattern)).catch(() => []);
  const names = all.filter((name) => matchesPattern(basename(pattern), name));
  if (names.length === 0) return null;
  const latest = inOrderOfDates(names).slice(-LATEST_FILES);
  return [
    ...names,
    ...(await Promise.all(latest.map((name) => stampOne(join(dirname(pattern), name))))),
  ].join();
}

export const stampFile: Stamp = async (path) =>
  (await stampOne(path)) ?? (isPattern(basename(path)) ? stampRun(path) : null);

interface Watched {
  stamp: string | null;
  /** Looks left until the change is reported; 0 when none is waiting. */
  countdown: number;
}

/**
 * Reports files that have changed and then settled. It polls, because change events do not come from
 * the network shares that nightly jobs write to, and are lost when a file or its folder is replaced.
 */
export class FileWatch {
  private paths: string[] = [];
  private readonly files = new Map<string, Watched>();
  private cancelTimer: (() => void) | null = null;
  private looking = false;

  constructor(
    private readonly onSettled: (paths: string[]) => void,
    private readonly clock: Clock,
    private readonly stamp: Stamp,
  ) {}

  /** With `reportNew`, a file that was not watched before counts as changed. */
  watch(paths: string[], reportNew = false): void {
    const wanted = new Set(paths);
    if (reportNew) {
      const known = new Set(this.paths);
      for (const path of wanted)
        if (!known.has(path)) this.files.set(path, { stamp: 'unseen', countdown: 0 });
    }
    this.paths = [...wanted];
    for (const path of this.files.keys()) if (!wanted.has(path)) this.files.delete(path);
    this.cancelTimer?.();
    if (!this.looking) void this.look();
  }

  private async look(): Promise<void> {
    this.looking = true;
    const { paths } = this;
    const stamps = await Promise.all(paths.map(this.stamp));
    this.looking = false;
    if (paths !== this.paths) return this.look();
    const settled = paths.filter((path, i) => this.hasSettled(path, stamps[i]));
    // Large books are looked at less often, so that watching stays a small load on a file server.
    if (paths.length > 0)
      this.cancelTimer = this.clock.after(Math.max(POLL_MS, 4 * paths.length), () => void this.look());
    if (settled.length > 0) this.onSettled(settled);
  }

  private hasSettled(path: string, stamp: string | null): boolean {
    const file = this.files.get(path);
    if (file?.stamp === stamp) return file.countdown > 0 && --file.countdown === 0;
    this.files.set(path, { stamp, countdown: file ? QUIET_POLLS : 0 });
    return false;
  }
}
