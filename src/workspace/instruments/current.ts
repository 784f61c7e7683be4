import { FitError, InputError } from '../../engine/errors';
import { isDamageOfOne } from '../store/histories';
import { listInstruments, saveSummary, type StoredInstrument } from '../store/instruments';
import type { Store } from '../store/store';
import { loadFitted } from './load';

/**
 * Every instrument, with the figures that its own page shows. Those of an earlier release's `auto` are calculated
 * at the first listing and kept. Its posterior and its ledger wait for the next update.
 */
export function listCurrent(store: Store): StoredInstrument[] {
  const instruments = listInstruments(store);
  const renewed = instruments.flatMap((each) => (each.summary.isOutdated ? renew(store, each) : []));
  if (renewed.length === 0) return instruments;
  store.write(() => renewed.forEach((each) => saveSummary(store, each)));
  return listInstruments(store);
}

/** A damaged instrument keeps its row, and says what is wrong when it is opened. */
function renew(store: Store, instrument: StoredInstrument): StoredInstrument[] {
  try {
    const { summary } = loadFitted(store, instrument).instrument;
    return [{ ...instrument, summary: { ...summary, isOutdated: undefined } }];
  } catch (error) {
    if (isDamageOfOne(error) || error instanceof InputError || error instanceof FitError) return [];
    throw error;
  }
}
