import { resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { backupTable, removedTable } from '../../tables/backups';
import { listNames, nameKey } from '../../text';
import type { Workspace } from '../../workspace';
import { DAYS_REMOVED_ARE_KEPT } from '../../workspace/safety/limits';
import type { Returned } from '../../workspace/safety/types';
import { describeRestored, describeReturned } from '../../workspace/safety/words';
import type { Invocation } from '../options/flags';
import { print } from '../output';
import { tableText } from '../text/table';
import { withWorkspace } from '../workspace';

export function restore(
  invocation: Invocation<{ removed?: string; empty?: boolean; allowDamage?: boolean }>,
): Promise<void> {
  const [file] = invocation.args;
  const { removed, empty, allowDamage, json } = invocation.flags;
  if (file !== undefined && (removed !== undefined || empty))
    throw new InputError('bad-options', 'Give only one of a file, --removed NAME and --empty.');
  return withWorkspace(invocation, async (workspace) => {
    if (removed !== undefined) {
      const returned = await bringBack(workspace, removed);
      return print(json, { restored: returned }, () => [describeReturned(returned)]);
    }
    if (file === undefined && !empty) return list(workspace, json);
    const restored = await workspace.call('backup.restore', {
      path: empty ? null : resolve(file),
      allowDamage,
    });
    return print(json, restored, () => [describeRestored(restored)]);
  });
}

/** Of several with one name, the one that was removed last. */
async function bringBack(workspace: Workspace, wanted: string): Promise<Returned> {
  const removed = await workspace.call('removed.list', null);
  const found = removed.find(({ name }) => nameKey(name) === nameKey(wanted));
  if (!found) {
    const names = listNames(removed, { shown: 8 });
    throw new InputError(
      'not-removed',
      `Nothing named "${wanted}" was removed in the last ${DAYS_REMOVED_ARE_KEPT} days.${names && ` These were: ${names}.`}`,
    );
  }
  return (await workspace.call('removed.restore', { ids: [found.id] }))[0];
}

const localTime = (instant: string): string => new Date(instant).toLocaleString('sv').slice(0, 16);

async function list(workspace: Workspace, json: boolean | undefined): Promise<void> {
  const backups = await workspace.call('backup.list', null);
  // The backups matter most where the workspace cannot be opened.
  const removed = await workspace.call('removed.list', null).catch(() => []);
  await print(json, { backups, removed }, () => [
    backups.length === 0
      ? "There is no automatic backup yet. One is made before each day's first change."
      : `Backups, for: volcast restore FILE\n${tableText(backupTable(backups, localTime))}`,
    removed.length === 0
      ? ''
      : `Removed, for: volcast restore --removed NAME\n${tableText(removedTable(removed, localTime))}`,
  ]);
}
