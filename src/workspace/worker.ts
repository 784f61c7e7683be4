import type { Handlers, JobContext } from './jobs/context';
import { fittingJobs } from './jobs/fitting';
import type { JobName } from './operations';
import type { ParentPort } from './pool/protocol';
import { serve } from './pool/serve';
import type { JobRequest } from './runner';
import type { Store } from './store/store';

/** Makes this thread or process a worker of a workspace's pool. Gives a function that closes its store. */
export function serveWorkspace(port: ParentPort): () => void {
  let store: Store | undefined;
  serve(port, async (name, request, control) => {
    const { directory, input } = request as JobRequest;
    const run = (handlers: Partial<Handlers>, context: object): unknown =>
      handlers[name as JobName]?.(
        input as never,
        { ...control, directory, ...context } as JobContext<unknown>,
      );
    // A fit of a file then starts without loading SQLite or the other jobs.
    if (Object.hasOwn(fittingJobs, name)) return run(fittingJobs, {});

    const [{ handlers }, { Store }] = await Promise.all([import('./jobs'), import('./store/store')]);
    if (store?.isSpent()) {
      store.close();
      store = undefined;
    }
    return run(handlers, { store: () => (store ??= new Store(directory)) });
  });
  return () => store?.close();
}
