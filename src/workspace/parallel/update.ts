import { randomUUID } from 'node:crypto';
import { byFile, inBatches } from './batches';
import { refreshBooks } from './books';
import type { ParallelHandlers } from './handlers';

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
