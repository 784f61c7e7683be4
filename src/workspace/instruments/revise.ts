import { optionsOf, snapshot, summariseDay } from '../../engine';
import { lastMeanVolatilities } from '../../engine/forecast/history';
import type { HeldRisk } from '../../engine/risk/types';
import type { DaySnapshot } from '../../engine/summary/types';
import type { Posterior, ReturnSeries } from '../../engine/types';
import { assessFit } from '../../findings/assess';
import { fitHistory, type FitControl } from '../../findings/fit';
import type { ImportedSeries, Selection } from '../../imports/types';
import { dueDates } from '../calendar';
import { withPosition } from '../position';
import { saveHistory, savePosterior } from '../store/histories';
import {
  getInstrument,
  revisionOf,
  saveState,
  type StoredInstrument,
  type InstrumentState,
  type Summary,
} from '../store/instruments';
import { appendLedger } from '../store/ledger';
import type { Store } from '../store/store';
import type { InstrumentId, LedgerRow } from '../types';

const SPARKLINE_DAYS = 60;

/** A new state of an instrument, calculated and ready to store. */
export interface Revision {
  state: InstrumentState;
  history: ImportedSeries;
  posterior: Posterior;
  ledger: LedgerRow[];
}

/** With the summary until now, if there is one: what was accepted of its findings still holds. */
export type Draft = Omit<InstrumentState, 'summary'> & { summary?: Summary };

interface Parts extends Pick<Revision, 'history' | 'posterior'> {
  state: Draft;
  /** The posterior follows from the stored one by new days alone. */
  isUpdate?: boolean;
  series: ReturnSeries;
  /** The days that were taken in on the way to the posterior's last. */
  earlierRows: LedgerRow[];
  /** The next-day volatilities that were forecast before those days. */
  earlierVolatilities: number[];
}

export function buildRevision({
  state,
  history,
  series,
  posterior,
  earlierRows,
  earlierVolatilities,
  isUpdate,
}: Parts): Revision {
  const { choice, daysPerYear, warnings, held, ...lastDay } = summariseDay(
    posterior,
    series,
    withPosition(state.position),
  );
  const { asOf, converged, volatility, risk } = lastDay;
  const ledger = [...earlierRows, toLedgerRow(lastDay, posterior, series)];
  const dataEnd = endBeyond(history, state.selection);
  const summary: Summary = {
    model: posterior.model,
    choice: choice ?? undefined,
    levelUnit: series.levelUnit,
    lastDate: asOf,
    daysPerYear,
    volatility,
    sparkline: toSparkline(earlierVolatilities.concat(ledger.map((row) => row.volatility.mean))),
    risk,
    ...figuresOfHeld(held),
    converged,
    due: dueDates(series, history),
    dataEnd,
    fault: state.failure ? state.summary?.fault : undefined,
    ...assessFit({
      history,
      selection: state.selection,
      series,
      posterior,
      warnings,
      earlier: state.summary,
      isUpdate,
    }),
  };
  const revision = { state: { ...state, summary }, history, posterior, ledger };
  return dataEnd ? unrecorded(revision) : revision;
}

/** The history's last date, if the selection's end date cuts it off. */
function endBeyond({ dates }: ImportedSeries, { to }: Selection): string | undefined {
  const end = dates?.at(-1);
  return to && end && to < end ? end : undefined;
}

/** For a forecast that is on trial. It gets its ledger row only if an update carries on from it. */
export function unrecorded({ state, ledger, ...rest }: Revision): Revision {
  const rows = state.summary.isUnrecorded ? ledger : ledger.slice(0, -1);
  return { ...rest, state: { ...state, summary: { ...state.summary, isUnrecorded: true } }, ledger: rows };
}

/** Fits the history as the state's options and selection say, with no earlier posterior to lead up to it. */
export function fitRevision(state: Draft, history: ImportedSeries, control?: FitControl): Revision {
  const { series, posterior } = fitHistory(history, state.selection, state.options, control);
  return buildRevision({
    state: { ...state, options: optionsOf(posterior) },
    history,
    series,
    posterior: state.summary ? { ...posterior, step: 'refit' } : posterior,
    earlierRows: [],
    earlierVolatilities: recentVolatilities(posterior, series),
  });
}

export const ledgerRow = (posterior: Posterior, series: ReturnSeries): LedgerRow =>
  toLedgerRow(snapshot(posterior, series), posterior, series);

function toLedgerRow(day: DaySnapshot, { count, model }: Posterior, { levelUnit }: ReturnSeries): LedgerRow {
  return { ...day, asOf: day.asOf ?? `#${count}`, model, ...(levelUnit && { levelUnit }) };
}

export function figuresOfHeld(risk: HeldRisk): Pick<Summary, 'positionRisk' | 'heldRisk'> {
  const held = risk.share ?? risk;
  return { positionRisk: risk.money, heldRisk: { var: held.var, es: held.es } };
}

export const recentVolatilities = (posterior: Posterior, series: ReturnSeries): number[] =>
  lastMeanVolatilities(posterior, series, SPARKLINE_DAYS);

/** Only the last two are read as numbers. The others are drawn, and short ones keep a long list light. */
function toSparkline(volatilities: number[]): number[] {
  const recent = volatilities.slice(-SPARKLINE_DAYS);
  return recent.map((value, i) => (i < recent.length - 2 ? Number(value.toPrecision(4)) : value));
}

export function saveFigures(
  store: Store,
  id: InstrumentId,
  revision: Revision,
  stored?: ImportedSeries,
): void {
  saveHistory(store, id, revision.history, stored);
  savePosterior(store, id, revision.posterior);
  appendLedger(store, id, revision.ledger);
}

/** Give the `stored` history where it is at hand, which spares writing what it shares with the new one. */
export function saveRevision(
  store: Store,
  id: InstrumentId,
  revision: Revision,
  stored?: ImportedSeries,
): void {
  saveState(store, id, revision.state);
  saveFigures(store, id, revision, stored);
}

/**
 * Calculates a change with no lock held, and stores it only if the instrument is still as it was read.
 * If another process got in first, the work is done again on top of what that stored.
 */
export async function revise<Result>(
  store: Store,
  id: InstrumentId,
  prepare: (instrument: StoredInstrument) => Promise<() => Result>,
): Promise<Result> {
  for (;;) {
    const instrument = getInstrument(store, id);
    const save = await prepare(instrument);
    const saved = store.write(() => revisionOf(store, id) === instrument.revision && { result: save() });
    if (saved) return saved.result;
  }
}
