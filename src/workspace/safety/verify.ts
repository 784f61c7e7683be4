import { databasePath, listBackups } from '../store/folder';
import type { Store } from '../store/store';
import { contentsOf, requireWorkspace, withStore } from './contents';
import { badBackup, inspectBackup } from './inspect';
import { checkRecords, damageIn } from './records';
import type { Damage, Verification } from './types';
import { describeDamage } from './words';

/** Reads everything that is stored as the app would, and the automatic backups as a restore would. */
export function verifyWorkspace(directory: string): Verification {
  requireWorkspace(directory);
  const counts = { instruments: 0, books: 0, ledgerDays: 0 };
  const ofRecords: Damage[] = [];
  const checkFile = (work: (store: Store) => void): Damage[] =>
    damageIn('workspace', databasePath(directory), () => withStore(directory, work));

  const ofStructure = checkFile((store) => store.verifyThoroughly());
  const ofReading = checkFile((store) => {
    const { damaged, ledgerDays } = checkRecords(store);
    ofRecords.push(...damaged);
    Object.assign(
      counts,
      store.read(() => contentsOf(store)),
      { ledgerDays },
    );
  });
  const backups = listBackups(directory);
  const damaged = [
    // Where the structure is damaged, a failure to read on only says so again.
    ...(ofStructure.length > 0 ? ofStructure : ofReading),
    ...ofRecords,
    ...backups.flatMap(({ path }) => damageIn('backup', path, () => checkBackup(path))),
  ];
  return { ok: damaged.length === 0, ...counts, backups: backups.length, damaged };
}

function checkBackup(path: string): void {
  const { damaged } = inspectBackup(path);
  if (damaged.length > 0) throw badBackup(path, `it is damaged (${describeDamage(damaged[0])})`);
}
