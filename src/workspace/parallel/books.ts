import type { BookOutcome } from '../books/types';
import { toFailure } from '../failure';
import type { Runner } from '../runner';
import { inLanes } from './batches';

/** Runs in every update, once its instruments are stored and before the run ends. In the order of their names. */
export async function refreshBooks(
  runner: Runner,
  { signal }: { signal?: AbortSignal },
): Promise<BookOutcome[]> {
  const ids = (await runner.run('book.list', null, { signal })).flatMap(({ id, simulated }) =>
    simulated ? [] : id,
  );
  const outcomes = new Map<number, BookOutcome>();
  await inLanes(ids, runner.size, async (id) => {
    try {
      outcomes.set(id, await runner.run('book.refresh', { id }, { signal, priority: 'background' }));
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code === 'worker-died') outcomes.set(id, await runner.run('book.fail', { id, message }));
      else if (code !== 'no-such-book') throw error;
    }
  });
  return ids.flatMap((id) => outcomes.get(id) ?? []);
}
