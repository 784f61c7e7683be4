// A positions file goes on using an instrument's old name, so the names that it has had are kept.
import { nameKey } from '../../text';
import type { InstrumentId } from '../types';
import type { Store } from './store';

export function keepFormerName(store: Store, id: InstrumentId, name: string): void {
  store.run(
    'REPLACE INTO former_names (name_key, name, instrument_id) VALUES (?, ?, ?)',
    nameKey(name),
    name,
    id,
  );
}

/** But for those that an instrument has now. */
export const listFormerNames = (store: Store): { name: string; id: InstrumentId }[] =>
  store.all(
    `SELECT name, instrument_id AS id FROM former_names
     WHERE name_key NOT IN (SELECT name_key FROM instruments) ORDER BY name_key`,
  );
