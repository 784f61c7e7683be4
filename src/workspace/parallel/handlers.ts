import type { CallOptions } from '../pool/pool';
import type { Runner } from '../runner';
import type { Operations, ParallelName } from '../operations';

/** These run on the caller's side and only hand out jobs, so they import no numerics and no SQLite. */
export type ParallelHandlers<Names extends ParallelName = ParallelName> = {
  [N in Names]: (
    runner: Runner,
    input: Operations[N]['input'],
    options: CallOptions<Operations[N]['progress']>,
  ) => Promise<Operations[N]['output']>;
};
