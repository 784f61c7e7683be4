// The entry of each utility process.
import { serveWorkspace } from '../workspace/worker';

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
