import { parentPort, type MessagePort } from 'node:worker_threads';
import type { ParentPort, ToWorker } from '../workspace/pool/protocol';
import { serveWorkspace } from '../workspace/worker';

/** Makes this thread a worker of the command that started it. */
export function serveThread(): void {
  const parent = parentPort as MessagePort;
  const port: ParentPort = {
    post: (message) => parent.postMessage(message),
    onMessage: (listener) =>
      parent.on('message', (message: ToWorker | null) => {
        if (message) return listener(message);
        close();
        parent.close();
      }),
  };
  const close = serveWorkspace(port);
}
