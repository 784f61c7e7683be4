import type { Strategy } from '../../engine/types';
import { toFailure } from '../failure';
import { followWorkspace } from '../instruments/follow';
import { prepareUpdate, recordFailure, withdrawDoubts, type PreparedUpdate } from '../instruments/update';
import { settleFindings } from '../review/settle';
import { readInPass } from '../sources/reading';
import { isDamageOfOne } from '../store/histories';
import { findInstrument, listLinks, revisionOf } from '../store/instruments';
import { beginRun, endRun, getOutcomes, logOutcome } from '../store/runs';
import type { Store } from '../store/store';
import type { InstrumentId, UpdateOutcome } from '../types';
import { writableStore, type HandlersOf, whileThereIsTime } from './context';

interface Prepared {
  id: InstrumentId;
  /** That of the instrument as it was read. */
  revision: number;
  save: PreparedUpdate;
}

/** Whatever is wrong with the file, the fit or what is stored of it fails this instrument alone. Null once it is removed. */
async function prepare(
  store: Store,
  id: InstrumentId,
  pass: string,
  strategy: Strategy,
): Promise<Prepared | null> {
  const instrument = findInstrument(store, id);
  if (!instrument) return null;
  const { revision, source } = instrument;
  try {
    return { id, revision, save: await prepareUpdate(store, instrument, readInPass(pass, source), strategy) };
  } catch (error) {
    const failure = toFailure(error);
    if (failure.code.startsWith('workspace-') && !isDamageOfOne(error)) throw error;
    return { id, revision, save: () => recordFailure(store, instrument, failure) };
  }
}

/** In the same write as the instrument, so the log is true whenever the run is cut off. */
function logged(store: Store, runId: number, outcome: UpdateOutcome): UpdateOutcome {
  logOutcome(store, runId, outcome);
  return outcome;
}

export const updatingJobs: HandlersOf<'update'> = {
  async 'update.begin'({ trigger, ids }, context) {
    const store = await writableStore(context);
    const wanted = ids && new Set(ids);
    return store.write(() => {
      followWorkspace(store);
      const links = listLinks(store).filter(({ id }) => wanted?.has(id) ?? true);
      return { runId: beginRun(store, trigger), links: links.map(({ id, path }) => ({ id, path })) };
    });
  },

  async 'update.batch'({ runId, pass, ids, strategy }, context) {
    const store = context.store();
    // No lock is held while the work is done. What another process has changed meanwhile is handed out again.
    const prepared = await whileThereIsTime(ids, (id) => prepare(store, id, pass, strategy));
    await context.commit();
    return store.write(() => {
      const overtaken = prepared.findIndex((each) => each && revisionOf(store, each.id) !== each.revision);
      const current = overtaken < 0 ? prepared : prepared.slice(0, overtaken);
      return current.map((each) => each && logged(store, runId, each.save()));
    });
  },

  'update.fail'({ id, runId, message }, context) {
    const store = context.store();
    return store.write(() => {
      const instrument = findInstrument(store, id);
      // The worker may have died between storing the instrument and saying so.
      const stored = getOutcomes(store, runId).find((outcome) => outcome.id === id);
      return (
        stored ??
        (instrument
          ? logged(store, runId, recordFailure(store, instrument, { code: 'worker-died', message }))
          : null)
      );
    });
  },

  async 'update.settle'({ runId }, context) {
    const store = await writableStore(context);
    const settled = await settleFindings(store);
    if (settled.length > 0) store.write(() => settled.forEach((id) => withdrawDoubts(store, runId, id)));
    return null;
  },

  'update.end'({ runId, books }, context) {
    const store = context.store();
    return store.write(() => endRun(store, runId, books));
  },
};
