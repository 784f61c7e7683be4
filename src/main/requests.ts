// All that passes between the window and the main process. Types only, so the renderer may import it.
import type { Operations } from '../workspace/operations';
import type { Signatures } from '../workspace/operations/operation';
import type { Failure } from '../workspace/types';
import type { Events } from './events';
import type { SHELL_OPERATIONS } from './operations';

export type { Command } from './desktop/commands';
export type { UpdateStatus } from './events';
export type { PageName, Settings } from './settings/types';

type ShellOperations = Signatures<typeof SHELL_OPERATIONS>;
type Requests = Omit<Operations, keyof ShellOperations> & ShellOperations;
export type RequestName = keyof Requests;
export type Input<N extends RequestName> = Requests[N]['input'];
export type Output<N extends RequestName> = Requests[N]['output'];
export type Progress<N extends RequestName> = Requests[N]['progress'];
export type AppInfo = Output<'app.info'>;

/** An error loses its code on the way to the page, so a failure travels as a value. */
export type Reply<Value> = { ok: true; value: Value } | { ok: false; error: Failure };

/** `window.volcast`. Pages use it through src/preload/client.ts. */
export interface Bridge {
  /**
   * The `Reply` and each step of progress come as JSON text. The context bridge copies an object one
   * property at a time, which for a long list or series holds the window up.
   */
  start<N extends RequestName>(
    name: N,
    input: Input<N>,
    onProgress?: (progress: string) => void,
  ): { reply: Promise<string>; cancel(): void };
  /** Gives a function that stops listening. A notice or a command waits for its first listener. */
  on<E extends keyof Events>(event: E, listener: (value: Events[E]) => void): () => void;
  /** The paths of dropped files, and of the price files in dropped folders: a `Reply` as JSON text. */
  acceptDrop(files: File[]): Promise<string>;
}
