import { WorkError } from '../failure';
import type { Source } from '../types';

/** Under this many series, reading their file again on another core costs more than it saves. */
const SMALLEST_BATCH = 8;

/** What decides how a source is read: series with the same key come from one reading. */
export function readingKey(source: Source): string {
  return source.kind === 'sample' ? 'sample' : JSON.stringify([source.path, source.readOptions]);
}

/** Groups the items by file, and shares a file of many series among the workers. */
export function batchByFile<Item extends { source: Source }>(items: Item[], workers: number): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = readingKey(item.source);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return [...groups.values()].flatMap((group) => {
    const size = Math.max(SMALLEST_BATCH, Math.ceil(group.length / workers));
    return Array.from({ length: Math.ceil(group.length / size) }, (_, i) =>
      group.slice(i * size, (i + 1) * size),
    );
  });
}

/**
 * Runs a batch whose job works in order and calls `advance` after each item. If its worker dies, the
 * item in hand is given to `lose`, and the rest go to a new worker.
 */
export async function runBatch<Item>(
  batch: Item[],
  job: (items: Item[], advance: () => void) => Promise<unknown>,
  lose: (item: Item, error: WorkError) => unknown,
): Promise<void> {
  for (let next = 0; next < batch.length; next++) {
    try {
      await job(batch.slice(next), () => next++);
      return;
    } catch (error) {
      if (!(error instanceof WorkError && error.code === 'worker-died')) throw error;
      if (next < batch.length) await lose(batch[next], error);
    }
  }
}

/** Works through the items `lanes` at a time, and waits for those in hand before passing on a failure. */
export async function inLanes<Item>(
  items: Item[],
  lanes: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let next = 0;
  const errors: unknown[] = [];
  const lane = async (): Promise<void> => {
    while (next < items.length && errors.length === 0)
      await work(items[next++]).catch((error) => errors.push(error));
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  if (errors.length > 0) throw errors[0];
}
