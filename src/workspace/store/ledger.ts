import { checksumOf } from '../safety/row-checksum';
import type { InstrumentId, LedgerRow } from '../types';
import type { Store } from './store';

/** A day that already has its row keeps it. */
export function appendLedger(store: Store, id: InstrumentId, rows: LedgerRow[]): void {
  const now = new Date().toISOString();
  for (const row of rows) {
    const entry = JSON.stringify(row);
    store.run(
      'INSERT INTO ledger (instrument_id, as_of, recorded_at, entry, seal) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING',
      ...[id, row.asOf, now, entry, checksumOf(entry)],
    );
  }
}

export function getLedger(store: Store, id: InstrumentId): LedgerRow[] {
  // By length first, so that in a series without dates #999 comes before #1000.
  const sql = 'SELECT entry FROM ledger WHERE instrument_id = ? ORDER BY length(as_of), as_of';
  return store.all<{ entry: string }>(sql, id).map(({ entry }) => store.parse(entry));
}

/** Empty while there is no row. */
export function lastLedgerDay(store: Store, id: InstrumentId): string {
  const sql =
    'SELECT as_of AS day FROM ledger WHERE instrument_id = ? ORDER BY length(as_of) DESC, as_of DESC LIMIT 1';
  return store.all<{ day: string }>(sql, id)[0]?.day ?? '';
}
