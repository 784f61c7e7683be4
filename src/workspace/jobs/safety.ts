import { guardExport } from '../exports/guard';
import { dismissAlerts, listAlerts } from '../safety/alerts';
import { saveBackup } from '../safety/backup';
import { inspectBackup } from '../safety/inspect';
import { bringBack, listRemoved } from '../safety/removed';
import { restore } from '../safety/restore';
import { verifyWorkspace } from '../safety/verify';
import { listBackups } from '../store/folder';
import { type Handlers, type HandlersOf, written } from './context';

export const safetyJobs: HandlersOf<'backup' | 'removed' | 'alerts' | 'export'> &
  Handlers<'workspace.verify'> = {
  'backup.list': (_, { directory }) => listBackups(directory),
  'backup.inspect': ({ path }) => inspectBackup(path),
  'backup.restore': ({ path, allowDamage }, { directory, commit }) =>
    restore(directory, path, { allowDamage, commit }),
  'export.check': ({ path, inputs }, { directory }) => guardExport(directory, path, inputs),
  'workspace.verify': (_, { directory }) => verifyWorkspace(directory),
  'removed.list': (_, { store }) => listRemoved(store()),
  'alerts.list': (_, { store }) => ({ alerts: listAlerts(store()), restoredAt: store().restoredAt() }),

  async 'backup.create'({ path }, { directory, commit }) {
    await commit();
    return saveBackup(directory, path);
  },

  'removed.restore': ({ ids }, context) => written(context, (store) => ids.map((id) => bringBack(store, id))),

  'alerts.dismiss': ({ ids }, context) =>
    written(context, (store) => dismissAlerts(store, ids)).then(() => null),
};
