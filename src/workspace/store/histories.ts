import type { Posterior } from '../../engine/types';
import type { ImportedSeries } from '../../imports/types';
import type { InstrumentId } from '../types';
import type { Store } from './store';

type Row = Pick<ImportedSeries, 'kind' | 'unit'> & {
  warnings: string;
  dates: string | null;
  numbers: Uint8Array;
};

// A history is always read and written whole, so it is one row and not a row a day.
export function saveHistory(store: Store, id: InstrumentId, history: ImportedSeries): void {
  const numbers = new DataView(new ArrayBuffer(8 * history.values.length));
  history.values.forEach((value, i) => numbers.setFloat64(8 * i, value, true));
  store.run(
    'REPLACE INTO histories (instrument_id, kind, unit, warnings, dates, numbers) VALUES (?, ?, ?, ?, ?, ?)',
    id,
    history.kind,
    history.unit,
    JSON.stringify(history.warnings),
    history.dates?.join(' ') ?? null,
    new Uint8Array(numbers.buffer),
  );
}

export function getHistory(store: Store, id: InstrumentId, name: string): ImportedSeries {
  const [row] = store.all<Row>(
    'SELECT kind, unit, warnings, dates, numbers FROM histories WHERE instrument_id = ?',
    id,
  );
  if (!row) throw store.damaged(`${name} has no prices`);
  const numbers = new DataView(row.numbers.buffer, row.numbers.byteOffset, row.numbers.byteLength);
  const values: number[] = [];
  for (let offset = 0; offset + 8 <= numbers.byteLength; offset += 8)
    values.push(numbers.getFloat64(offset, true));
  const dates = row.dates?.split(' ') ?? null;
  if (dates && dates.length !== values.length)
    throw store.damaged(`the dates and prices of ${name} do not match`);
  return { name, kind: row.kind, unit: row.unit, dates, values, warnings: store.parse(row.warnings) };
}

export function savePosterior(store: Store, id: InstrumentId, posterior: Posterior): void {
  store.run(
    'REPLACE INTO posteriors (instrument_id, posterior) VALUES (?, ?)',
    id,
    JSON.stringify(posterior),
  );
}

export function getPosterior(store: Store, id: InstrumentId, name: string): Posterior {
  const [row] = store.all<{ posterior: string }>(
    'SELECT posterior FROM posteriors WHERE instrument_id = ?',
    id,
  );
  if (!row) throw store.damaged(`${name} has no posterior`);
  return store.parse(row.posterior);
}
