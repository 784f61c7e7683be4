// What a replacement of an instrument's history took away, kept so that it can be undone.
import { InputError } from '../../engine/errors';
import type { Posterior } from '../../engine/types';
import { toReturns } from '../../imports/returns';
import type { ImportedSeries } from '../../imports/types';
import { carryDecisions, type Decisions } from '../review/lapse';
import { saveAlertThreshold, type StoredInstrument, type InstrumentState } from '../store/instruments';
import type { Store } from '../store/store';
import type { InstrumentDetail, InstrumentId } from '../types';
import { decisionsOf, withDecisions } from './decided';
import type { Fitted } from './load';
import { buildRevision, fitRevision, saveRevision, unrecorded, type Revision } from './revise';

const MOST_KEPT = 5;

interface Replaced {
  instrument: StoredInstrument;
  history: ImportedSeries;
  posterior: Posterior;
  /** The decisions that still held for the new history. */
  carried: Decisions;
}

const NEWEST_FIRST = 'FROM replaced_histories WHERE instrument_id = ? ORDER BY id DESC';

/** Call it inside a write. */
export function keepReplaced(
  store: Store,
  { instrument, history, posterior }: Fitted,
  after: InstrumentState,
): void {
  const { id, source } = instrument;
  const kept = JSON.stringify({
    instrument,
    history,
    posterior,
    carried: decisionsOf(after),
  } satisfies Replaced);
  store.run(
    'INSERT INTO replaced_histories (instrument_id, replaced_at, path, kept) VALUES (?, ?, ?, ?)',
    ...[id, new Date().toISOString(), source.kind === 'file' ? source.path : null, kept],
  );
  store.run(
    `DELETE FROM replaced_histories WHERE id IN (SELECT id ${NEWEST_FIRST} LIMIT -1 OFFSET ${MOST_KEPT})`,
    id,
  );
}

export const lastReplacement = (store: Store, id: InstrumentId): InstrumentDetail['replaced'] =>
  store.all<{ at: string; path: string | null }>(
    `SELECT replaced_at AS at, path ${NEWEST_FIRST} LIMIT 1`,
    id,
  )[0];

function without<Item>(items: Item[], others: Item[]): Item[] {
  const keys = new Set(others.map((each) => JSON.stringify(each)));
  return items.filter((each) => !keys.has(JSON.stringify(each)));
}

/** The decisions of then, less those taken back since, and with those made since about values that both histories have. */
function restoredDecisions({ instrument, history, carried }: Replaced, now: Fitted): Decisions {
  const [then, current] = [decisionsOf(instrument), decisionsOf(now.instrument)];
  const holding = carryDecisions(now.history, history, current).decisions;
  const restore = <Kind extends 'corrections' | 'accepted'>(kind: Kind): Decisions[Kind][number][] => {
    type Decision = Decisions[Kind][number];
    const made = without<Decision>(holding[kind], carried[kind]);
    const kept = without<Decision>(then[kind], without<Decision>(carried[kind], current[kind]));
    return [...kept.filter(({ date }) => date === null || made.every((each) => each.date !== date)), ...made];
  };
  return { corrections: restore('corrections'), accepted: restore('accepted'), marketDays: then.marketDays };
}

const inputsOfFit = ({
  options,
  selection: { from, to, corrections = [], closesOnly },
}: InstrumentState): string =>
  JSON.stringify([options, from ?? null, to ?? null, corrections, closesOnly ?? false]);

/** The old posterior stands again, unless the model, the range or the corrections have been changed since. */
function restoredRevision(state: InstrumentState, { instrument, history, posterior }: Replaced): Revision {
  if (inputsOfFit(state) !== inputsOfFit(instrument)) return fitRevision(state, history);
  const { selection, summary } = instrument;
  return buildRevision({
    state: { ...state, selection },
    history,
    series: toReturns(history, selection),
    posterior,
    earlierRows: [],
    earlierVolatilities: summary.sparkline.slice(0, -1),
  });
}

/** Brings back the link and the prices from before the last replacement. The result stores them, inside a write. */
export function prepareUndo(store: Store, now: Fitted): () => void {
  const { id, name } = now.instrument;
  const row = store.all<{ id: number; kept: string }>(`SELECT id, kept ${NEWEST_FIRST} LIMIT 1`, id).at(0);
  if (!row)
    throw new InputError(
      'not-replaced',
      `The history of ${name} has not been replaced, or has been brought back already.`,
    );
  const replaced = store.parse<Replaced>(row.kept);
  const { source, changedAt, summary, alertThreshold } = replaced.instrument;
  const keepsUnit = summary.levelUnit === now.instrument.summary.levelUnit;
  const { position } = keepsUnit ? now.instrument : replaced.instrument;
  const state = { ...now.instrument, source, changedAt, position, fingerprint: null, failure: null };
  const restored = restoredRevision(withDecisions(state, restoredDecisions(replaced, now)), replaced);
  const revision = summary.isUnrecorded ? unrecorded(restored) : restored;
  return () => {
    saveRevision(store, id, revision);
    if (!keepsUnit) saveAlertThreshold(store, id, alertThreshold);
    store.run('DELETE FROM replaced_histories WHERE id = ?', row.id);
  };
}
