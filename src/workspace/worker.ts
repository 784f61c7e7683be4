import { handlers } from './jobs';
import type { ParentPort } from './pool/protocol';
import { serve } from './pool/serve';
import type { JobRequest } from './runner';
import { Store } from './store/store';
import type { JobName } from './operations';

/** Makes this thread or process a worker of a workspace's pool. Gives a function that closes its store. */
export function serveWorkspace(port: ParentPort): () => void {
  let store: Store | undefined;
  serve(port, (name, request, control) => {
    const { directory, input } = request as JobRequest;
    if (store?.wasReplaced()) {
      store.close();
      store = undefined;
    }
    return handlers[name as JobName](input as never, {
      ...control,
      directory,
      store: () => (store ??= new Store(directory)),
    });
  });
  return () => store?.close();
}
