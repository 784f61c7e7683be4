import { InputError } from '../../engine/errors';
import type { Strategy } from '../../engine/types';
import type { ImportedSeries, ImportResult, ImportWarning } from '../../imports/types';
import { mergeHistory, type Merge } from '../merge';
import { plural } from '../plural';
import { findSeries } from '../sources';
import { getInstrument, saveCheck, type Instrument } from '../store/instruments';
import type { Store } from '../store/store';
import type { Source, UpdateOutcome } from '../types';
import { advance, type Advance } from './advance';
import { thresholdAlert } from './alert';
import { loadFitted } from './load';
import type { Reading } from './reading';
import { saveRevision } from './revise';

/** So many shared days that agree show that a series under a new name is still the same instrument. */
const DAYS_THAT_IDENTIFY = 3;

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

  const content = await reading.content();
  const before = loadFitted(store, instrument.id);
  const { merge, source } = mergeSource(before.history, instrument.source, content, reading.label);
  if (!merge.changed && !endsEarly) return unchanged;

  const step = advance(before, merge, { source, fingerprint }, strategy);
  return () => {
    saveRevision(store, instrument.id, step.revision);
    return describeStep(instrument, step);
  };
}

/** Finds the instrument in the file and merges it. A file's only series may change its name. */
function mergeSource(
  stored: ImportedSeries,
  source: Source,
  content: ImportResult,
  label: string,
): { merge: Merge; source: Source } {
  const [first] = content.series;
  if (source.kind === 'sample') return { merge: mergeHistory(stored, first, label), source };
  const renamed =
    content.series.length === 1 && content.refused.length === 0 && first.name !== source.seriesName;
  const series = renamed ? first : findSeries(content, source.seriesName, label);
  const merge = mergeHistory(stored, series, label);
  if (renamed && merge.sharedDays < DAYS_THAT_IDENTIFY) {
    throw new InputError(
      'other-instrument',
      `${label} now holds "${first.name}" and not "${source.seriesName}", so it may be of another instrument. ` +
        'Put the right file back, or link the instrument again.',
    );
  }
  return {
    merge,
    source: {
      ...source,
      seriesName: series.name,
      readOptions: { ...content.choices, ...source.readOptions },
    },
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
