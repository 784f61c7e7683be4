import { randomUUID } from 'node:crypto';
import { toFailure } from '../failure';
import { proposedName } from '../names';
import type { CallOptions } from '../pool/pool';
import type { Runner } from '../runner';
import type { AddOutcome, NewInstrument } from '../types';
import type { Jobs, Operations } from '../operations';
import { byFile, inBatches } from './batches';
import type { ParallelHandlers } from './handlers';

export async function addInstruments(
  runner: Runner,
  { instruments }: Operations['instrument.add']['input'],
  { signal, onProgress }: CallOptions<Operations['instrument.add']['progress']>,
  pass = randomUUID(),
): Promise<AddOutcome[]> {
  const outcomes: AddOutcome[] = [];
  let done = 0;
  const record = (index: number, outcome: AddOutcome): void => {
    outcomes[index] = outcome;
    onProgress?.({ done: ++done, total: instruments.length, outcome });
  };

  // Names are given out first, so that they do not depend on which fit ends first.
  const toFit: (NewInstrument & { index: number })[] = [];
  for (const [index, plan] of (await runner.run('add.plan', instruments, { signal })).entries()) {
    if (typeof plan === 'string') toFit.push({ ...instruments[index], name: plan, index });
    else record(index, plan);
  }
  await inBatches(
    byFile(toFit, ({ source }) => (source.kind === 'file' ? source.path : null)),
    runner.size,
    {
      run: (requests) => runner.run('add.batch', { pass, requests }, { signal }),
      lose: (request, error) => ({ name: proposedName(request), error: toFailure(error) }),
      report: ({ index }, outcome) => record(index, outcome),
    },
  );
  if (toFit.length === 0) return outcomes;
  const settled = new Map((await runner.run('add.settle', null)).map((row) => [row.id, row]));
  return outcomes.map((each) =>
    'row' in each ? { ...each, row: settled.get(each.row.id) ?? each.row } : each,
  );
}

export const addAll: ParallelHandlers['instrument.addAll'] = async (runner, input, call) => {
  const { paths, readOptions, selection, options } = input;
  const pass = randomUUID();
  const survey = (batch: string[]): Promise<Jobs['add.survey']['output']> =>
    runner.run('add.survey', { pass, paths: batch, readOptions, selection }, { signal: call.signal });
  const surveys = new Map<string, Jobs['add.survey']['output'][number]>();
  // Each worker will need a lone file, so they all read it now, side by side.
  await inBatches(paths.length === 1 ? Array<string>(runner.size).fill(paths[0]) : paths, runner.size, {
    run: survey,
    lose: (path, error) => ({
      names: [],
      refused: [{ ...toFailure(error), message: `${path}: ${error.message}` }],
    }),
    report: (path, found) => surveys.set(path, found),
  });

  const instruments = paths.flatMap((path) =>
    (surveys.get(path)?.names ?? []).map((seriesName): NewInstrument => ({
      source: { kind: 'file', path, seriesName, readOptions },
      selection,
      options,
    })),
  );
  return {
    outcomes: instruments.length > 0 ? await addInstruments(runner, { instruments }, call, pass) : [],
    refused: paths.flatMap((path) => surveys.get(path)?.refused ?? []),
  };
};
