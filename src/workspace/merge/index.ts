import { InputError } from '../../engine/errors';
import { columnsOn, haveSameColumns } from '../../imports/frame';
import type { ImportedSeries, Selection } from '../../imports/types';
import { alignUndated } from './align';
import { withoutFutureDays, withoutFutureEnd } from './future';
import { checkJoin } from './join';
import { countBefore, describeDays, otherInstrument, type Overlap, type KeyedSeries } from './keyed-series';
import { describeMissedDays, findMissedDays, notedAsMissed, withMissedDays } from './missed';
import { compareOverlap } from './overlap';

export interface Merge {
  history: ImportedSeries;
  /** Whether the history differs in any way from the stored one. */
  changed: boolean;
  /** The first day whose known return has changed, so that a posterior of it no longer holds. */
  revisedFrom: string | null;
  /** Past prices were rescaled, and so rounded anew. */
  isRescaled: boolean;
  sharedDays: number;
  /** What changed apart from new days, for the log. */
  notes: string[];
}

interface Pairing {
  overlap: Overlap;
  /** Within the span that both cover: the places of the days in the store alone, and the days in the file alone. */
  absent: number[];
  inserted: string[];
}

/** A file may drop a few bad days. One that lacks more than this share of them is not a daily history. */
const SHARE_OF_DAYS_DROPPED = 0.2;
const DAYS_DROPPED = 5;

/**
 * Joins a file to the stored history. The file is the truth for the days that it spans, and the other days
 * stay, on the file's scale. A run of dated files (`isRun`) drops no day, since its old files may be cleared
 * away. Throws an InputError where the file cannot belong to the history.
 */
export function mergeHistory(
  stored: ImportedSeries,
  read: ImportedSeries,
  file: string,
  { isRun = false, selection = {} }: { isRun?: boolean; selection?: Selection } = {},
): Merge {
  const incoming = withoutFutureDays(read, file, selection, stored);
  checkSameKind(stored, incoming, file);
  checkComplete(stored, incoming, file, isRun);
  const [whole, fresh] = toTracks(stored, incoming, file);
  const old = stored.dates ? withoutFutureEnd(whole, fresh) : whole;
  const { overlap, absent, inserted } = pairDays(old, fresh);
  const { scale, differs, correctedFrom, notes } = compareOverlap(overlap, old, fresh, file);
  const sharedDays = overlap.days.length;
  const isLate =
    inserted.some((day) => day > old.days[0]) && !differs && (sharedDays === 0 || absent.length === 0);
  if (!isLate && !(isRun && scale === 1)) checkEnd(old, fresh, file);
  if (!isRun) checkCoverage(sharedDays, absent.length, file);
  if (sharedDays === 0) checkJoin(old, fresh, file);

  const kept = isRun || sharedDays === 0 ? absent : [];
  const dropped = [
    ...(kept === absent ? [] : absent.map((i) => old.days[i])),
    ...whole.days.slice(old.days.length),
  ];
  if (dropped.length > 0) notes.push(`No longer in the file: ${describeDays(dropped)}.`);
  if (inserted.length > 0) notes.push(`Earlier days added: ${describeDays(inserted)}.`);
  const { days, values } = splice(old, fresh, scale, kept);

  let { warnings } = incoming;
  if (stored.dates) {
    const missed = findMissedDays(days, countBefore(days, old.days[old.days.length - 1]) + 1);
    if (missed.length > 0) notes.push(describeMissedDays(missed));
    warnings = withMissedDays(warnings, days, [...notedAsMissed(stored.warnings), ...missed]);
  }
  const rollDates = [...new Set([...(stored.rollDates ?? []), ...(incoming.rollDates ?? [])])].sort();
  const reshaped = dropped.length + inserted.length > 0;
  const columns = columnsOn(days, [
    { ...stored, dates: whole.days },
    { ...incoming, dates: fresh.days },
  ]);
  // The values are as the file writes them, and go on meaning what they meant when it was linked.
  const history = {
    ...stored,
    dates: stored.dates && days,
    values,
    ...columns,
    warnings,
    marketDays: incoming.marketDays,
    ...(rollDates.length > 0 && { rollDates }),
  };
  return {
    history,
    changed:
      differs ||
      reshaped ||
      days.length > old.days.length ||
      !haveSameColumns(stored, history) ||
      JSON.stringify(warnings) !== JSON.stringify(stored.warnings),
    revisedFrom: [correctedFrom ?? [], dropped, inserted].flat().sort().at(0) ?? null,
    isRescaled: scale !== 1,
    sharedDays,
    notes,
  };
}

