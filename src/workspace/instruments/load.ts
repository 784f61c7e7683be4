import { summarise } from '../../engine';
import type { Fit } from '../../engine/summary/types';
import type { Posterior, ReturnSeries } from '../../engine/types';
import { toReturns } from '../../imports/returns';
import type { ImportedSeries } from '../../imports/types';
import { getHistory, getPosterior } from '../store/histories';
import { getInstrument, type Instrument } from '../store/instruments';
import type { Store } from '../store/store';
import type { InstrumentDetail, InstrumentId } from '../types';
import { toRow } from './row';

export interface Fitted {
  instrument: Instrument;
  /** Everything that the file has ever held, before the selection. */
  history: ImportedSeries;
  series: ReturnSeries;
  posterior: Posterior;
}

export function loadFitted(store: Store, id: InstrumentId): Fitted {
  return store.read(() => {
    const instrument = getInstrument(store, id);
    const history = getHistory(store, id, instrument.name);
    const posterior = getPosterior(store, id, instrument.name);
    return { instrument, history, posterior, series: toReturns(history, instrument.selection) };
  });
}

/** The fit, with the warnings about its data beside its own. */
export function describeFit({ instrument, posterior, series }: Fitted): Fit {
  return { ...summarise(posterior, series), warnings: instrument.summary.warnings };
}

export function describeInstrument(fitted: Fitted): InstrumentDetail {
  const { instrument, history } = fitted;
  return {
    row: toRow(instrument),
    fit: describeFit(fitted),
    options: instrument.options,
    selection: instrument.selection,
    available: { from: history.dates?.[0] ?? null, to: history.dates?.at(-1) ?? null },
  };
}
