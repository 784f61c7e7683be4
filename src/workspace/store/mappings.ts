// Each change stores the whole list anew, so undoing one is dropping the newest version.
import type { Mapping } from '../../engine/portfolio/matching/types';
import type { Store } from './store';

/** So many changes can be undone. */
const MOST_VERSIONS = 50;

/** Call these inside a read or a write. */
export function listMappings(store: Store): Mapping[] {
  const [newest] = store.all<{ mappings: string }>(
    'SELECT mappings FROM mapping_versions ORDER BY id DESC LIMIT 1',
  );
  return newest ? (JSON.parse(newest.mappings) as Mapping[]) : [];
}

/** The oldest version is only ever returned to, never dropped. */
export const canUndoMappings = (store: Store): boolean =>
  store.all('SELECT id FROM mapping_versions LIMIT 2').length > 1;

export function saveMappings(store: Store, mappings: Mapping[]): void {
  const insert = (list: Mapping[]): unknown =>
    store.run(
      'INSERT INTO mapping_versions (saved_at, mappings) VALUES (?, ?)',
      new Date().toISOString(),
      JSON.stringify(list),
    );
  if (store.all('SELECT id FROM mapping_versions LIMIT 1').length === 0) insert([]);
  insert(mappings);
  store.run(
    'DELETE FROM mapping_versions WHERE id NOT IN (SELECT id FROM mapping_versions ORDER BY id DESC LIMIT ?)',
    MOST_VERSIONS + 1,
  );
}

export function dropNewestMappings(store: Store): void {
  store.run('DELETE FROM mapping_versions WHERE id = (SELECT max(id) FROM mapping_versions)');
}
