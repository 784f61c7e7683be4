import { createHash } from 'node:crypto';
import type { Instrument } from '../../engine/portfolio/types';
import { applySelection } from '../../imports/returns';
import { loadFitted } from '../instruments/load';
import { toRow } from '../instruments/row';
import type { Store } from '../store/store';
import type { InstrumentId } from '../types';

/** The instruments that a book can hold. */
export interface Market {
  /** The connection that it reads from. It is of no use once that has closed. */
  owner: Store | null;
  names: string[];
  load(names: string[], onProgress?: (fraction: number) => void): Instrument[];
  /** Changes whenever one of these instruments does, or goes. */
  stamp(names: string[]): string;
  /** Why an instrument's last update failed, if it did. */
  failureOf(name: string): string | null;
}

interface Entry {
  id: InstrumentId;
  name: string;
  revision: number;
  failure: string | null;
}

function loadInstrument(store: Store, id: InstrumentId): Instrument {
  const { instrument, history, series, posterior } = loadFitted(store, id);
  const { dates, values } = applySelection(history, instrument.selection);
  const isOfReturns = history.kind === 'return';
  const { volatility, warnings } = toRow(instrument);
  return {
    series,
    posterior,
    last: isOfReturns ? null : values[values.length - 1],
    firstDate: isOfReturns ? null : dates?.[0],
    volatility,
    warnings,
  };
}

/** The workspace's instruments as they stand. It reads their prices only when they are asked for. */
export function workspaceMarket(store: Store): Market & { idOf(name: string): InstrumentId | undefined } {
  const sql = 'SELECT id, name, revision, failure FROM instruments ORDER BY name_key';
  const entries = new Map(store.read(() => store.all<Entry>(sql)).map((entry) => [entry.name, entry]));
  const names = [...entries.keys()];
  return {
    owner: store,
    names,
    idOf: (name) => entries.get(name)?.id,
    failureOf: (name) => entries.get(name)?.failure ?? null,
    stamp: (used) =>
      createHash('sha256')
        .update(JSON.stringify(used.map((name) => entries.get(name))))
        .digest('base64'),
    load: (wanted, onProgress) =>
      store.read(() =>
        wanted.flatMap((name, index) => {
          onProgress?.(index / wanted.length);
          const entry = entries.get(name);
          return entry ? loadInstrument(store, entry.id) : [];
        }),
      ),
  };
}
