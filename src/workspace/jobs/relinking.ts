import { InputError } from '../../engine/errors';
import type { ImportedSeries, ImportResult, ReadOptions, Selection } from '../../imports/types';
import { readToLink } from '../instruments/add';
import { advance } from '../instruments/advance';
import { followFolder } from '../instruments/follow';
import { loadFitted } from '../instruments/load';
import { fitRevision, revise, saveRevision, type Revision } from '../instruments/revise';
import { toRow } from '../instruments/row';
import { mergeHistory } from '../merge';
import { findSeries } from '../sources';
import { linkOf, readSource, type Reading } from '../sources/reading';
import {
  getInstrument,
  saveAlertThreshold,
  type Instrument,
  type InstrumentState,
} from '../store/instruments';
import type { Store } from '../store/store';
import type { Source } from '../types';
import type { Operations } from '../operations';
import { writableStore, type Handlers } from './context';

type Relinking = Operations['instrument.relink']['input'];

function seriesToLink(
  content: ImportResult,
  wanted: string | undefined,
  old: Source,
  label: string,
): ImportedSeries {
  if (wanted === undefined && content.series.length === 1) return content.series[0];
  const name = wanted ?? (old.kind === 'file' ? old.seriesName : undefined);
  if (name === undefined) throw new InputError('no-series', `${label} holds several series. Choose one.`);
  return findSeries(content, name, label);
}

function fitAnew(
  instrument: Instrument,
  history: ImportedSeries,
  selection: Selection,
  link: Pick<InstrumentState, 'source' | 'fingerprint'>,
): Revision {
  const levelUnit = history.kind === 'level' ? history.unit : undefined;
  const position = levelUnit === instrument.summary.levelUnit ? instrument.position : null;
  const changedAt = new Date().toISOString();
  return fitRevision({ ...instrument, ...link, position, selection, changedAt, failure: null }, history);
}

/** What the stored values mean stays, unless the user says what they are. */
function asTold(
  stored: ImportedSeries,
  { kind, unit, returns }: ImportedSeries,
  told: ReadOptions,
): ImportedSeries {
  const isTold = told.values ?? told.returns ?? told.levelUnit;
  const differs =
    kind !== stored.kind || unit !== stored.unit || (returns ?? 'log') !== (stored.returns ?? 'log');
  return isTold && differs ? { ...stored, kind, unit, returns } : stored;
}

async function relinked(
  store: Store,
  instrument: Instrument,
  input: Relinking,
  reading: Reading,
): Promise<Revision> {
  const { path, seriesName, readOptions = {}, replaceHistory } = input;
  const { source: old } = instrument;
  // The range, the corrections and the kind of values belong to the old prices, and go with them.
  const selection = replaceHistory ? {} : { ...instrument.selection, to: null, keepFlatDays: undefined };
  const values =
    readOptions.values ?? (replaceHistory || old.kind === 'sample' ? undefined : old.readOptions.values);
  const content = await readToLink(reading, { ...readOptions, values }, selection);
  const incoming = seriesToLink(content, seriesName, old, path);
  const linkAs = (meant: ImportedSeries): Pick<InstrumentState, 'source' | 'fingerprint'> => ({
    source: linkOf(path, incoming.name, content.choices, meant),
    fingerprint: reading.fingerprint,
  });
  // The stored prices are not read, so this also mends an instrument whose prices are damaged.
  if (replaceHistory)
    return fitAnew(
      { ...instrument, summary: { ...instrument.summary, review: undefined } },
      incoming,
      selection,
      linkAs(incoming),
    );

  const before = loadFitted(store, instrument.id);
  const meant = asTold(before.history, incoming, readOptions);
  const merge = mergeHistory(meant, incoming, path, reading);
  return meant === before.history
    ? advance(before, merge, linkAs(meant), 'auto').revision
    : fitAnew(instrument, merge.history, selection, linkAs(meant));
}

export const relinkingJobs: Handlers<'instrument.relink' | 'workspace.relinkMoved'> = {
  async 'instrument.relink'(input, context) {
    const { id, path } = input;
    const reading = readSource({ kind: 'file', path });
    await revise(context.store(), id, async (instrument) => {
      const revision = await relinked(context.store(), instrument, input, reading);
      const store = await writableStore(context);
      return () => {
        saveRevision(store, id, revision);
        // Like the position, a threshold that was given for a price means nothing for a level.
        if (revision.state.summary.levelUnit !== instrument.summary.levelUnit)
          saveAlertThreshold(store, id, null);
      };
    });
    return toRow(getInstrument(context.store(), id));
  },

  async 'workspace.relinkMoved'({ from, to }, context) {
    const store = await writableStore(context);
    return store.write(() => followFolder(store, from, to));
  },
};
