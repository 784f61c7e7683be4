import { summarise } from '../../engine';
import { isOutdated, upToDate } from '../../engine/inference/outdated';
import { INPUT_NAMES } from '../../engine/observations';
import type { Fit } from '../../engine/summary/types';
import type { Posterior, ReturnSeries } from '../../engine/types';
import { selectionMatching, toReturns } from '../../imports/returns';
import type { ImportedSeries } from '../../imports/types';
import { getHistory, getPosterior } from '../store/histories';
import { getInstrument, type StoredInstrument } from '../store/instruments';
import type { Store } from '../store/store';
import type { InstrumentDetail, InstrumentId } from '../types';
import { buildRevision, recentVolatilities } from './revise';
import { toRow } from './row';

export interface Fitted {
  instrument: StoredInstrument;
  /** Everything that the file has ever held, before the selection. */
  history: ImportedSeries;
  series: ReturnSeries;
  posterior: Posterior;
  /** What is stored is an earlier release's `auto`, and this posterior stands in for it. */
  isReplaced?: true;
}

/** Give the instrument in place of its id where it is at hand, and a change since is caught by its revision. */
export function loadFitted(store: Store, which: InstrumentId | StoredInstrument): Fitted {
  const { instrument, history, posterior } = store.read(() => {
    const instrument = typeof which === 'number' ? getInstrument(store, which) : which;
    const { id, name } = instrument;
    return { instrument, history: getHistory(store, id, name), posterior: getPosterior(store, id, name) };
  });
  const fitted = withSeries({ instrument, history, posterior });
  return isOutdated(posterior) ? refitted(fitted) : fitted;
}

function withSeries({ instrument, history, posterior }: Omit<Fitted, 'series'>): Fitted {
  const series = toReturns(history, instrument.selection);
  if (series.values.length === posterior.count) return { instrument, history, posterior, series };
  // A posterior of format 1 has counted the days with no trading.
  const selection = selectionMatching(history, instrument.selection, posterior.count);
  return {
    instrument: { ...instrument, selection },
    history,
    posterior,
    series: toReturns(history, selection),
  };
}

/** An earlier release's `auto` is fitted again as it is read. The next update stores the new fit. */
function refitted({ instrument, history, series, posterior: outdated }: Fitted): Fitted {
  const posterior = upToDate(outdated, series);
  const earlierVolatilities = recentVolatilities(posterior, series);
  const { state } = buildRevision({
    state: instrument,
    history,
    series,
    posterior,
    earlierRows: [],
    earlierVolatilities,
  });
  const summary = { ...instrument.summary, ...state.summary };
  return { instrument: { ...instrument, summary }, history, series, posterior, isReplaced: true };
}

/** The fit, with the warnings about its data beside its own. */
export function describeFit({ instrument, posterior, series }: Fitted): Fit {
  return { ...summarise(posterior, series), warnings: instrument.summary.warnings };
}

export function describeInstrument(fitted: Fitted): InstrumentDetail {
  const { instrument, history } = fitted;
  const { inputs } = toReturns(history);
  return {
    row: toRow(instrument),
    fit: describeFit(fitted),
    options: instrument.options,
    selection: instrument.selection,
    available: { from: history.dates?.[0] ?? null, to: history.dates?.at(-1) ?? null },
    inputs: INPUT_NAMES.filter((name) => inputs?.[name]),
  };
}
