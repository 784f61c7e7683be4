import { renameSync } from 'node:fs';

const HELD_OPEN: unknown[] = ['EBUSY', 'EPERM', 'EACCES'];

/** Holds this thread up, as SQLite does while it waits for a lock. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** On Windows a virus scanner holds a new file open for a moment. */
export function renamePatiently(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (attempt === 10 || !HELD_OPEN.includes((error as NodeJS.ErrnoException).code)) throw error;
      pause(20 * attempt);
    }
  }
}
