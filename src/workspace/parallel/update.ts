import { randomUUID } from 'node:crypto';
import type { BookOutcome, BookRow } from '../books/types';
import { toFailure } from '../failure';
import type { Runner } from '../runner';
import { byFile, inBatches, inLanes } from './batches';
import type { ParallelHandlers } from './handlers';

/** Runs in every update, once its instruments are stored and before the run ends. In the order of their names. */
async function refreshBooks(runner: Runner, { signal }: { signal?: AbortSignal }): Promise<BookOutcome[]> {
  const rows = (await runner.run('book.list', null, { signal })).filter(({ simulated }) => !simulated);
  const pass = randomUUID();
  const outcomes = new Map<number, BookOutcome>();
  const refresh = async ({ id }: BookRow): Promise<void> => {
    try {
      outcomes.set(id, await runner.run('book.refresh', { id, pass }, { signal, priority: 'background' }));
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code === 'worker-died') outcomes.set(id, await runner.run('book.fail', { id, message }));
      else if (code !== 'no-such-book') throw error;
    }
  };
  // A firm takes the positions that its books have stored, and so may a book that has a benchmark.
  const turnOf = ({ members, benchmarkName }: BookRow): number => (members ? 2 : benchmarkName ? 1 : 0);
  for (const turn of [0, 1, 2])
    await inLanes(
      rows.filter((row) => turnOf(row) === turn),
      runner.size,
      refresh,
    );
  return rows.flatMap(({ id }) => outcomes.get(id) ?? []);
}

/** Each batch is stored as it finishes, so a run that is cancelled or killed keeps what it has done. */
export const updateInstruments: ParallelHandlers['workspace.update'] = async (
  runner,
  { trigger, ids, strategy = 'auto' },
  { signal, onProgress },
) => {
  const { runId, links } = await runner.run('update.begin', { trigger, ids }, { signal });
  const pass = randomUUID();
  let done = 0;
  await inBatches(
    byFile(links, ({ path }) => path).map(({ id }) => id),
    runner.size,
    {
      run: (batch) => runner.run('update.batch', { runId, pass, ids: batch, strategy }, { signal }),
      lose: (id, { message }) => runner.run('update.fail', { id, runId, message }),
      report(_, outcome) {
        done++;
        // An instrument that was removed during the run has no outcome.
        if (outcome) onProgress?.({ done, total: links.length, outcome });
      },
    },
  );
  await runner.run('update.settle', { runId }, { signal });
  const books = await refreshBooks(runner, { signal });
  return runner.run('update.end', { runId, books });
};
