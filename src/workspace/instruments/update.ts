import type { Strategy } from '../../engine/types';
import type { ImportWarning } from '../../imports/types';
import { plural } from '../../text';
import { getInstrument, saveCheck, type Instrument } from '../store/instruments';
import type { Store } from '../store/store';
import type { UpdateOutcome } from '../types';
import { advance, type Advance } from './advance';
import { thresholdAlert } from './alert';
import { loadFitted } from './load';
import { mergeReading } from './merge-reading';
import type { Reading } from './reading';
import { saveRevision } from './revise';

/** An update that is worked out, and stores itself when called inside a write. */
export type PreparedUpdate = () => UpdateOutcome;

export async function prepareUpdate(
  store: Store,
  instrument: Instrument,
  reading: Reading,
  strategy: Strategy,
): Promise<PreparedUpdate> {
  const { fingerprint } = reading;
  const unchanged = (): UpdateOutcome => {
    saveCheck(store, instrument.id, { fingerprint, failure: null });
    return outcome(instrument, 'unchanged', 'Nothing new.');
  };
  const endsEarly = Boolean(instrument.selection.to);
  if (fingerprint === instrument.fingerprint && !endsEarly) return unchanged;

  const before = loadFitted(store, instrument.id);
  const { merge, source } = await mergeReading(before.history, instrument.source, reading);
  if (!merge.changed && !endsEarly && merge.notes.length === 0) return unchanged;

  const step = advance(before, merge, { source, fingerprint }, strategy);
  return () => {
    saveRevision(store, instrument.id, step.revision);
    return describeStep(instrument, step);
  };
}

/** Keeps the last good state, and records the cause beside it. */
export function recordFailure(store: Store, instrument: Instrument, message: string): UpdateOutcome {
  const repeated = getInstrument(store, instrument.id).failure === message;
  saveCheck(store, instrument.id, { fingerprint: instrument.fingerprint, failure: message });
  return { ...outcome(instrument, 'failed', message), repeated };
}

function outcome({ id, name }: Instrument, result: UpdateOutcome['result'], message: string): UpdateOutcome {
  return { id, name, result, newDays: 0, message, alert: null, repeated: false };
}

function describeStep(
  instrument: Instrument,
  { revision, newDays, refitted, notes }: Advance,
): UpdateOutcome {
  const { lastDate, converged } = revision.state.summary;
  const sentences = [
    newDays > 0 ? `${plural(newDays, 'new day')}${lastDate ? `, to ${lastDate}` : ''}.` : 'No new days.',
    ...notes,
    ...newDoubts(instrument.summary.warnings, revision.state.summary.warnings),
    ...(refitted ? ['Fitted again on the corrected history.'] : []),
    ...(converged ? [] : ['The fit did not converge.']),
  ];
  const result = refitted ? 'refitted' : newDays > 0 || notes.length > 0 ? 'updated' : 'unchanged';
  return {
    ...outcome(instrument, result, sentences.join(' ')),
    newDays,
    alert: thresholdAlert(instrument, revision),
  };
}

/** A likely split or spike that this update brought in needs the user's decision, so the log tells of it. */
function newDoubts(before: ImportWarning[], after: ImportWarning[]): string[] {
  const known = new Set(before.map(({ correction }) => correction?.date));
  return after
    .filter(({ correction }) => correction && !known.has(correction.date))
    .map(({ message }) => message);
}
