import { checkBook } from '../books/view';
import { toFailure } from '../failure';
import { loadFitted } from '../instruments/load';
import { isDamage } from '../store/errors';
import { databasePath, listBackups } from '../store/folder';
import { getLedger } from '../store/ledger';
import type { Store } from '../store/store';
import { contentsOf, requireWorkspace, withStore } from './contents';
import { listRemoved, readRemoved } from './removed';
import { checkBackup } from './restore';
import { checkLedgerSeals } from './seal';
import type { Damage, Verification } from './types';

/** Reads everything that is stored as the app would, and the automatic backups as a restore would. */
export function verifyWorkspace(directory: string): Verification {
  requireWorkspace(directory);
  const counts = { instruments: 0, books: 0, ledgerDays: 0 };
  const ofRecords: Damage[] = [];
  const checkFile = (work: (store: Store) => void): Damage[] =>
    damageIn('workspace', databasePath(directory), () => withStore(directory, work));

  const ofStructure = checkFile(checkStructure);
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

/** Every instrument, book and removed item, each by itself, so that all that is damaged is named. */
export function checkRecords(store: Store): Pick<Verification, 'damaged' | 'ledgerDays'> {
  let ledgerDays = 0;
  const named = (table: string): { id: number; name: string }[] =>
    store.all(`SELECT id, name FROM ${table} ORDER BY name_key`);
  const damaged = store.read(() => [
    ...named('instruments').flatMap(({ id, name }) =>
      damageIn('instrument', name, () => {
        loadFitted(store, id);
        checkLedgerSeals(store, 'instrument', id);
        ledgerDays += getLedger(store, id).length;
      }),
    ),
    ...named('books').flatMap(({ id, name }) =>
      damageIn('book', name, () => {
        checkLedgerSeals(store, 'book', id);
        ledgerDays += checkBook(store, id);
      }),
    ),
    ...listRemoved(store).flatMap(({ id, name }) => damageIn('removed', name, () => readRemoved(store, id))),
  ]);
  return { damaged, ledgerDays };
}

function checkStructure(store: Store): void {
  store.verifyThoroughly();
  const [orphan] = store.read(() => store.all<{ table: string }>('PRAGMA file.foreign_key_check'));
  if (orphan) throw store.damaged(`a row of ${orphan.table} belongs to nothing`);
}

function damageIn(kind: Damage['kind'], name: string, check: () => unknown): Damage[] {
  try {
    check();
    return [];
  } catch (error) {
    const { code, message } = toFailure(error);
    // A locked or newer workspace has not been found damaged: it has not been checked.
    if (kind !== 'backup' && code.startsWith('workspace-') && !isDamage(error)) throw error;
    const { cause } = error as Error;
    return [{ kind, name, message: typeof cause === 'string' ? cause : message }];
  }
}
