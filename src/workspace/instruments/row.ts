import { isWarning, withSeverity } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { leavesOut } from '../../imports/returns';
import { whyStale } from '../calendar';
import type { StoredInstrument } from '../store/instruments';
import type { InstrumentRow } from '../types';

export function toRow(instrument: StoredInstrument, now = new Date()): InstrumentRow {
  const { id, name, revision, source, position, alertThreshold, summary } = instrument;

  const figures = { ...summary };
  // These serve the workspace itself, and would only weigh down a long list.
  delete figures.review;
  delete figures.due;
  delete figures.dataEnd;
  delete figures.isUnrecorded;
  delete figures.isOutdated;
  return {
    id,
    name,
    revision,
    source,
    ...figures,
    warnings: summary.warnings.map(withSeverity),
    fault: openFault(instrument),
    previousVolatility: summary.sparkline.at(-2) ?? null,
    position,
    alertThreshold,
    ...statusOf(instrument, now),
  };
}

/** The fault that failed the last update, until its days are left out. */
export function openFault({ failure, summary: { fault }, selection }: StoredInstrument): Warning | undefined {
  if (!fault || fault.message !== failure) return undefined;
  const isLeftOut = leavesOut({ ...selection, to: null });
  return fault.dates?.every(isLeftOut) ? undefined : fault;
}

function statusOf(instrument: StoredInstrument, now: Date): Pick<InstrumentRow, 'status' | 'statusReason'> {
  const { failure, source, summary, changedAt } = instrument;
  if (failure) return { status: 'failed', statusReason: failure };
  if (summary.dataEnd) {
    const statusReason = `These figures are of ${summary.lastDate}, where the fit was told to end. The data run to ${summary.dataEnd}, and the next update carries on to there.`;
    return { status: 'stale', statusReason };
  }
  const staleness = source.kind === 'sample' ? null : whyStale(summary, changedAt, now);
  if (staleness) return { status: 'stale', statusReason: staleness };
  const warnings = summary.warnings.filter(isWarning);
  if (warnings.length === 0) return { status: 'fresh', statusReason: null };
  const more = warnings.length > 1 ? ` (${warnings.length - 1} more)` : '';
  return { status: 'warning', statusReason: warnings[0].message + more };
}
