import { setTimeout as delay } from 'node:timers/promises';
import type { Workspace } from '../workspace';

/** About as long as a worker takes to start, so no call waits longer than it would have for one of its own. */
const START_MS = 600;

/**
 * Makes the calls that follow the opening take turns on its worker. Made together, these small calls would each start
 * a process, and the first page would wait behind all of them.
 */
export function withFirstCallsInTurn(workspace: Workspace): Workspace {
  let last: Promise<unknown> = Promise.resolve();
  let started: Promise<unknown> | undefined;
  let hasStarted = false;
  return {
    ...workspace,
    call: (name, input, options) => {
      if (hasStarted) return workspace.call(name, input, options);
      const result = Promise.race([last, started ?? last]).then(() => workspace.call(name, input, options));
      last = result.catch(() => undefined);
      started ??= last.then(() => delay(START_MS)).then(() => (hasStarted = true));
      return result;
    },
  };
}
