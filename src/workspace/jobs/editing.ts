import { summariseDay } from '../../engine';
import { InputError } from '../../engine/errors';
import { nameKey } from '../../text';
import { followRename, heldFormerNames } from '../books/dependants';
import { nameTaken } from '../instruments/add';
import { loadFitted } from '../instruments/load';
import { figuresOfHeld, revise } from '../instruments/revise';
import { toRow } from '../instruments/row';
import { cleanName } from '../names';
import { toPosition, withPosition } from '../position';
import { removeKeeping } from '../safety/removed';
import { findByName, getInstrument, saveAlertThreshold, saveName, saveState } from '../store/instruments';
import type { Store } from '../store/store';
import type { InstrumentId, InstrumentRow } from '../types';
import { writableStore, type Handlers, type JobContext, written } from './context';

function edit(id: InstrumentId, context: JobContext, change: (store: Store) => void): Promise<InstrumentRow> {
  return written(context, (store) => {
    change(store);
    return toRow(getInstrument(store, id));
  });
}

export const editingJobs = {
  'instrument.rename': ({ id, name }, context) =>
    edit(id, context, (store) => {
      const clean = cleanName(name);
      const holder = findByName(store, clean);
      if (holder && holder.id !== id) throw nameTaken(holder.name);
      const held = heldFormerNames(store).get(nameKey(clean));
      if (held && held.id !== id) throw held.refusal;
      const former = getInstrument(store, id).name;
      saveName(store, id, clean);
      followRename(store, id, former, clean);
    }),

  'instrument.setAlertThreshold': ({ id, threshold }, context) =>
    edit(id, context, (store) => {
      if (threshold !== null && !(Number.isFinite(threshold) && threshold > 0))
        throw new InputError(
          'bad-threshold',
          `The alert threshold must be a number above 0, not ${threshold}.`,
        );
      saveAlertThreshold(store, id, threshold);
    }),

  async 'instrument.setPosition'({ id, position: holding }, context) {
    const store = await writableStore(context);
    return revise(store, id, async (instrument) => {
      const { posterior, series } = loadFitted(store, id);
      const position = holding && toPosition(holding, series);
      const summary = {
        ...instrument.summary,
        ...figuresOfHeld(summariseDay(posterior, series, withPosition(position)).held),
      };
      return () => {
        saveState(store, id, { ...getInstrument(store, id), position, summary });
        return toRow(getInstrument(store, id));
      };
    });
  },

  'instrument.remove': ({ id }, context) =>
    written(context, (store) => ({ removedId: removeKeeping(store, 'instrument', id) })),
} satisfies Partial<Handlers>;
