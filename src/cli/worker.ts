// The entry of each worker thread.
import { loadBundle } from './code-cache';

loadBundle<typeof import('./serve-thread')>(
  new URL(/* @vite-ignore */ './command/serve-thread.cjs', import.meta.url),
).serveThread();
