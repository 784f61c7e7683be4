// Where linked files are to be found after their folder, or the workspace with them, has moved.
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join, posix, resolve, win32 } from 'node:path';
import { sourceExists } from './listing';

/** A stored path may come from another system. */
const rulesOf = (path: string): typeof posix => (/^([a-z]:|\\\\)/i.test(path) ? win32 : posix);

/** The steps from a folder to a path. Null where there are none, as between two drives. */
function stepsTo(folder: string, path: string): string[] | null {
  const rules = rulesOf(path);
  if (rules !== rulesOf(folder)) return null;
  const way = rules.relative(folder, path);
  return rules.isAbsolute(way) ? null : way.split(rules.sep);
}

/** The place of a path that lay in `from`, or was it, now that `from` is `to`. Null for any other path. */
export function inMovedFolder(path: string, from: string, to: string): string | null {
  const steps = stepsTo(rulesOf(from).isAbsolute(from) ? from : resolve(from), path);
  return steps && steps[0] !== '..' ? resolve(to, ...steps) : null;
}

/** From the file's own folder up to the root. */
export function foldersAbove(path: string): string[] {
  const folder = rulesOf(path).dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

function isSameFolder(a: string, b: string): boolean {
  try {
    return realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}

/** The file that lies as far from the workspace's folder as `path` lay from its former one, if there is one. */
export function besideMovedWorkspace(path: string, formerFolder: string, folder: string): string | null {
  const steps = stepsTo(formerFolder, path);
  const moved = steps && resolve(folder, ...steps);
  return moved && !isSameFolder(dirname(moved), dirname(path)) && sourceExists(moved) ? moved : null;
}

const FOLDERS_UP = 3;
const LINES_APPENDED = 100;

/** Whether the file, or all but its last lines, has this SHA-256. */
function startsWithHashed(path: string, hash: string): boolean {
  try {
    const bytes = readFileSync(path);
    const ends = [bytes.length];
    while (ends.length < LINES_APPENDED && ends[0] > 1)
      ends.unshift(bytes.lastIndexOf('\n', ends[0] - 2) + 1);
    const running = createHash('sha256');
    return ends.some(
      (end, i) =>
        running
          .update(bytes.subarray(ends[i - 1] ?? 0, end))
          .copy()
          .digest('hex') === hash,
    );
  } catch {
    return false;
  }
}

/** Format 1 did not record where the workspace lay. A file near it is then known by the end of its path and its hash. */
export function nearWorkspace(path: string, hash: string, folder: string): string | null {
  const parts = path.split(rulesOf(path).sep).filter(Boolean);
  for (let first = 1; first < parts.length; first++) {
    for (let up = 0; up <= FOLDERS_UP; up++) {
      const candidate = join(folder, ...Array<string>(up).fill('..'), ...parts.slice(first));
      if (startsWithHashed(candidate, hash)) return candidate;
    }
  }
  return null;
}
