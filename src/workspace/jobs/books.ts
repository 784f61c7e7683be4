import { correlationTile } from '../../engine/portfolio/tile';
import { addBooks, addExample, addFirm, heldPositions, previewBooks } from '../books/add';
import { dropAlertsOf } from '../books/alerts';
import { changeBook } from '../books/change';
import { dependantsOfBook, dependantsOfInstruments } from '../books/dependants';
import { listDesks } from '../books/desks';
import { changeMappings, describeMappings, undoMappings } from '../books/mappings';
import type { OpenBook } from '../books/open-book';
import { bookLedger } from '../books/record/ledger';
import { explainDay, signRun } from '../books/record/remarks';
import { refreshBook, saveCheck } from '../books/refresh';
import { progressOf, type SlowContext } from '../books/revise';
import { keepTest, listTests, removeTest } from '../books/stress-tests';
import type { BookId } from '../books/types';
import { bookGroups, bookRows, describeBook, openStoredBook } from '../books/view';
import { removeKeeping } from '../safety/removed';
import { getBook } from '../store/books';
import { type Handlers, type HandlersOf, written, writableStore } from './context';

const HEDGES_SHOWN = 5;

/** With its correlations fitted. */
function ready(id: BookId, context: SlowContext): OpenBook {
  const progress = progressOf(context);
  const open = openStoredBook(context.store(), id, (fraction) => progress(fraction / 2));
  open.prepared((fraction) => progress((1 + fraction) / 2));
  return open;
}

export const bookJobs: HandlersOf<'book'> & Handlers<'instrument.dependants'> = {
  'book.preview': (request, { store }) => previewBooks(store(), request),
  'book.heldPositions': (_, { store }) => heldPositions(store()),
  'book.add': async (request, context) => bookRows(context.store(), await addBooks(context, request)),
  'book.addExample': async (_, context) => bookRows(context.store(), [await addExample(context)])[0],
  'book.addFirm': async (request, context) => bookRows(context.store(), [await addFirm(context, request)])[0],
  'book.refresh': ({ id, pass }, context) => refreshBook(context, id, pass),

  async 'book.set'({ id, ...changes }, context) {
    await changeBook(context, id, changes);
    return bookRows(context.store(), [id])[0];
  },

  'book.fail'({ id, message }, context) {
    const store = context.store();
    return store.write(() => {
      const book = getBook(store, id);
      return saveCheck(store, book, { ...book.checked, failure: message });
    });
  },

  'book.remove': ({ id }, context) =>
    written(context, (store) => {
      dropAlertsOf(store, id);
      return { removedId: removeKeeping(store, 'book', id) };
    }),

  'book.sign': (signing, context) => written(context, (store) => signRun(store, signing)),

  'book.explain': (request, context) =>
    written(context, (store) => explainDay(store, request)).then(() => null),

  'book.dependants': ({ id }, { store }) => dependantsOfBook(store(), id),
  'instrument.dependants': ({ ids }, { store }) => dependantsOfInstruments(store(), ids),

  'book.list': (_, { store }) => bookRows(store()),
  'book.groups': (_, { store }) => bookGroups(store()),
  'book.desks': ({ id, asOf, revision }, { store }) => listDesks(store(), id, asOf, revision),
  'book.detail': ({ id, asOf, revision }, { store }) => describeBook(store(), id, asOf, revision),
  'book.ledger': ({ id, asOf }, { store }) => bookLedger(store(), id, asOf),

  'book.risk': ({ id, request }, context) => ready(id, context).prepared().risk(request).risk,
  'book.correlations': ({ id, mostBlocks, view }, context) =>
    correlationTile(ready(id, context).correlations(), mostBlocks, view),
  'book.pair': ({ id, first, second }, context) =>
    ready(id, context).including([first, second]).pair(first, second),
  'book.scenario': ({ id, scenario }, context) => ready(id, context).scenario(scenario),
  'book.trade': ({ id, trades }, context) => ready(id, context).tryTrade(trades),
  'book.allocate': ({ id, request }, context) => ready(id, context).prepared().allocate(request),
  'book.backtest': ({ id, start }, context) =>
    openStoredBook(context.store(), id).backtest({ start, onProgress: progressOf(context) }),

  'book.hedges'({ id }, context) {
    const open = ready(id, context);
    return open.including(open.market.names, progressOf(context)).hedges(HEDGES_SHOWN);
  },
};

export const stressJobs: HandlersOf<'stress'> = {
  'stress.list': (_, { store }) => listTests(store()),
  'stress.keep': (request, context) => keepTest(context, request),
  'stress.remove': (request, context) => removeTest(context, request),
};

export const mappingJobs: HandlersOf<'mapping'> = {
  'mapping.list': (_, { store }) => describeMappings(store()),

  async 'mapping.change'(changes, context) {
    const store = await writableStore(context);
    store.write(() => changeMappings(store, changes));
    return describeMappings(store);
  },

  async 'mapping.undo'(_, context) {
    const store = await writableStore(context);
    store.write(() => undoMappings(store));
    return describeMappings(store);
  },
};
