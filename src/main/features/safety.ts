import { z } from 'zod';
import type { Saved } from '../../workspace/safety/types';
import type { Operation } from '../../workspace/use-cases/operation';
import type { Feature } from '../ipc/feature';
import { id, nothing, path } from '../ipc/shapes';

/** A dialog that the user cancels gives null. */
export interface SafetyRequests {
  /** Asks where to save. */
  'backup.create': Operation<null, Saved | null>;
  'dialog.chooseBackup': Operation<null, string | null>;
}

const byIds = z.strictObject({ ids: z.array(id).max(100_000) });
const LONG = { priority: 'long' } as const;

export const safety = {
  schemas: {
    'backup.list': nothing,
    'backup.create': nothing,
    'backup.restore': z.strictObject({ path: path.nullable() }),
    'dialog.chooseBackup': nothing,
    'workspace.verify': nothing,
    'removed.list': nothing,
    'removed.restore': byIds,
    'alerts.list': nothing,
    'alerts.dismiss': byIds,
  },
  handlers: ({ workspace, access, dialogs, updates }) => ({
    async 'backup.create'() {
      const name = `Volcast backup ${new Date().toLocaleDateString('sv')}`;
      const path = await dialogs.chooseTarget('Back up the workspace', name, 'sqlite');
      if (path === null) return null;
      const saved = await workspace.call('backup.create', { path }, LONG);
      access.grant('reveal', saved.path);
      return saved;
    },
    async 'backup.restore'({ path }) {
      const automatic = await workspace.call('backup.list', null);
      if (path !== null && !automatic.some((backup) => backup.path === path)) access.check('read', path);
      updates.cancel();
      return workspace.call('backup.restore', { path }, LONG);
    },
    'dialog.chooseBackup': () =>
      dialogs.chooseToRead({
        title: 'Restore a backup',
        filters: [
          { name: 'Volcast backups', extensions: ['sqlite', 'backup'] },
          { name: 'All files', extensions: ['*'] },
        ],
      }),
    'workspace.verify': (input, call) => workspace.call('workspace.verify', input, { ...call, ...LONG }),
  }),
  stores: true,
} satisfies Feature;
