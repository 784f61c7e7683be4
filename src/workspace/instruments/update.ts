import { periodName } from '../../engine/calendar/periods';
import type { Message, Warning } from '../../engine/findings/types';
import { isWarning, messageOf } from '../../engine/findings/words';
import { isOutdated } from '../../engine/inference/outdated';
import type { Strategy } from '../../engine/types';
import { isMove } from '../../findings/acceptance';
import { plural } from '../../text';
import type { FileReading } from '../sources/reading';
import { checkHistory, getPosterior } from '../store/histories';
import {
  findInstrument,
  getInstrument,
  saveCheck,
  saveState,
  type StoredInstrument,
} from '../store/instruments';
import { lastLedgerDay } from '../store/ledger';
import { cutMessage } from '../store/runs';
import type { Store } from '../store/store';
import type { InstrumentId, UpdateOutcome } from '../types';
import { advance, type Advance } from './advance';
import { thresholdAlert } from './alert';
import { loadFitted } from './load';
import { mergeReading } from './merge-reading';
import { saveRevision } from './revise';

/** An update that is calculated, and stores itself when called inside a write. */
export type PreparedUpdate = () => UpdateOutcome;

export async function prepareUpdate(
  store: Store,
  instrument: StoredInstrument,
  reading: FileReading,
  strategy: Strategy,
): Promise<PreparedUpdate> {
  const { fingerprint } = reading;
  const unchanged = (): UpdateOutcome => {
    saveCheck(store, instrument.id, { fingerprint, failure: null });
    return outcome(instrument, 'unchanged', 'Nothing new.');
  };
  // A fit that ends early is carried on, and the figures of format 1 or of an outdated model are calculated once more.
  const { selection, summary } = instrument;
  const isWhole = !selection.to && !summary.isUnrecorded && summary.due !== undefined;
  const isSameFile = fingerprint === instrument.fingerprint;
  if (isSameFile && isWhole && !isOutdated(getPosterior(store, instrument.id, instrument.name))) {
    checkHistory(store, instrument.id, instrument.name);
    return unchanged;
  }

  const before = loadFitted(store, instrument);
  const { merge, source } = await mergeReading(before.history, instrument, reading);
  if (!merge.changed && merge.notes.length === 0 && isWhole && !before.isReplaced) return unchanged;

  const changes = { source, fingerprint, selection: { ...before.instrument.selection, to: null } };
  const step = advance(before, merge, changes, strategy, () => lastLedgerDay(store, instrument.id));
  if (before.isReplaced)
    step.notes.push("Fitted again with this version's Auto, whose credible intervals are wider.");
  return () => {
    saveRevision(store, instrument.id, step.revision, before.history);
    return describeStep(instrument, step);
  };
}

/** Keeps the last good state, and records the cause beside it. */
export function recordFailure(store: Store, instrument: StoredInstrument, cause: Message): UpdateOutcome {
  const { message, words } = cause;
  const current = getInstrument(store, instrument.id);
  const repeated = current.failure === message;
  if (cause.dates?.length && current.summary.fault?.message !== message) {
    const fault: Warning = { ...messageOf(cause), severity: 'warning' };
    saveState(store, instrument.id, { ...current, summary: { ...current.summary, fault } });
  }
  saveCheck(store, instrument.id, { fingerprint: instrument.fingerprint, failure: message });
  return { ...outcome(instrument, 'failed', message), ...(words && { words }), repeated };
}

function outcome(
  { id, name }: StoredInstrument,
  result: UpdateOutcome['result'],
  message: string,
): UpdateOutcome {
  return { id, name, result, newDays: 0, message, alert: null, repeated: false };
}

function describeStep(
  instrument: StoredInstrument,
  { revision, newDays, refitted, notes }: Advance,
): UpdateOutcome {
  const { lastDate, converged, daysPerYear } = revision.state.summary;
  const newPeriod = `new ${periodName(daysPerYear)}`;
  const sentences = [
    newDays > 0 ? `${plural(newDays, newPeriod)}${lastDate ? `, to ${lastDate}` : ''}.` : `No ${newPeriod}s.`,
    ...notes,
    ...(refitted ? ['Fitted again on the corrected history.'] : []),
    ...(converged ? [] : ['The fit did not converge.']),
    ...newDoubts(instrument.summary.warnings, revision.state.summary.warnings),
  ];
  const result = refitted ? 'refitted' : newDays > 0 || notes.length > 0 ? 'updated' : 'unchanged';
  return {
    ...outcome(instrument, result, sentences.join(' ')),
    newDays,
    alert: thresholdAlert(instrument, revision),
  };
}

const DOUBTS = 'To check:';

/** A doubtful day that this update brought in needs the user's decision, so the log tells of it. */
function newDoubts(before: Warning[], after: Warning[]): string[] {
  const isDoubt = (found: Warning): boolean =>
    isMove(found) || ['repeated-day', 'unusual-input'].includes(found.code);
  const known = new Set(
    before.filter((found) => isDoubt(found) && !found.accepted).map(({ dates }) => dates?.[0]),
  );
  const doubts = after.filter((found) => isDoubt(found) && isWarning(found) && !known.has(found.dates?.[0]));
  return doubts.length > 0 ? [DOUBTS, ...doubts.map(({ message }) => message)] : [];
}

/** Call it inside a write. The rest of the workspace has since been found to have shared the instrument's moves. */
export function withdrawDoubts(store: Store, runId: number, id: InstrumentId): void {
  if (!findInstrument(store, id)?.summary.review?.hasLoneMove) cutMessage(store, runId, id, ` ${DOUBTS} `);
}
