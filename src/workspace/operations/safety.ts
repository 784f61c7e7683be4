import { z } from 'zod';
import type {
  Alert,
  Backup,
  Inspected,
  Removed,
  Restored,
  Returned,
  Saved,
  Verification,
} from '../safety/types';
import { takes } from './operation';
import { id, nothing, path } from './shapes';

const byIds = z.strictObject({ ids: z.array(id).max(100_000) });

/** Backups, checks and undoing a removal. */
export const safetyOperations = {
  /** The automatic ones, newest first. It answers also when the workspace cannot be opened. */
  'backup.list': takes(nothing).gives<Backup[]>(),
  /** `path` is a file, or a folder in which to make one. It replaces no file but an earlier backup. */
  'backup.create': takes(z.strictObject({ path })).gives<Saved>({ priority: 'long' }),
  /** Checks a backup in full, and says what it holds. */
  'backup.inspect': takes(z.strictObject({ path })).gives<Inspected>({
    priority: 'long',
    reads: ({ path }) => [path],
  }),
  /** A null path puts an empty workspace in place. What is replaced is kept, even if it is damaged. */
  'backup.restore': takes(
    z.strictObject({ path: path.nullable(), allowDamage: z.boolean().optional() }),
  ).gives<Restored>({
    priority: 'long',
    stopsUpdate: true,
    reads: ({ path }) => [path],
  }),
  /** Damage is its answer, not its failure. */
  'workspace.verify': takes(nothing).gives<Verification>({ priority: 'long' }),
  'removed.list': takes(nothing).gives<Removed[]>(),
  /** By the ids of `removed.list`. All come back, or none. */
  'removed.restore': takes(byIds).gives<Returned[]>(),
  /** `restoredAt` changes when a backup is put in place, which outdates all that a shell has read. */
  'alerts.list': takes(nothing).gives<{ alerts: Alert[]; restoredAt: string | null }>(),
  'alerts.dismiss': takes(byIds).gives<null>(),
};
