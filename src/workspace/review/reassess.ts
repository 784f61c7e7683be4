import { summarise } from '../../engine';
import { assessFit } from '../../findings/assess';
import type { Review } from '../../findings/types';
import { loadFitted, type Fitted } from '../instruments/load';
import { revise } from '../instruments/revise';
import { getInstrument, saveState } from '../store/instruments';
import type { Store } from '../store/store';
import type { InstrumentId } from '../types';

const NOTHING_YET: Review = { accepted: [], marketDays: [], hasLoneMove: false };

export const reviewOf = ({ instrument }: Fitted): Review => instrument.summary.review ?? NOTHING_YET;

/** Judges an instrument's findings again, after a change to what is remembered of them. Its figures stay. */
export function reassess(store: Store, id: InstrumentId, change: (fitted: Fitted) => Review): Promise<void> {
  return revise(store, id, async () => {
    const fitted = loadFitted(store, id);
    const { instrument, history, series, posterior } = fitted;
    const assessed = assessFit({
      history,
      selection: instrument.selection,
      series,
      posterior,
      warnings: summarise(posterior, series, 1).warnings,
      earlier: { review: change(fitted) },
    });
    return () =>
      saveState(store, id, { ...getInstrument(store, id), summary: { ...instrument.summary, ...assessed } });
  });
}
