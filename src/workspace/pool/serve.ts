import { cancelled, toFailure } from '../failure';
import type { ParentPort } from './protocol';

/** What a running job can ask of its pool. */
export interface JobControl<Progress> {
  progress(value: Progress): void;
  /**
   * Call before storing anything. It throws if the job was cancelled; otherwise a Cancel has no
   * effect until the job ends or calls `committed`. So a job reported as cancelled has stored nothing.
   */
  commit(): Promise<void>;
  /** Makes a job that stores in several steps cancellable again. */
  committed(): void;
}

export type RunJob = (name: string, input: unknown, control: JobControl<unknown>) => unknown;

/** The worker's side of the pool. */
export function serve(port: ParentPort, runJob: RunJob): void {
  let answerCommit: (allowed: boolean) => void;
  const control: JobControl<unknown> = {
    progress: (value) => port.post({ type: 'progress', value }),
    commit: () =>
      new Promise((resolve, reject) => {
        answerCommit = (allowed) => (allowed ? resolve() : reject(cancelled()));
        port.post({ type: 'commit?' });
      }),
    committed: () => port.post({ type: 'committed' }),
  };

  port.onMessage(async (message) => {
    if (message.type === 'commit') return answerCommit(message.allowed);
    try {
      port.post({ type: 'done', output: await runJob(message.name, message.input, control) });
    } catch (error) {
      port.post({ type: 'failed', failure: toFailure(error), stack: (error as Error).stack });
    }
  });
}
