import { groupBy } from '../../engine/group-by';
import { WorkError } from '../failure';

/** Storing so many instruments in one transaction costs little more than storing one. */
const LARGEST_BATCH = 32;
/** Progress is shown in at least about this many steps. */
const FEWEST_BATCHES = 16;

/** Brings the series of each file together, so that a worker reads it once for them all. */
export function byFile<Item>(items: Item[], pathOf: (item: Item) => string | null): Item[] {
  return [...groupBy(items, pathOf).values()].flat();
}

interface Batches<Item, Outcome> {
  /** Gives the outcomes of the first items. The others are handed out again. */
  run(items: Item[]): Promise<Outcome[]>;
  /** The outcome of an item whose worker died on it. */
  lose(item: Item, error: WorkError): Outcome | Promise<Outcome>;
  report(item: Item, outcome: Outcome): void;
}

/**
 * Hands the items to `lanes` workers in batches, which shrink towards the end so that all finish together.
 * If a worker dies, its batch is run again an item at a time, and only the item at fault is lost.
 */
export async function inBatches<Item, Outcome>(
  items: Item[],
  lanes: number,
  { run, lose, report }: Batches<Item, Outcome>,
): Promise<void> {
  const waiting = [...items];
  const largest = Math.min(LARGEST_BATCH, Math.floor(items.length / FEWEST_BATCHES));
  const work = async (batch: Item[]): Promise<void> => {
    let outcomes: Outcome[] = [];
    try {
      outcomes = await run(batch);
    } catch (error) {
      if (!(error instanceof WorkError && error.code === 'worker-died')) throw error;
      if (batch.length === 1) outcomes = [await lose(batch[0], error)];
      else for (const item of batch.splice(0)) await work([item]);
    }
    outcomes.forEach((outcome, i) => report(batch[i], outcome));
    waiting.unshift(...batch.slice(outcomes.length));
  };
  await untilDone(lanes, () => {
    const size = Math.max(1, Math.min(largest, Math.ceil(waiting.length / (2 * lanes))));
    return waiting.length > 0 ? work(waiting.splice(0, size)) : null;
  });
}

/** Works through the items `lanes` at a time. */
export function inLanes<Item>(
  items: Item[],
  lanes: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let next = 0;
  return untilDone(lanes, () => (next < items.length ? work(items[next++]) : null));
}

/** Waits for the work in hand before passing on a failure. */
async function untilDone(lanes: number, startNext: () => Promise<void> | null): Promise<void> {
  const errors: unknown[] = [];
  const lane = async (): Promise<void> => {
    for (let work; errors.length === 0 && (work = startNext());)
      await work.catch((error) => errors.push(error));
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  if (errors.length > 0) throw errors[0];
}
