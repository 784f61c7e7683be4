import { localDate, tradingDaysBetween } from '../calendar';
import type { Instrument } from '../store/instruments';
import type { InstrumentRow } from '../types';

/** Exchanges close for two weekdays in a row, as at Easter, without anything being wrong. */
const MISSED_WEEKDAYS_ALLOWED = 2;
/** A vendor may deliver a day late. */
const MISSED_DAYS_ALLOWED = 1;
/** Every file with blank holidays has these. They are listed, and leave the status fresh. */
const MERE_NOTES = ['missing-values', 'repeated-rows'];

export function toRow(instrument: Instrument, now = new Date()): InstrumentRow {
  const { id, name, revision, source, position, alertThreshold, summary } = instrument;
  return {
    id,
    name,
    revision,
    source,
    ...summary,
    previousVolatility: summary.sparkline.at(-2) ?? null,
    position,
    alertThreshold,
    ...statusOf(instrument, now),
  };
}

function statusOf(instrument: Instrument, now: Date): Pick<InstrumentRow, 'status' | 'statusReason'> {
  if (instrument.failure) return { status: 'failed', statusReason: instrument.failure };
  const staleness = whyStale(instrument, now);
  if (staleness) return { status: 'stale', statusReason: staleness };
  const warnings = instrument.summary.warnings.filter(({ code }) => !MERE_NOTES.includes(code));
  if (warnings.length === 0) return { status: 'fresh', statusReason: null };
  const more = warnings.length > 1 ? ` (${warnings.length - 1} more)` : '';
  return { status: 'warning', statusReason: warnings[0].message + more };
}

function whyStale({ source, summary, changedAt }: Instrument, now: Date): string | null {
  if (source.kind === 'sample') return null;
  const everyDay = summary.daysPerYear === 365;
  const last = summary.lastDate ?? localDate(new Date(changedAt));
  const missed = tradingDaysBetween(last, localDate(now), everyDay);
  if (missed <= (everyDay ? MISSED_DAYS_ALLOWED : MISSED_WEEKDAYS_ALLOWED)) return null;
  const cause = summary.lastDate ? `The data end on ${last}` : `Nothing new has come in since ${last}`;
  return `${cause}, ${missed} trading days behind, so this forecast is not for today. Bring the file up to date and update.`;
}
