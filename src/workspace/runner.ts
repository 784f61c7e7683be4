import type { CallOptions, Pool, Priority } from './pool/pool';
import type { JobName, Jobs } from './operations';
import { STEPS } from './operations/steps';

const STEP_TRAITS: Partial<Record<JobName, { priority?: Priority }>> = STEPS;

/** Typed jobs on a pool, for one workspace. */
export interface Runner {
  /** How many long jobs run at once. */
  size: number;
  run<N extends JobName>(
    name: N,
    input: Jobs[N]['input'],
    options?: CallOptions<Jobs[N]['progress']>,
  ): Promise<Jobs[N]['output']>;
}

/** What a worker is sent: the folder goes with every job, so a worker needs no setting up. */
export interface JobRequest {
  directory: string;
  input: unknown;
}

export function createRunner(pool: Pool, size: number, directory: string): Runner {
  return {
    size,
    run: (name, input, options) => {
      const request: JobRequest = { directory, input };
      const priority = options?.priority ?? STEP_TRAITS[name]?.priority ?? 'quick';
      return pool.run(name, request, priority, options as CallOptions<unknown>) as never;
    },
  };
}
