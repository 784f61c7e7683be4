import type { CallOptions } from '../pool/pool';
import type { Runner } from '../runner';
import type { ParallelUseCases } from '../use-cases';

/** These run on the caller's side and only hand out jobs, so they import no numerics and no SQLite. */
export type ParallelHandlers<Names extends keyof ParallelUseCases = keyof ParallelUseCases> = {
  [N in Names]: (
    runner: Runner,
    input: ParallelUseCases[N]['input'],
    options: CallOptions<ParallelUseCases[N]['progress']>,
  ) => Promise<ParallelUseCases[N]['output']>;
};
