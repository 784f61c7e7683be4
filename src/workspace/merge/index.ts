import { InputError } from '../../engine/errors';
import type { ImportedSeries } from '../../imports/types';
import { alignUndated } from './align';
import { checkJoin, checkLastDate } from './join';
import { compareOverlap } from './overlap';
import { describeDays, otherInstrument, type Overlap, type Track } from './track';

export interface Merge {
  history: ImportedSeries;
  /** Whether the history differs in any way from the stored one. */
  changed: boolean;
  /** Whether returns that were already known have changed, so that a posterior of them no longer holds. */
  revised: boolean;
  sharedDays: number;
  /** What changed apart from new days, for the log. */
  notes: string[];
}

/** A file may drop a few bad days. One that lacks more than this share of them is not a daily history. */
const SHARE_OF_DAYS_DROPPED = 0.2;
const DAYS_DROPPED = 5;

/**
 * Joins a file to the stored history. The file is the truth for the days that it spans, and older days
 * stay, on the file's scale. Throws an InputError where the file cannot be the history's continuation.
 */
export function mergeHistory(stored: ImportedSeries, incoming: ImportedSeries, file: string): Merge {
  checkSameKind(stored, incoming, file);
  checkComplete(stored, incoming, file);
  const [old, fresh] = toTracks(stored, incoming, file);
  const { overlap, dropped, inserted } = pairDays(old, fresh);
  const { scale, differs, revised, notes } = compareOverlap(overlap, old, fresh, file);
  checkCoverage(old, fresh, overlap, dropped, file);
  if (stored.dates) checkLastDate(old, fresh, file);
  const sharedDays = overlap.days.length;
  if (sharedDays === 0) notes.push(...checkJoin(old, fresh, file));
  if (dropped.length > 0) notes.push(`No longer in the file: ${describeDays(dropped)}.`);
  if (inserted.length > 0) notes.push(`Earlier days added: ${describeDays(inserted)}.`);

  const kept = old.days.findLastIndex((day) => day < fresh.days[0]) + 1;
  const days = old.days.slice(0, kept).concat(fresh.days);
  const values = old.values
    .slice(0, kept)
    .map((value) => value * scale)
    .concat(fresh.values);
  const reshaped = dropped.length + inserted.length > 0;
  return {
    history: { ...incoming, name: stored.name, dates: stored.dates && days, values },
    changed: differs || reshaped || days.length > old.days.length || warningsDiffer(stored, incoming),
    revised: revised || reshaped,
    sharedDays,
    notes,
  };
}

const warningsDiffer = (a: ImportedSeries, b: ImportedSeries): boolean =>
  JSON.stringify(a.warnings) !== JSON.stringify(b.warnings);

function checkSameKind(stored: ImportedSeries, incoming: ImportedSeries, file: string): void {
  const describe = ({ kind, unit, dates }: ImportedSeries): string =>
    `${kind === 'price' ? 'prices' : `${unit} returns`} ${dates ? 'with' : 'without'} dates`;
  if (describe(stored) !== describe(incoming)) {
    throw otherInstrument(
      file,
      `it holds ${describe(incoming)}, and the stored history is ${describe(stored)}`,
    );
  }
}

function checkComplete(stored: ImportedSeries, incoming: ImportedSeries, file: string): void {
  const isCutOff = ({ warnings }: ImportedSeries): boolean =>
    warnings.some(({ code }) => code === 'truncated-row');
  // A file that was linked with a cut-off last line may always end so; that line is left out in any case.
  if (isCutOff(incoming) && !isCutOff(stored)) {
    throw new InputError(
      'half-written',
      `${file} is half-written: its last line is cut off. Update again when it has been written in full.`,
    );
  }
}

function checkCoverage(old: Track, fresh: Track, overlap: Overlap, dropped: string[], file: string): void {
  const [storedEnd, fileEnd] = [old.days[old.days.length - 1], fresh.days[fresh.days.length - 1]];
  if (fileEnd < storedEnd) {
    throw new InputError(
      'half-written',
      `${file} ends at ${describeDays([fileEnd])}, and the stored history runs to ${describeDays([storedEnd])}: ` +
        'it is half-written, or an older copy. Update again when it has been written in full, or link it again and replace the history.',
    );
  }
  const spanned = overlap.days.length + dropped.length;
  if (dropped.length > DAYS_DROPPED && dropped.length > SHARE_OF_DAYS_DROPPED * spanned) {
    throw otherInstrument(file, `it lacks ${dropped.length} of the ${spanned} stored days that it spans`);
  }
}

function toTracks(stored: ImportedSeries, incoming: ImportedSeries, file: string): [Track, Track] {
  const track = ({ kind, values, dates }: ImportedSeries, offset: number): Track => ({
    kind,
    values,
    days: dates ?? values.map((_, i) => `#${String(offset + i + 1).padStart(10, '0')}`),
  });
  return [track(stored, 0), track(incoming, stored.dates ? 0 : alignUndated(stored, incoming, file))];
}

/** Within the span that both cover, the days in both, in the store alone and in the file alone. */
function pairDays(old: Track, fresh: Track): { overlap: Overlap; dropped: string[]; inserted: string[] } {
  const overlap: Overlap = { days: [], old: [], fresh: [] };
  const dropped: string[] = [];
  const inserted: string[] = [];
  for (let i = 0, j = 0; i < old.days.length && j < fresh.days.length;) {
    if (old.days[i] === fresh.days[j]) {
      overlap.days.push(old.days[i]);
      overlap.old.push(old.values[i++]);
      overlap.fresh.push(fresh.values[j++]);
    } else if (old.days[i] > fresh.days[j]) inserted.push(fresh.days[j++]);
    else if (j > 0) dropped.push(old.days[i++]);
    else i++;
  }
  return { overlap, dropped, inserted };
}
