import { toFailure } from '../failure';
import { fitNewInstrument, freeName, storeNewInstrument } from '../instruments/add';
import { readSource, sourceReader } from '../instruments/reading';
import { toRow } from '../instruments/row';
import { proposedName } from '../names';
import { hasEverHeldAnInstrument, listInstruments } from '../store/instruments';
import type { NewInstrument } from '../types';
import { writableStore, type Handlers } from './context';

export const addingJobs: Handlers<'add.batch' | 'workspace.open'> = {
  async 'add.batch'(requests, context) {
    const store = context.store();
    store.verify();
    const read = sourceReader();
    for (const request of requests) {
      try {
        // Before the fit as well, so that a name that is taken is refused at once.
        freeName(store, request);
        const revision = await fitNewInstrument(request, read(request.source));
        await context.commit();
        const row = store.write(() => storeNewInstrument(store, request, revision));
        context.progress({ name: row.name, row });
      } catch (error) {
        const failure = toFailure(error);
        if (failure.name === 'WorkError') throw error;
        context.progress({ name: proposedName(request), error: failure });
      }
      context.committed();
    }
    return null;
  },

  async 'workspace.open'(_, context) {
    const store = await writableStore(context);
    if (!hasEverHeldAnInstrument(store)) {
      const request: NewInstrument = { source: { kind: 'sample' } };
      const revision = await fitNewInstrument(request, readSource(request.source));
      store.write(() => hasEverHeldAnInstrument(store) || storeNewInstrument(store, request, revision));
    }
    return listInstruments(store).map((instrument) => toRow(instrument));
  },
};
