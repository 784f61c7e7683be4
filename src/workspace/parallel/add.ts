import { toFailure } from '../failure';
import { proposedName } from '../names';
import type { CallOptions } from '../pool/pool';
import type { Runner } from '../runner';
import type { AddOutcome, NewInstrument } from '../types';
import type { UseCases } from '../use-cases';
import { batchByFile, inLanes, runBatch } from './batches';

export async function addInstruments(
  runner: Runner,
  instruments: NewInstrument[],
  { signal, onProgress }: CallOptions<UseCases['instrument.add']['progress']>,
): Promise<AddOutcome[]> {
  const outcomes: AddOutcome[] = [];
  let done = 0;
  const record = (index: number, outcome: AddOutcome): void => {
    outcomes[index] = outcome;
    onProgress?.({ done: ++done, total: instruments.length, outcome });
  };

  const numbered = instruments.map((instrument, index) => ({ ...instrument, index }));
  await inLanes(batchByFile(numbered, runner.size), runner.size, (batch) =>
    runBatch(
      batch,
      (items, advance) => {
        let next = 0;
        return runner.run('add.batch', items, {
          signal,
          onProgress: (outcome) => {
            advance();
            record(items[next++].index, outcome);
          },
        });
      },
      (item, error) => record(item.index, { name: proposedName(item), error: toFailure(error) }),
    ),
  );
  return outcomes;
}
