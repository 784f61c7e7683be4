import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { ParentPort, ToWorker } from '../workspace/pool/protocol';
import type { WorkerRole } from './threads';

/** Makes this thread a worker of the command that started it. */
export async function serveThread(): Promise<void> {
  const parent = parentPort as MessagePort;
  const serveOn =
    (workerData as WorkerRole) === 'fit'
      ? (await import('./fit-job')).serveFits
      : (await import('../workspace/worker')).serveWorkspace;

  const port: ParentPort = {
    post: (message) => parent.postMessage(message),
    onMessage: (listener) =>
      parent.on('message', (message: ToWorker | null) => {
        if (message) return listener(message);
        close?.();
        parent.close();
      }),
  };
  const close = serveOn(port);
}
