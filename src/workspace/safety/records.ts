import { listSome } from '../../text';
import { checkBook } from '../books/view';
import { toFailure } from '../failure';
import { loadFitted } from '../instruments/load';
import { isDamage } from '../store/errors';
import { getLedger } from '../store/ledger';
import type { Store } from '../store/store';
import { listRemoved, readRemoved } from './removed';
import { checkLedgerRows } from './row-checksum';
import type { Damage, RemovedKind, Verification } from './types';

/** Every instrument, book and removed item, each by itself, so that all that is damaged is named. */
export function checkRecords(store: Store): Pick<Verification, 'damaged' | 'ledgerDays'> {
  let ledgerDays = 0;
  const named = (table: string): { id: number; name: string }[] =>
    store.all(`SELECT id, name FROM ${table} ORDER BY name_key`);
  const mismatches = store.mismatches();
  const checkRows = (kind: RemovedKind | undefined, id?: number): void => {
    const tables = mismatches.filter(({ owner }) => owner?.kind === kind && owner?.id === id);
    if (tables.length > 0)
      throw store.damaged(
        `its rows in ${listSome(tables, ({ table }) => table)} have been changed, and do not match their checksum`,
      );
  };
  const damaged = store.read(() => [
    ...named('instruments').flatMap(({ id, name }) =>
      damageIn('instrument', name, () => {
        loadFitted(store, id);
        checkLedgerRows(store, 'instrument', id);
        ledgerDays += getLedger(store, id).length;
        checkRows('instrument', id);
      }),
    ),
    ...named('books').flatMap(({ id, name }) =>
      damageIn('book', name, () => {
        checkLedgerRows(store, 'book', id);
        ledgerDays += checkBook(store, id);
        checkRows('book', id);
      }),
    ),
    ...listRemoved(store).flatMap(({ id, name }) => damageIn('removed', name, () => readRemoved(store, id))),
    ...damageIn('workspace', 'The workspace', () => {
      checkOwners(store);
      checkRows(undefined);
    }),
  ]);
  return { damaged, ledgerDays };
}

/** An instrument or a book that has been lost whole leaves only its other rows to show it. */
function checkOwners(store: Store): void {
  const [orphan] = store.all<{ table: string }>('PRAGMA file.foreign_key_check');
  if (orphan) throw store.damaged(`a row of ${orphan.table} belongs to nothing`);
}

export function damageIn(kind: Damage['kind'], name: string, check: () => unknown): Damage[] {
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
