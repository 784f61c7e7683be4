import type { InstrumentRow } from '../../workspace/types';

/** A root keeps its separator: "C:" alone is no folder. */
export const folderOf = (path: string): string =>
  path.replace(/[^\\/]*$/, '').replace(/(?<=[^:\\/])[\\/]$/, '');

/** The folders that instruments read from, those with most failures first. */
export function linkedFolders(rows: InstrumentRow[]): { path: string; count: number }[] {
  const folders = new Map<string, { path: string; count: number; failed: number }>();
  for (const { source, status } of rows) {
    if (source.kind !== 'file') continue;
    const path = folderOf(source.path);
    const folder = folders.get(path) ?? { path, count: 0, failed: 0 };
    folders.set(path, folder);
    folder.count++;
    if (status === 'failed') folder.failed++;
  }
  return [...folders.values()].sort((a, b) => b.failed - a.failed);
}
