import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

/** Outside the checkout, so that every clone shares one download. */
export function cachePath(name: string): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'volcast', name);
}

/**
 * Builds a cached folder in a scratch folder and moves it into place whole, so that a run which is cut off,
 * or two at once, never leave half of one. `build` returns the path of its result.
 */
export async function buildCached(
  folder: string,
  build: (scratch: string) => string | Promise<string>,
): Promise<void> {
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(`${folder}.partial-`);
  try {
    renameSync(await build(scratch), folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
