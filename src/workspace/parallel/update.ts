import type { CallOptions } from '../pool/pool';
import type { Runner } from '../runner';
import type { Run, UpdateOutcome } from '../types';
import type { UseCases } from '../use-cases';
import { batchByFile, inLanes, runBatch } from './batches';
import { refreshBooks } from './books';

type Update = UseCases['workspace.update'];

/** Each instrument is stored as it finishes, so a run that is cancelled or killed keeps what it has done. */
export async function updateInstruments(
  runner: Runner,
  { trigger, ids, strategy = 'auto' }: Update['input'],
  { signal, onProgress }: CallOptions<Update['progress']>,
): Promise<Run> {
  const { runId, instruments } = await runner.run('update.begin', { trigger, ids }, { signal });
  let done = 0;
  // An instrument that was removed during the run has no outcome.
  const report = (outcome: UpdateOutcome | null): void => {
    done++;
    if (outcome) onProgress?.({ done, total: instruments.length, outcome });
  };

  await inLanes(batchByFile(instruments, runner.size), runner.size, (batch) =>
    runBatch(
      batch.map(({ id }) => id),
      (rest, advance) =>
        runner.run(
          'update.batch',
          { runId, ids: rest, strategy },
          {
            signal,
            onProgress: (outcome) => {
              advance();
              report(outcome);
            },
          },
        ),
      async (id, { message }) => report(await runner.run('update.fail', { id, runId, message })),
    ),
  );
  await refreshBooks(runner, { runId, trigger, signal });
  return runner.run('update.end', { runId });
}
