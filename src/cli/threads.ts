import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { FitOptions } from '../engine/types';
import type { Spawn } from '../workspace/pool/protocol';

/** Each worker holds its own copy of the engine and of a parsed file, so more cost memory and gain little. */
const MOST_WORKERS = 8;
const CLOSING_TIME_MS = 1000;

/** How many cores to use, where a core pays for its start only with `perCore` of the `work`. */
export function coresFor(work: number, perCore: number, jobs: number | undefined): number {
  return jobs ?? Math.max(1, Math.min(availableParallelism(), MOST_WORKERS, Math.floor(work / perCore)));
}

export function threadSpawner(script: URL): Spawn {
  return ({ onMessage, onExit }) => {
    const worker = new Worker(script);
    worker.on('message', onMessage);
    worker.on('error', (error) => onExit(error.message));
    worker.on('exit', (code) => onExit(`exit code ${code}`));
    return {
      post: (message) => worker.postMessage(message),
      kill() {
        // An idle worker closes its database and ends. A busy one hears nothing, and is stopped.
        worker.postMessage(null);
        setTimeout(() => void worker.terminate(), CLOSING_TIME_MS).unref();
      },
    };
  };
}

/** Whether one fit takes long enough to pay for a core of its own, however short its series. */
export const isSlowMethod = ({ method, refine }: FitOptions): boolean =>
  Boolean(refine) || method === 'mcmc' || method === 'rt' || method === 'cv';
