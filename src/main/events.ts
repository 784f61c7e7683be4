import type { Count } from '../workspace/operations';
import type { Run } from '../workspace/run';
import type { Command } from './desktop/commands';
import type { Settings } from './settings/types';

export interface UpdateStatus {
  /** `total` is 0 until the first instrument is done. */
  running: (Count & { trigger: Run['trigger'] }) | null;
  /** The next scheduled run, in milliseconds since 1970. */
  nextRun: number | null;
}

/** What the main process tells the page unasked. */
export interface Events {
  /** Any process has stored something, the command line included. */
  'workspace.changed': null;
  'update.status': UpdateStatus;
  /** Whoever in the app started it: the page, a menu or the schedule. */
  'update.ended': Run;
  'settings.changed': Settings;
  /** What no request of the page is there to report, such as a damaged settings file. */
  /** One with a `topic` replaces the last of that topic, and with no text only withdraws it. */
  notice: { kind: 'good' | 'warning'; text: string | null; topic?: string };
  command: Command;
}
