import type { ParentPort, Spawn, ToWorker } from './protocol';

/** A worker on the caller's own thread, for work too small to pay for starting another. */
export function inlineSpawner(serveOn: (port: ParentPort) => (() => void) | undefined): Spawn {
  return ({ onMessage }) => {
    let deliver: (message: ToWorker) => void;
    const close = serveOn({ post: onMessage, onMessage: (listener) => (deliver = listener) });
    return { post: (message) => void setImmediate(() => deliver(message)), kill: () => close?.() };
  };
}
