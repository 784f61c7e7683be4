import { computeRisk, snapshot, summarise, volatilityHistory } from '../../engine';
import type { Posterior, ReturnSeries } from '../../engine/types';
import type { ImportedSeries } from '../../imports/types';
import { dataWarnings } from '../data-warnings';
import { saveHistory, savePosterior } from '../store/histories';
import {
  getInstrument,
  saveState,
  type Instrument,
  type InstrumentState,
  type Summary,
} from '../store/instruments';
import { appendLedger } from '../store/ledger';
import type { Store } from '../store/store';
import type { InstrumentId, LedgerRow, Position } from '../types';

const SPARKLINE_DAYS = 60;

/** A new state of an instrument, worked out and ready to store. */
export interface Revision {
  state: InstrumentState;
  history: ImportedSeries;
  posterior: Posterior;
  ledger: LedgerRow[];
}

interface Parts extends Omit<Revision, 'state'> {
  state: Omit<InstrumentState, 'summary'>;
  series: ReturnSeries;
  /** The next-day volatilities forecast before the first of the ledger rows. */
  earlierVolatilities: number[];
}

export function buildRevision({
  state,
  history,
  series,
  posterior,
  ledger,
  earlierVolatilities,
}: Parts): Revision {
  const fit = summarise(posterior, series);
  const summary: Summary = {
    model: fit.model,
    lastDate: fit.series.lastDate,
    daysPerYear: fit.forecast.daysPerYear,
    volatility: fit.forecast.days[0].volatility,
    sparkline: [...earlierVolatilities, ...ledger.map((row) => row.volatility.mean)].slice(-SPARKLINE_DAYS),
    risk: fit.risk,
    positionRisk: positionRisk(posterior, series, state.position),
    converged: fit.converged,
    warnings: [...fit.warnings, ...dataWarnings(history, state.selection)],
  };
  return { state: { ...state, summary }, history, posterior, ledger };
}

/** For a posterior that no earlier one leads up to. */
export function revisionFromFit(parts: Omit<Parts, 'ledger' | 'earlierVolatilities'>): Revision {
  return buildRevision({
    ...parts,
    ledger: [ledgerRow(parts.posterior, parts.series)],
    earlierVolatilities: volatilityHistory(parts.posterior, parts.series).mean,
  });
}

export function ledgerRow(posterior: Posterior, series: ReturnSeries): LedgerRow {
  const day = snapshot(posterior, series);
  return { ...day, asOf: day.asOf ?? `#${posterior.count}`, model: posterior.model };
}

export function positionRisk(
  posterior: Posterior,
  series: ReturnSeries,
  position: Position | null,
): Summary['positionRisk'] {
  if (!position) return null;
  const request = { horizons: [1], levels: [0.99], side: position.side, position: position.value };
  return computeRisk(posterior, series, request)[0].money;
}

export function saveFigures(store: Store, id: InstrumentId, revision: Revision): void {
  saveHistory(store, id, revision.history);
  savePosterior(store, id, revision.posterior);
  appendLedger(store, id, revision.ledger);
}

export function saveRevision(store: Store, id: InstrumentId, revision: Revision): void {
  saveState(store, id, revision.state);
  saveFigures(store, id, revision);
}

/**
 * Works out a change with no lock held, and stores it only if the instrument is still as it was read.
 * If another process got in first, the work is done again on top of what that stored.
 */
export async function revise<Result>(
  store: Store,
  id: InstrumentId,
  prepare: (instrument: Instrument) => Promise<() => Result>,
): Promise<Result> {
  for (;;) {
    const instrument = getInstrument(store, id);
    const save = await prepare(instrument);
    const saved = store.write(
      () => getInstrument(store, id).revision === instrument.revision && { result: save() },
    );
    if (saved) return saved.result;
  }
}
