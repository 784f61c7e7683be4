import { addAll, addInstruments } from './parallel/add';
import { moveToAuto } from './parallel/auto';
import { compareInstrument } from './parallel/compare';
import type { ParallelHandlers } from './parallel/handlers';
import { updateInstruments } from './parallel/update';
import { Pool, type CallOptions, type PoolOptions } from './pool/pool';
import { createRunner, type Runner } from './runner';
import type { JobName, OperationName, Operations, ParallelName } from './operations';

export interface Workspace extends Runner {
  /** Rejects with an InputError, a FitError or a WorkError, each with a `code` and a message for the user. */
  call<N extends OperationName>(
    name: N,
    input: Operations[N]['input'],
    options?: CallOptions<Operations[N]['progress']>,
  ): Promise<Operations[N]['output']>;
  /** Starts workers ahead of their first job. */
  warm(count: number): void;
  close(): void;
}

/** The caller's side of a workspace. It only hands out work: SQLite, parsing and numerics stay in the workers. */
export function connectWorkspace(options: PoolOptions & { directory: string }): Workspace {
  const pool = new Pool(options);
  const runner = createRunner(pool, options.size, options.directory);
  let lastUpdate: Promise<unknown> = Promise.resolve();

  const parallel: ParallelHandlers = {
    'instrument.add': addInstruments,
    'instrument.addAll': addAll,
    'instrument.moveToAuto': moveToAuto,
    'analysis.compare': compareInstrument,
    'workspace.update': (_, input, call) => {
      const update = lastUpdate.then(() => updateInstruments(runner, input, call));
      lastUpdate = update.catch(() => undefined);
      return update;
    },
  };

  return {
    ...runner,
    call: (name, input, call = {}) =>
      (Object.hasOwn(parallel, name)
        ? parallel[name as ParallelName](runner, input as never, call as never)
        : runner.run(name as JobName, input as never, call as never)) as never,
    warm: (count) => pool.warm(count),
    close: () => pool.close(),
  };
}
