import { describePosterior, volatilityHistory } from '../../engine';
import { optionsOf } from '../../engine/options';
import { workspaceMarket } from '../books/market';
import { answer } from '../instruments/answers';
import { listCurrent } from '../instruments/current';
import { describeFit, describeInstrument, loadFitted } from '../instruments/load';
import { lastReplacement } from '../instruments/replaced';
import { toRow } from '../instruments/row';
import { readSource } from '../sources/reading';
import { getInstrument } from '../store/instruments';
import { getLedger } from '../store/ledger';
import { listReports } from '../store/reports';
import { listRuns } from '../store/runs';
import type { InstrumentId } from '../types';
import type { Handlers, HandlersOf } from './context';

const RUNS_SHOWN = 50;

export const viewingJobs = {
  'workspace.revision': (_, { store }) => store().revision(),
  'instrument.list': (_, { store }) => listCurrent(store()).map((instrument) => toRow(instrument)),
  'instrument.detail': ({ id }, { store }) => ({
    ...describeInstrument(loadFitted(store(), id)),
    replaced: lastReplacement(store(), id),
  }),
  'instrument.ledger': ({ id }, { store }) => getLedger(store(), id),
  'runs.list': ({ limit = RUNS_SHOWN }, { store }) => listRuns(store(), limit),
  'reports.list': ({ limit = RUNS_SHOWN }, { store }) => listReports(store(), limit),

  'instrument.stale'({ ids }, { store }) {
    const wanted = ids && new Set(ids);
    return listCurrent(store())
      .filter(({ id }) => wanted?.has(id) ?? true)
      .map((instrument) => toRow(instrument))
      .flatMap(({ name, status, statusReason }) =>
        status === 'stale' ? { name, message: statusReason ?? '' } : [],
      );
  },

  'instrument.forecast'({ id }, { store }) {
    const fitted = loadFitted(store(), id);
    const { posterior, series } = fitted;
    return { fit: describeFit(fitted), series, history: volatilityHistory(posterior, series) };
  },

  async 'instrument.neighbours'({ id }, { store }) {
    const { source, selection } = getInstrument(store(), id);
    if (source.kind === 'sample') return [];
    const { series } = await readSource(source).whole({ ...source.readOptions, selection });
    return series.map(({ name }) => name).filter((name) => name !== source.seriesName);
  },

  'instrument.posterior'({ id }, { store }) {
    const { posterior, series } = loadFitted(store(), id);
    return describePosterior(posterior, series);
  },
} satisfies Partial<Handlers>;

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
