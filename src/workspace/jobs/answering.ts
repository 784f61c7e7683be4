import { optionsOf } from '../../engine/options';
import { workspaceMarket } from '../books/market';
import { answer } from '../instruments/answers';
import { describeInstrument, loadFitted } from '../instruments/load';
import { getLedger } from '../store/ledger';
import type { InstrumentId } from '../types';
import type { Handlers, HandlersOf } from './context';

/** What the commands `show` and `portfolio` read of the stored instruments. */
export const answeringJobs: Handlers<'instrument.answer'> & HandlersOf<'market'> = {
  'instrument.answer'({ id, questions }, context) {
    const store = context.store();
    const [fitted, ledger] = store.read(() => [loadFitted(store, id), getLedger(store, id)] as const);
    const { fit, ...detail } = describeInstrument(fitted);
    const answers = answer(fit, fitted, questions, ({ fraction }) => context.progress({ fraction }));
    return { ...detail, ...answers, ledger };
  },

  'market.names': (_, { store }) => workspaceMarket(store()).names,
  'market.load': (names, { store }) => workspaceMarket(store()).load(names),

  'market.until'({ names, to }, { store }) {
    const market = workspaceMarket(store());
    return names.map((name) => {
      const { history, posterior, instrument } = loadFitted(store(), market.idOf(name) as InstrumentId);
      const own = instrument.selection.to;
      const selection = { ...instrument.selection, to: own && own < to ? own : to };
      return { history, selection, options: optionsOf(posterior) };
    });
  },
};