/** The file's days in place of the stored ones that it spans, but for those at the `kept` places. */
function splice(
  old: KeyedSeries,
  fresh: KeyedSeries,
  scale: number,
  kept: number[],
): Omit<KeyedSeries, 'kind'> {
  let { days, values } = fresh;
  if (kept.length > 0) {
    const all = [
      ...days.map((day, i) => ({ day, value: fresh.values[i] })),
      ...kept.map((i) => ({ day: old.days[i], value: old.values[i] * scale })),
    ].sort((a, b) => (a.day < b.day ? -1 : 1));
    [days, values] = [all.map(({ day }) => day), all.map(({ value }) => value)];
  }
  const last = days[days.length - 1];
  const [start, atLast] = [countBefore(old.days, days[0]), countBefore(old.days, last)];
  const end = old.days[atLast] === last ? atLast + 1 : atLast;
  const earlier = old.values.slice(0, start);
  return {
    days: old.days.slice(0, start).concat(days, old.days.slice(end)),
    values: (scale === 1 ? earlier : earlier.map((value) => value * scale)).concat(
      values,
      old.values.slice(end),
    ),
  };
}

function checkSameKind(stored: ImportedSeries, incoming: ImportedSeries, file: string): void {
  const describe = ({ kind, unit, dates }: ImportedSeries): string =>
    `${kind === 'return' ? `${unit} ` : ''}${kind}s ${dates ? 'with' : 'without'} dates`;
  if (describe(stored) !== describe(incoming)) {
    throw otherInstrument(
      file,
      `it holds ${describe(incoming)}, and the stored history is ${describe(stored)}`,
    );
  }
}

export const isCutOff = ({ warnings }: ImportedSeries): boolean =>
  warnings.some(({ code }) => code === 'truncated-row');

function checkComplete(stored: ImportedSeries, incoming: ImportedSeries, file: string, isRun: boolean): void {
  // A file that was linked with a cut-off last line may always end so; that line is left out in any case.
  if (isCutOff(incoming) && !isCutOff(stored)) {
    throw new InputError(
      'half-written',
      `${isRun ? `The newest file of ${file}` : file} is half-written: its last line is cut off. Update again when it has been written in full.`,
    );
  }
}

function checkEnd(old: KeyedSeries, fresh: KeyedSeries, file: string): void {
  const [storedEnd, fileEnd] = [old.days[old.days.length - 1], fresh.days[fresh.days.length - 1]];
  if (fileEnd >= storedEnd) return;
  throw new InputError(
    'half-written',
    `${file} ends at ${describeDays([fileEnd])}, and the stored history runs to ${describeDays([storedEnd])}: ` +
      'it is half-written, or an older copy. Update again when it has been written in full, or link it again and replace the history.',
  );
}

function checkCoverage(shared: number, absent: number, file: string): void {
  if (absent > DAYS_DROPPED && absent > SHARE_OF_DAYS_DROPPED * (shared + absent))
    throw otherInstrument(file, `it lacks ${absent} of the ${shared + absent} stored days that it spans`);
}

function toTracks(
  stored: ImportedSeries,
  incoming: ImportedSeries,
  file: string,
): [KeyedSeries, KeyedSeries] {
  const keyed = ({ kind, values, dates }: ImportedSeries, offset: number): KeyedSeries => ({
    kind,
    values,
    days: dates ?? values.map((_, i) => `#${String(offset + i + 1).padStart(10, '0')}`),
  });
  return [keyed(stored, 0), keyed(incoming, stored.dates ? 0 : alignUndated(stored, incoming, file))];
}

function pairDays(old: KeyedSeries, fresh: KeyedSeries): Pairing {
  const overlap: Overlap = { days: [], old: [], fresh: [] };
  const absent: number[] = [];
  const inserted: string[] = [];
  for (let i = countBefore(old.days, fresh.days[0]), j = 0; i < old.days.length && j < fresh.days.length;) {
    if (old.days[i] === fresh.days[j]) {
      overlap.days.push(old.days[i]);
      overlap.old.push(old.values[i++]);
      overlap.fresh.push(fresh.values[j++]);
    } else if (old.days[i] > fresh.days[j]) inserted.push(fresh.days[j++]);
    else absent.push(i++);
  }
  return { overlap, absent, inserted };
}
