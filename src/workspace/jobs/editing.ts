import { InputError } from '../../engine/errors';
import { nameTaken } from '../instruments/add';
import { loadFitted } from '../instruments/load';
import { positionRisk, revise } from '../instruments/revise';
import { toRow } from '../instruments/row';
import { cleanName } from '../names';
import {
  deleteInstrument,
  findByName,
  getInstrument,
  saveAlertThreshold,
  saveName,
  saveState,
} from '../store/instruments';
import type { Store } from '../store/store';
import type { InstrumentId, InstrumentRow } from '../types';
import { writableStore, type Handlers, type JobContext } from './context';

async function edit(
  id: InstrumentId,
  context: JobContext,
  change: (store: Store) => void,
): Promise<InstrumentRow> {
  const store = await writableStore(context);
  return store.write(() => {
    change(store);
    return toRow(getInstrument(store, id));
  });
}

function requirePositive(value: number, code: string, what: string): void {
  if (!(Number.isFinite(value) && value > 0))
    throw new InputError(code, `${what} must be a number above 0, not ${value}.`);
}

export const editingJobs = {
  'instrument.rename': ({ id, name }, context) =>
    edit(id, context, (store) => {
      const clean = cleanName(name);
      const holder = findByName(store, clean);
      if (holder && holder.id !== id) throw nameTaken(holder.name);
      saveName(store, id, clean);
    }),

  'instrument.setAlertThreshold': ({ id, threshold }, context) =>
    edit(id, context, (store) => {
      if (threshold !== null) requirePositive(threshold, 'bad-threshold', 'The alert threshold');
      saveAlertThreshold(store, id, threshold);
    }),

  async 'instrument.setPosition'({ id, position }, context) {
    if (position) requirePositive(position.value, 'bad-position', "A position's value, long or short,");
    const store = await writableStore(context);
    return revise(store, id, async (instrument) => {
      const { posterior, series } = loadFitted(store, id);
      const summary = { ...instrument.summary, positionRisk: positionRisk(posterior, series, position) };
      return () => {
        saveState(store, id, { ...getInstrument(store, id), position, summary });
        return toRow(getInstrument(store, id));
      };
    });
  },

  async 'instrument.remove'({ id }, context) {
    const store = await writableStore(context);
    store.write(() => deleteInstrument(store, id));
    return null;
  },
} satisfies Partial<Handlers>;
