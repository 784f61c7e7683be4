import type { Strategy } from '../../engine/types';
import { toFailure } from '../failure';
import { sourceReader } from '../instruments/reading';
import { revise } from '../instruments/revise';
import { prepareUpdate, recordFailure, type PreparedUpdate } from '../instruments/update';
import { findInstrument, listInstruments, type Instrument } from '../store/instruments';
import { beginRun, endRun, getOutcomes, logOutcome } from '../store/runs';
import type { Store } from '../store/store';
import type { UpdateOutcome } from '../types';
import { writableStore, type HandlersOf } from './context';

/** Whatever is wrong with the file or the fit fails this instrument alone. */
async function prepareOrFail(
  store: Store,
  instrument: Instrument,
  read: ReturnType<typeof sourceReader>,
  strategy: Strategy,
): Promise<PreparedUpdate> {
  try {
    return await prepareUpdate(store, instrument, read(instrument.source), strategy);
  } catch (error) {
    const { code, message } = toFailure(error);
    if (code.startsWith('workspace-')) throw error;
    return () => recordFailure(store, instrument, message);
  }
}

/** In the same write as the instrument, so the log is true whenever the run is cut off. */
function logged(store: Store, runId: number, outcome: UpdateOutcome): UpdateOutcome {
  logOutcome(store, runId, outcome);
  return outcome;
}

function nullIfRemoved(error: unknown): null {
  if (toFailure(error).code === 'no-instrument') return null;
  throw error;
}

export const updatingJobs: HandlersOf<'update'> = {
  async 'update.begin'({ trigger, ids }, context) {
    const store = await writableStore(context);
    const wanted = ids && new Set(ids);
    const instruments = listInstruments(store)
      .filter(({ id }) => wanted?.has(id) ?? true)
      .map(({ id, source }) => ({ id, source }));
    return { runId: store.write(() => beginRun(store, trigger)), instruments };
  },

  async 'update.batch'({ runId, ids, strategy }, context) {
    const store = context.store();
    const read = sourceReader();
    for (const id of ids) {
      const outcome = await revise(store, id, async (instrument) => {
        const save = await prepareOrFail(store, instrument, read, strategy);
        await context.commit();
        return () => logged(store, runId, save());
      }).catch(nullIfRemoved);
      context.progress(outcome);
      context.committed();
    }
    return null;
  },

  'update.fail'({ id, runId, message }, context) {
    const store = context.store();
    return store.write(() => {
      const instrument = findInstrument(store, id);
      // The worker may have died between storing the instrument and saying so.
      const stored = getOutcomes(store, runId).find((outcome) => outcome.id === id);
      return stored ?? (instrument ? logged(store, runId, recordFailure(store, instrument, message)) : null);
    });
  },

  'update.end'({ runId }, context) {
    const store = context.store();
    return store.write(() => endRun(store, runId));
  },
};
