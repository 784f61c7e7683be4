import type { Failure } from '../types';

export type ToWorker =
  | { type: 'run'; name: string; input: unknown }
  /** The answer to `commit?`: false once the job has been cancelled. */
  | { type: 'commit'; allowed: boolean };

export type FromWorker =
  | { type: 'progress'; value: unknown }
  | { type: 'commit?' }
  | { type: 'committed' }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; failure: Failure; stack?: string };

export interface WorkerEvents {
  onMessage(message: FromWorker): void;
  /** The worker has ended, or could not start. It may be called more than once. */
  onExit(cause: string): void;
}

export interface WorkerHandle {
  post(message: ToWorker): void;
  kill(): void;
}

/** The transport: utility processes in the app, worker threads on the command line. */
export type Spawn = (events: WorkerEvents) => WorkerHandle;

/** The worker's end of the transport. */
export interface ParentPort {
  post(message: FromWorker): void;
  onMessage(listener: (message: ToWorker) => void): void;
}
