// The entry of each utility process.
import { constants, getPriority, setPriority } from 'node:os';
import { serveWorkspace } from '../workspace/worker';

// An update keeps every core busy, and the window must not wait behind it.
try {
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
} catch {
  // A system that forbids this only makes the window less smooth.
}

// Left alone, a utility process would only warn and leave its job unanswered. The pool replaces one that exits.
process.on('unhandledRejection', (error) => {
  console.error(error);
  process.exit(1);
});

const closeStore = serveWorkspace({
  post: (message) => process.parentPort.postMessage(message),
  onMessage: (listener) =>
    process.parentPort.on('message', ({ data }) => {
      if (data !== null) return listener(data);
      closeStore();
      process.exit(0);
    }),
});
