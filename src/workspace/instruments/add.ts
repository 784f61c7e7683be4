import { resolve } from 'node:path';
import { fitPosterior, optionsOf } from '../../engine';
import { InputError } from '../../engine/errors';
import { toReturns } from '../../imports/returns';
import { cleanName, proposedName } from '../names';
import { findSeries } from '../sources';
import { findByName, getInstrument, insertInstrument } from '../store/instruments';
import type { Store } from '../store/store';
import type { InstrumentRow, NewInstrument, Source } from '../types';
import type { Reading } from './reading';
import { revisionFromFit, saveFigures, type Revision } from './revise';
import { toRow } from './row';

export async function fitNewInstrument(request: NewInstrument, reading: Reading): Promise<Revision> {
  const { source, selection = {}, options = {} } = request;
  const content = await reading.content();
  const history =
    source.kind === 'file' ? findSeries(content, source.seriesName, reading.label) : content.series[0];
  const series = toReturns(history, selection);
  const modelIsGiven = options.variance ?? options.dist ?? options.order;
  const posterior = fitPosterior(series, modelIsGiven ? options : { ...options, variance: 'auto' });
  return revisionFromFit({
    history,
    series,
    posterior,
    state: {
      source:
        source.kind === 'file'
          ? { ...source, path: resolve(source.path), readOptions: content.choices }
          : source,
      options: optionsOf(posterior),
      selection,
      position: null,
      fingerprint: reading.fingerprint,
      changedAt: new Date().toISOString(),
      failure: null,
    },
  });
}

export function storeNewInstrument(store: Store, request: NewInstrument, revision: Revision): InstrumentRow {
  const id = insertInstrument(store, freeName(store, request), revision.state);
  saveFigures(store, id, revision);
  return toRow(getInstrument(store, id));
}

/** A name that the user gave must be free. One from the file, such as "Close", is numbered until it is. */
export function freeName(store: Store, request: NewInstrument): string {
  const wanted = cleanName(proposedName(request));
  for (let number = 1; ; number++) {
    const name = number === 1 ? wanted : `${wanted} (${number})`;
    const holder = findByName(store, name);
    if (!holder) return name;
    if (isSameSeries(holder.source, request.source)) {
      throw new InputError(
        'already-linked',
        `This series is already in the workspace, as "${holder.name}". Update it, or add it again under another name.`,
      );
    }
    if (request.name !== undefined) throw nameTaken(holder.name);
  }
}

export const nameTaken = (name: string): InputError =>
  new InputError(
    'name-taken',
    `The workspace already has an instrument named "${name}". Choose another name.`,
  );

function isSameSeries(stored: Source, given: Source): boolean {
  if (stored.kind === 'sample' || given.kind === 'sample') return stored.kind === given.kind;
  const sameSheet =
    given.readOptions.sheet === undefined || given.readOptions.sheet === stored.readOptions.sheet;
  return stored.path === resolve(given.path) && stored.seriesName === given.seriesName && sameSheet;
}
