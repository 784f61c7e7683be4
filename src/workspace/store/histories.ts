import type { Posterior } from '../../engine/types';
import type { ImportedSeries } from '../../imports/types';
import type { InstrumentId } from '../types';
import { getColumns, saveColumns, type ColumnsIndex, type HistoryWriter } from './history-columns';
import {
  fromColumns,
  hashOf,
  latestColumns,
  olderColumns,
  shareOlderPart,
  type Columns,
} from './price-columns';
import type { Queries } from './queries';

type Part = Columns & { hash: string };

/** The driver cannot bind an empty array. */
const orNull = (bytes: Uint8Array | null): Uint8Array | null => (bytes?.length ? bytes : null);

function damagedAlone(store: Queries, cause: string): Error {
  const error = store.damaged(cause);
  error.message += ' Or link the instrument again and replace its history, which keeps its ledger.';
  return Object.assign(error, { isAlone: true });
}

/** Whether the damage is to what is stored of one instrument, and the database itself is sound. */
export const isDamageOfOne = (error: unknown): boolean => error instanceof Error && 'isAlone' in error;

/** Gives its hash. */
function saveOlderPart(store: HistoryWriter, id: InstrumentId, history: ImportedSeries): string {
  const { days, numbers } = olderColumns(history);
  const hash = hashOf(days, numbers);
  const values = [id, hash, orNull(days), orNull(numbers)];
  // By the bytes and not by the hash alone, so that damage is written over.
  const isStored = `SELECT 1 FROM histories WHERE instrument_id = ? AND hash = ? AND days IS ? AND numbers = ifnull(?, x'')`;
  if (store.all(isStored, ...values).length === 0)
    store.run(
      `REPLACE INTO histories (instrument_id, hash, days, numbers) VALUES (?, ?, ?, ifnull(?, x''))`,
      ...values,
    );
  return hash;
}

/** `stored` is the history as it has just been read, and so checked. Most days leave its older part as it is. */
export function saveHistory(
  store: HistoryWriter,
  id: InstrumentId,
  history: ImportedSeries,
  stored?: ImportedSeries,
): void {
  const [kept] =
    stored && shareOlderPart(stored, history)
      ? store.all<{ hash: string }>('SELECT hash FROM histories WHERE instrument_id = ?', id)
      : [];
  const olderHash = kept?.hash ?? saveOlderPart(store, id, history);
  const latest = latestColumns(history);
  const traits = JSON.stringify({
    ...history,
    name: undefined,
    dates: undefined,
    values: undefined,
    marketDays: undefined,
    columns: history.columns && saveColumns(store, id, history.columns),
  });
  const hash = hashOf(olderHash, traits, latest.days, latest.numbers);
  store.run(
    `INSERT INTO latest_prices (instrument_id, hash, traits, days, numbers) VALUES (?, ?, ?, ?, ifnull(?, x''))
     ON CONFLICT DO UPDATE SET (hash, traits, days, numbers) = (excluded.hash, excluded.traits, excluded.days, excluded.numbers)`,
    ...[id, hash, traits, orNull(latest.days), orNull(latest.numbers)],
  );
}

/** The stored parts of a history, once they have been found to match their hashes. */
export function checkHistory(
  store: Queries,
  id: InstrumentId,
  name: string,
): [Part, Part & { traits: string }] {
  const [[older], [latest]] = store.read(
    () =>
      [
        store.all<Part>('SELECT hash, days, numbers FROM histories WHERE instrument_id = ?', id),
        store.all<Part & { traits: string }>(
          'SELECT hash, traits, days, numbers FROM latest_prices WHERE instrument_id = ?',
          id,
        ),
      ] as const,
  );
  if (!older || !latest) throw damagedAlone(store, `${name} has no prices`);
  if (
    older.hash !== hashOf(older.days, older.numbers) ||
    latest.hash !== hashOf(older.hash, latest.traits, latest.days, latest.numbers)
  ) {
    throw damagedAlone(store, `the stored prices of ${name} have been changed, and do not match their hash`);
  }
  return [older, latest];
}

export function getHistory(store: Queries, id: InstrumentId, name: string): ImportedSeries {
  const [older, latest] = checkHistory(store, id, name);
  const { columns: index, ...traits } = store.parse<
    Omit<ImportedSeries, 'columns'> & { columns?: ColumnsIndex }
  >(latest.traits);
  const columns = index && getColumns(store, id, index);
  if (columns === null)
    throw damagedAlone(
      store,
      `the stored bars or volatilities of ${name} have been changed, and do not match their hash`,
    );
  return { ...traits, name, ...fromColumns([older, latest]), ...(columns && { columns }) };
}

export function savePosterior(store: Queries, id: InstrumentId, posterior: Posterior): void {
  const json = JSON.stringify(posterior);
  store.run(
    `INSERT INTO posteriors (instrument_id, posterior, hash) VALUES (?, ?, ?)
     ON CONFLICT DO UPDATE SET (posterior, hash) = (excluded.posterior, excluded.hash)`,
    ...[id, json, hashOf(json)],
  );
}

export function getPosterior(store: Queries, id: InstrumentId, name: string): Posterior {
  const [row] = store.all<{ posterior: string; hash: string }>(
    'SELECT posterior, hash FROM posteriors WHERE instrument_id = ?',
    id,
  );
  if (!row) throw damagedAlone(store, `${name} has no posterior`);
  if (row.hash !== hashOf(row.posterior))
    throw damagedAlone(
      store,
      `the stored posterior of ${name} has been changed, and does not match its hash`,
    );
  return store.parse(row.posterior);
}
