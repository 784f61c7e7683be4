import { toFailure } from '../failure';
import type { AddOutcome } from '../types';
import { inLanes } from './batches';
import type { ParallelHandlers } from './handlers';

export const moveToAuto: ParallelHandlers['instrument.moveToAuto'] = async (runner, { ids }, call) => {
  const { signal, onProgress } = call;
  const wanted = ids && new Set(ids);
  const rows = (await runner.run('instrument.list', null, { signal })).filter(
    ({ id, model }) => model.variance !== 'auto' && (wanted?.has(id) ?? true),
  );
  const outcomes: AddOutcome[] = [];
  let done = 0;
  await inLanes([...rows.entries()], runner.size, async ([index, { id, name }]) => {
    try {
      outcomes[index] = { name, row: await runner.run('auto.move', { id }, { signal }) };
    } catch (error) {
      const failure = toFailure(error);
      if (failure.name === 'WorkError' && failure.code !== 'worker-died') throw error;
      outcomes[index] = { name, error: failure };
    }
    onProgress?.({ done: ++done, total: rows.length, outcome: outcomes[index] });
  });
  return outcomes;
};
