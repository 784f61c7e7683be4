import { createHash } from 'node:crypto';
import type { Mapping } from '../../engine/portfolio/matching/types';
import type { Instrument } from '../../engine/portfolio/types';
import { nameKey } from '../../text';
import { loadFitted, type Fitted } from '../instruments/load';
import { listFormerNames } from '../store/former-names';
import { listMappings } from '../store/mappings';
import type { Store } from '../store/store';
import type { InstrumentId } from '../types';
import { presentInstrument, priceHistory, type Fits, type PriceHistory } from './price-history';

/** The instruments that a book can hold. Each answers to the names that it has had, as well as to its own. */
export interface Market {
  /** The connection that it reads from. It is of no use once that has closed. */
  owner: Store | null;
  names: string[];
  /** With the former names. */
  knownNames: string[];
  /** What the names in positions files stand for. */
  mappings: Mapping[];
  /** A name that is no former one comes back as it is. */
  presentName(name: string): string;
  nameOf(id: InstrumentId): string | undefined;
  load(names: string[], onProgress?: (fraction: number) => void): Instrument[];
  /** Undefined for one that has been removed. */
  historyOf(name: string): PriceHistory | undefined;
  /** The instrument whose prices reach furthest. Its days serve a book that holds nothing with a price. */
  mostRecent(): string | undefined;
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

const FITS = new WeakMap<Store, Fits>();

/** The workspace's instruments as they stand. It reads their prices only when they are asked for. */
export function workspaceMarket(store: Store): Market & { idOf(name: string): InstrumentId | undefined } {
  const sql = 'SELECT id, name, revision, failure FROM instruments ORDER BY name_key';
  const [present, former] = store.read(() => [store.all<Entry>(sql), listFormerNames(store)] as const);
  const byId = new Map(present.map((entry) => [entry.id, entry]));
  const entries = new Map(present.map((entry) => [entry.name, entry]));
  const renamed = new Map<string, string>();
  for (const { name, id } of former) {
    const entry = byId.get(id);
    if (!entry) continue;
    entries.set(name, entry);
    renamed.set(nameKey(name), entry.name);
  }
  const fits = FITS.get(store) ?? new Map();
  FITS.set(store, fits);
  const histories = new Map<string, PriceHistory>();

  function fittedAs(name: string, { id }: Entry): Fitted {
    const fitted = loadFitted(store, id);
    return { ...fitted, series: { ...fitted.series, name } };
  }

  return {
    owner: store,
    names: present.map(({ name }) => name),
    mappings: store.read(() => listMappings(store)),
    knownNames: [...entries.keys()],
    presentName: (name) => (renamed.size > 0 && renamed.get(nameKey(name))) || name,
    nameOf: (id) => byId.get(id)?.name,
    idOf: (name) => entries.get(name)?.id,
    failureOf: (name) => entries.get(name)?.failure ?? null,
    mostRecent: () => mostRecentIn(store),
    stamp: (used) =>
      createHash('sha256')
        .update(JSON.stringify(used.map((name) => entries.get(name))))
        .digest('base64'),
    load: (wanted, onProgress) =>
      store.read(() =>
        wanted.flatMap((name, index) => {
          onProgress?.(index / wanted.length);
          const entry = entries.get(name);
          return entry ? presentInstrument(fittedAs(name, entry)) : [];
        }),
      ),
    historyOf(name) {
      const entry = entries.get(name);
      if (entry && !histories.has(name)) histories.set(name, priceHistory(fittedAs(name, entry), fits));
      return histories.get(name);
    },
  };
}

function mostRecentIn(store: Store): string | undefined {
  const sql = `SELECT name FROM instruments WHERE summary ->> 'lastDate' IS NOT NULL
    ORDER BY summary ->> 'lastDate' DESC, name_key LIMIT 1`;
  return store.all<{ name: string }>(sql)[0]?.name;
}
