import { resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { groupBy } from '../../engine/group-by';
import type { ImportedSeries, ImportResult, ReadOptions, Selection } from '../../imports/types';
import { nameKey } from '../../text';
import { heldFormerNames } from '../books/dependants';
import { toFailure } from '../failure';
import { withoutFutureDays } from '../merge/future';
import { cleanName, proposedName } from '../names';
import { findSeries } from '../sources';
import { withGapsNoted } from '../sources/dated-run';
import { impliedName, withItsImplied } from '../sources/implied';
import { pathIdentity } from '../sources/listing';
import { linkOf, type FileReading } from '../sources/reading';
import {
  findByName,
  getInstrument,
  insertInstrument,
  listLinks,
  saveName,
  type InstrumentLink,
} from '../store/instruments';
import type { Store } from '../store/store';
import type { AddOutcome, InstrumentId, NewInstrument, Source } from '../types';
import { fitRevision, saveFigures, type Draft, type Revision } from './revise';
import { toRow } from './row';

/** A faulty row outside the selection does not refuse its series. */
export const readToLink = (
  reading: FileReading,
  options: ReadOptions,
  selection: Selection = {},
): Promise<ImportResult> => reading.whole({ ...options, selection });

/** A series as it is stored when no earlier history comes before it. */
export function firstHistory(
  found: ImportedSeries,
  reading: FileReading,
  selection: Selection,
): ImportedSeries {
  const history = withoutFutureDays(found, reading.label, selection);
  return reading.isRun ? withGapsNoted(history) : history;
}

export async function fitNewInstrument(request: NewInstrument, reading: FileReading): Promise<Revision> {
  const { source, selection = {}, options = {} } = request;
  const content = await readToLink(reading, source.kind === 'file' ? source.readOptions : {}, selection);
  const found =
    source.kind === 'file' ? findSeries(content, source.seriesName, reading.label) : content.series[0];
  const implied = impliedName(found, content, request.implied, reading.label);
  const history = firstHistory(withItsImplied(found, content, implied), reading, selection);
  const modelIsGiven = options.variance ?? options.dist ?? options.order;
  const state: Draft = {
    source:
      source.kind === 'file'
        ? linkOf(resolve(source.path), source.seriesName, content.choices, history, implied)
        : source,
    options: modelIsGiven ? options : { ...options, variance: 'auto' },
    selection,
    position: null,
    fingerprint: reading.fingerprint,
    changedAt: new Date().toISOString(),
    failure: null,
  };
  return fitRevision(state, history);
}

/** The sample gives its name up to a user's series, so that a position in that series is not priced by the sample. */
const asSample = (name: string): string => `${name} sample`;

/** Call it inside a write. Another process may have taken the name since it was planned. */
export function storeNewInstrument(store: Store, request: NewInstrument, revision: Revision): AddOutcome {
  const name = proposedName(request);
  const holder = findByName(store, name);
  if (
    holder?.source.kind === 'sample' &&
    request.source.kind === 'file' &&
    !findByName(store, asSample(name))
  ) {
    saveName(store, holder.id, asSample(holder.name));
  } else if (holder) {
    const isSame = JSON.stringify(holder.source) === JSON.stringify(revision.state.source);
    return isSame ? existing(store, holder.id) : { name, error: toFailure(nameTaken(holder.name)) };
  }
  const id = insertInstrument(store, name, revision.state);
  saveFigures(store, id, revision);
  return { name, row: toRow(getInstrument(store, id)) };
}

function existing(store: Store, id: InstrumentId): AddOutcome {
  const row = toRow(getInstrument(store, id));
  return { name: row.name, row, existed: true };
}

/** Finds the instruments that are linked to a series, under whatever spelling of its file's path. */
export function linkFinder(links: InstrumentLink[]): (source: Source) => InstrumentLink[] {
  const identities = new Map<string, string>();
  const keyOf = (path: string | null, seriesName: string | null): string => {
    if (path !== null && !identities.has(path)) identities.set(path, pathIdentity(path));
    return JSON.stringify([path && identities.get(path), seriesName]);
  };
  const bySeries = groupBy(links, ({ path, seriesName }) => keyOf(path, seriesName));
  return (source) => {
    if (source.kind === 'sample') return bySeries.get(keyOf(null, null)) ?? [];
    const { sheet } = source.readOptions;
    const alike = bySeries.get(keyOf(source.path, source.seriesName)) ?? [];
    return alike.filter((link) => sheet === undefined || sheet === link.sheet);
  };
}

/**
 * For each request, the name that it will take, or its outcome if it needs no fit. A name that the user gave
 * must be free, and may link a series a second time. One from the file, such as "Close", is numbered until it is.
 */
export function planNames(store: Store, requests: NewInstrument[]): (string | AddOutcome)[] {
  const links = listLinks(store);
  const taken = new Map(links.map(({ name }) => [nameKey(name), name]));
  const linksTo = linkFinder(links);
  const yielding = new Set(
    linksTo({ kind: 'sample' }).flatMap(({ name }) =>
      taken.has(nameKey(asSample(name))) ? [] : nameKey(name),
    ),
  );
  const held = heldFormerNames(store);
  const numbers = new Map<string, number>();
  return requests.map((request) => {
    try {
      const wanted = cleanName(proposedName(request));
      const isGiven = request.name !== undefined;
      const same = linksTo(request.source).find(({ name }) => !isGiven || nameKey(name) === nameKey(wanted));
      if (same) return existing(store, same.id);
      const holder = taken.get(nameKey(wanted));
      if (holder && isGiven) throw nameTaken(holder);
      const inUse = held.get(nameKey(wanted));
      if (inUse && isGiven) throw inUse.refusal;
      if (request.source.kind === 'file' && yielding.delete(nameKey(wanted))) {
        taken.set(nameKey(asSample(wanted)), asSample(wanted));
        return wanted;
      }
      let name = wanted;
      while (taken.has(nameKey(name)) || held.has(nameKey(name))) {
        numbers.set(wanted, (numbers.get(wanted) ?? 1) + 1);
        name = `${wanted} (${numbers.get(wanted)})`;
      }
      taken.set(nameKey(name), name);
      return name;
    } catch (error) {
      if (!(error instanceof InputError) || error.code.startsWith('workspace-')) throw error;
      return { name: proposedName(request), error: toFailure(error) };
    }
  });
}

export const nameTaken = (name: string): InputError =>
  new InputError(
    'name-taken',
    `The workspace already has an instrument named "${name}". Choose another name.`,
  );
