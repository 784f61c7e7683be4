// All that passes between the window and the main process. Types only, so the renderer may import it.
import type { Failure, Run } from '../workspace/types';
import type { Count, Operation, UseCases } from '../workspace/use-cases';
import type { BookRequests } from './features/books';
import type { ExportRequests } from './features/exports';
import type { ImportRequests } from './features/imports';
import type { InstrumentRequests } from './features/instruments';
import type { ReviewRequests } from './features/review';
import type { SafetyRequests } from './features/safety';
import type { Command } from './desktop/commands';
import type { PageName, Settings } from './settings/types';

export type { Command, PageName, Settings };

export interface AppInfo {
  version: string;
  workspaceDirectory: string;
  /** The system's region format, as a tag that `Intl` accepts. */
  locale: string;
  platform: NodeJS.Platform;
}

export interface UpdateStatus {
  /** `total` is 0 until the first instrument is done. */
  running: (Count & { trigger: Run['trigger'] }) | null;
  /** The next scheduled run, in milliseconds since 1970. */
  nextRun: number | null;
}

interface AppRequests {
  'update.status': Operation<null, UpdateStatus>;
  /** Stops the running update, whoever started it. What it has stored stays. */
  'update.cancel': Operation<null, null>;
  'settings.get': Operation<null, Settings>;
  'settings.set': Operation<Partial<Settings>, Settings>;
  'dialog.chooseReportFolder': Operation<null, string | null>;
  /** Shows a file that an export has written in the file manager. */
  'export.reveal': Operation<{ path: string }, null>;
  'app.info': Operation<null, AppInfo>;
  'app.showWorkspace': Operation<null, null>;
  'log.error': Operation<{ message: string }, null>;
  'log.open': Operation<null, null>;
}

type ShellRequests = AppRequests &
  BookRequests &
  ExportRequests &
  ImportRequests &
  InstrumentRequests &
  ReviewRequests &
  SafetyRequests;

/** A request that names a file is refused unless the user chose or dropped that file. */
export type Requests = Omit<UseCases, keyof ShellRequests | 'workspace.revision'> & ShellRequests;
export type RequestName = keyof Requests;
export type Input<N extends RequestName> = Requests[N]['input'];
export type Output<N extends RequestName> = Requests[N]['output'];
export type Progress<N extends RequestName> = Requests[N]['progress'];

export interface Events {
  /** Any process has stored something, the command line included. */
  'workspace.changed': null;
  'update.status': UpdateStatus;
  /** Whoever in the app started it: the page, a menu or the schedule. */
  'update.ended': Run;
  'settings.changed': Settings;
  /** A trouble that no request of the page is there to report, such as a damaged settings file. */
  notice: string;
  command: Command;
}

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
