// The workspace's mappings, which every book's names go through.
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../engine/errors';
import { Names } from '../../engine/portfolio/holdings/names';
import { checkMapping, mergeMappings } from '../../engine/portfolio/matching/mappings';
import type { Mapping } from '../../engine/portfolio/matching/types';
import { listNames, nameKey } from '../../text';
import { canUndoMappings, dropNewestMappings, listMappings, saveMappings } from '../store/mappings';
import type { Store } from '../store/store';
import { type Market, workspaceMarket } from './market';
import type { MappingChanges, MappingList } from './types';

const MOST_MAPPINGS = 50_000;

/** With its series spelt as the instrument is. */
function checked(mapping: Mapping, names: Names): Mapping {
  checkMapping(mapping);
  const name = mapping.name.trim();
  if (!('series' in mapping)) return { ...mapping, name };
  const series = names.find(mapping.series);
  if (series !== undefined) return { ...mapping, name, series };
  throw new InputError(
    'unknown-instrument',
    `${listNames([name], { quoted: true })} cannot be mapped. ${names.unknown(mapping.series)}`,
  );
}

function changed(
  before: Mapping[],
  { mappings = [], unmapped = [] }: MappingChanges,
  market: Market,
): Mapping[] {
  const names = new Names(market.names);
  const gone = new Set(unmapped.map(nameKey));
  const after = mergeMappings(
    before.filter(({ name }) => !gone.has(nameKey(name))),
    mappings.map((mapping) => checked(mapping, names)),
  );
  if (after.length <= MOST_MAPPINGS) return after;
  throw new InputError(
    'too-many-mappings',
    `A workspace keeps at most ${MOST_MAPPINGS.toLocaleString('en-US')} mappings. Remove some first.`,
  );
}

/** The market as it will be once these changes are stored. The example's has no mappings. */
export const withMappingChanges = (market: Market, changes: MappingChanges): Market =>
  market.owner && (changes.mappings ?? changes.unmapped)
    ? { ...market, mappings: changed(market.mappings, changes, market) }
    : market;

/** Call it inside a write. */
export function saveMappingChanges(store: Store, market: Market, changes: MappingChanges): void {
  if (!market.owner || !(changes.mappings ?? changes.unmapped)) return;
  const before = listMappings(store);
  const after = changed(before, changes, market);
  if (!isDeepStrictEqual(before, after)) saveMappings(store, after);
}

/** Each series under its present name. */
export const presentMappings = (market: Market): Mapping[] =>
  market.mappings.map((mapping) =>
    'series' in mapping ? { ...mapping, series: market.presentName(mapping.series) } : mapping,
  );

export function describeMappings(store: Store): MappingList {
  return store.read(() => ({
    mappings: presentMappings(workspaceMarket(store)).sort((a, b) => a.name.localeCompare(b.name, 'en')),
    canUndo: canUndoMappings(store),
  }));
}

export function changeMappings(store: Store, changes: MappingChanges): void {
  const market = workspaceMarket(store);
  const known = new Set(market.mappings.map(({ name }) => nameKey(name)));
  const absent = changes.unmapped?.filter((name) => !known.has(nameKey(name))) ?? [];
  if (absent.length > 0)
    throw new InputError(
      'no-such-mapping',
      `The workspace has no mapping of ${listNames(absent, { quoted: true })}, so nothing was changed.`,
    );
  saveMappingChanges(store, market, changes);
}

export function undoMappings(store: Store): void {
  if (!canUndoMappings(store))
    throw new InputError('nothing-to-undo', 'There is no change of the mappings to undo.');
  dropNewestMappings(store);
}
