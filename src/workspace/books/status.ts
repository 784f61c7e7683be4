// A book's status is derived from what is stored whenever it is read, so none outlives its cause.
import { toRow } from '../instruments/row';
import type { BookRecord } from '../store/books';
import { findByName } from '../store/instruments';
import type { Store } from '../store/store';
import { breachSentences } from './breaches';
import type { BookRow } from './types';

type Status = Pick<BookRow, 'status' | 'statusReason'>;

/** Why a book's figures are not those of its files and today's prices, with what they are instead. */
export function failureOf({ checked, summary }: Pick<BookRecord, 'checked' | 'summary'>): string | null {
  if (checked.failure) return `${checked.failure} The figures are the last good ones, of ${summary.asOf}.`;
  if (checked.fileFailure) return `${checked.fileFailure} The figures are for the last good positions.`;
  return checked.actualFailure ? `${checked.actualFailure} The actual P&L stays as it was recorded.` : null;
}

function whyBehind(store: Store, { source, summary }: BookRecord): string | null {
  if (summary.endedEarly) return summary.endedEarly;
  // In format 2, a book of foreign cash named no series of its date.
  const latest =
    source.kind === 'example' ? undefined : findByName(store, summary.latest || (summary.used[0] ?? ''));
  const row = latest && toRow({ ...latest, failure: null });
  return row?.status === 'stale' ? row.statusReason : null;
}

/** Of the figures alone, whenever they were calculated. */
export function statusOfFigures(book: Pick<BookRecord, 'summary' | 'choices'>): Status {
  // A doubt comes first, since a row lists its breaches anyway.
  const statusReason = book.summary.doubt ?? breachSentences(book).at(0) ?? null;
  return { status: statusReason ? 'warning' : 'fresh', statusReason };
}

export function statusOf(store: Store, book: BookRecord): Status {
  const failure = failureOf(book);
  if (failure) return { status: 'failed', statusReason: failure };
  const behind = whyBehind(store, book);
  return behind ? { status: 'stale', statusReason: behind } : statusOfFigures(book);
}
