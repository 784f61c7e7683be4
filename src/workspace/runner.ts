import type { CallOptions, Pool, Priority } from './pool/pool';
import type { JobName, Jobs } from './use-cases';

/** Jobs that can take seconds. The rest are `quick`. */
const PRIORITY: Partial<Record<JobName, Priority>> = {
  'file.preview': 'long',
  'instrument.refit': 'long',
  'instrument.relink': 'long',
  'analysis.mcmc': 'long',
  'analysis.drift': 'long',
  'analysis.backtest': 'long',
  'analysis.pastForecasts': 'long',
  'compare.candidate': 'long',
  'compare.score': 'long',
  'book.add': 'long',
  'book.addExample': 'long',
  'book.set': 'long',
  'book.refresh': 'long',
  'book.backtest': 'long',
  'book.hedges': 'long',
  'book.allocate': 'long',
  'book.risk': 'long',
  'book.correlations': 'long',
  'book.pair': 'long',
  'book.scenario': 'long',
  'book.trade': 'long',
  'auto.move': 'background',
  'report.html': 'long',
  'report.xlsx': 'long',
  'report.instrument': 'background',
  'report.book': 'background',
  'add.survey': 'background',
  'add.batch': 'background',
  'add.settle': 'background',
  'update.settle': 'background',
  'update.batch': 'background',
};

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
      const priority = options?.priority ?? PRIORITY[name] ?? 'quick';
      return pool.run(name, request, priority, options as CallOptions<unknown>) as never;
    },
  };
}
