// The page's side of the bridge. It runs in the page, and is the one file here that the renderer imports.
import { MessageError } from '../engine/errors';
import type { Bridge, Input, Output, Progress, Reply, RequestName } from '../main/requests';

declare global {
  interface Window {
    volcast: Bridge;
  }
}

/** The message is written for the user. A request that was cancelled has the code `cancelled`. */
export class RequestError extends MessageError {
  override name = 'RequestError';
}

export interface RequestOptions<N extends RequestName> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress<N>) => void;
}

export async function request<N extends RequestName>(
  name: N,
  input: Input<N>,
  { signal, onProgress }: RequestOptions<N> = {},
): Promise<Output<N>> {
  if (signal?.aborted) throw new RequestError('cancelled', 'Cancelled.');
  // Through JSON, since Vue's reactive proxies cannot be cloned.
  const { reply, cancel } = window.volcast.start(
    name,
    JSON.parse(JSON.stringify(input)),
    onProgress && ((step) => onProgress(JSON.parse(step))),
  );
  signal?.addEventListener('abort', cancel);
  try {
    return unwrap(await reply);
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}

export const onEvent: Bridge['on'] = (event, listener) => window.volcast.on(event, listener);

/** Takes `event.dataTransfer.files`, and gives paths that requests may then name. */
export async function acceptDrop(files: Iterable<File>): Promise<string[]> {
  return unwrap(await window.volcast.acceptDrop([...files]));
}

function unwrap<Value>(text: string): Value {
  const reply: Reply<Value> = JSON.parse(text);
  if (reply.ok) return reply.value;
  throw new RequestError(reply.error.code, reply.error);
}
