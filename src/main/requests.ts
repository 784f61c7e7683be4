// All that passes between the window and the main process. Types only, so the renderer may import it.
import type { Strategy } from '../engine/types';
import type { ReportFormat } from '../reports/types';
import type { Schedule } from '../workspace/schedule/types';
import type { Failure, InstrumentId, Run } from '../workspace/types';
import type { Count, Operation, UseCases } from '../workspace/use-cases';

export type PageName = 'overview' | 'forecast' | 'posterior' | 'models' | 'risk' | 'updates';

export interface Settings {
  /** The main process applies it, so the page need only follow `prefers-color-scheme`. */
  theme: 'system' | 'light' | 'dark';
  unit: 'daily' | 'annual';
  /** Where the window opens. */
  page: PageName;
  instrumentId: InstrumentId | null;
  schedule: Schedule;
  strategy: Strategy;
  /** Keep running in the tray once the window is closed. */
  tray: boolean;
  notifications: boolean;
  /** Where scheduled updates write their reports: a folder from `dialog.chooseReportFolder`, or null for none. */
  reportFolder: string | null;
  reportFormats: ReportFormat[];
}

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

/** A dialog that the user cancels gives null, or no files. */
interface ShellRequests {
  /** Every instrument unless `ids` is given, with the strategy of the settings unless one is given. */
  'workspace.update': Operation<{ ids?: InstrumentId[]; strategy?: Strategy }, Run>;
  'update.status': Operation<null, UpdateStatus>;
  /** Stops the running update, whoever started it. What it has stored stays. */
  'update.cancel': Operation<null, null>;
  'settings.get': Operation<null, Settings>;
  'settings.set': Operation<Partial<Settings>, Settings>;
  'dialog.chooseFiles': Operation<null, string[]>;
  'dialog.chooseFile': Operation<null, string | null>;
  /** The price files in the chosen folder. A folder that has none is refused. */
  'dialog.chooseFolder': Operation<null, string[]>;
  'dialog.chooseReportFolder': Operation<null, string | null>;
  /** Asks where to save, and gives the path written. The whole workspace unless `ids` is given. */
  'export.report': Operation<
    { format: ReportFormat; ids?: InstrumentId[] },
    string | null,
    { fraction: number }
  >;
  /** `data` is a data URL for a PNG, and the markup for an SVG. */
  'export.chart': Operation<{ name: string; format: 'png' | 'svg'; data: string }, string | null>;
  /** Shows a file that an export has written in the file manager. */
  'export.reveal': Operation<{ path: string }, null>;
  'app.info': Operation<null, AppInfo>;
  'app.showWorkspace': Operation<null, null>;
  'log.error': Operation<{ message: string }, null>;
  'log.open': Operation<null, null>;
}

/** A request that names a file is refused unless the user chose or dropped that file. */
export type Requests = Omit<UseCases, keyof ShellRequests | 'workspace.revision'> & ShellRequests;
export type RequestName = keyof Requests;
export type Input<N extends RequestName> = Requests[N]['input'];
export type Output<N extends RequestName> = Requests[N]['output'];
export type Progress<N extends RequestName> = Requests[N]['progress'];

/** From the menus, the tray or a notification. */
export type Command =
  /** The files have been chosen already: by a dialog, the recent files or the command line. */
  | { name: 'import'; paths: string[] }
  | { name: 'go'; page: PageName; instrumentId?: InstrumentId }
  | { name: 'export' | 'settings' | 'search' | 'next-instrument' | 'previous-instrument' };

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
