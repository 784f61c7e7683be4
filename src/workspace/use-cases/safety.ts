import type { Alert, Backup, Removed, Restored, Returned, Saved, Verification } from '../safety/types';
import type { Operation } from './operation';

/** Backups, checks and undoing a removal, each one job on one worker. */
export interface SafetyUseCases {
  /** The automatic ones, newest first. It answers also when the workspace cannot be opened. */
  'backup.list': Operation<null, Backup[]>;
  /** `path` is a file, or a folder in which to make one. It replaces no file but an earlier backup. */
  'backup.create': Operation<{ path: string }, Saved>;
  /** A null path puts an empty workspace in place. What is replaced is kept, even if it is damaged. */
  'backup.restore': Operation<{ path: string | null }, Restored>;
  /** Damage is its answer, not its failure. */
  'workspace.verify': Operation<null, Verification>;
  'removed.list': Operation<null, Removed[]>;
  /** By the ids of `removed.list`. All come back, or none. */
  'removed.restore': Operation<{ ids: number[] }, Returned[]>;
  /** `restoredAt` changes when a backup is put in place, which outdates all that a shell has read. */
  'alerts.list': Operation<null, { alerts: Alert[]; restoredAt: string | null }>;
  'alerts.dismiss': Operation<{ ids: number[] }, null>;
}

/** Those that the caller's side directs. */
export type SafetyParallelUseCases = Record<never, never>;
