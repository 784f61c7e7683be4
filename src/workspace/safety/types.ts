import type { InstrumentId } from '../types';

export type RemovedKind = 'instrument' | 'book';

/** An instrument or a book that can still be brought back. */
export interface Removed {
  id: number;
  kind: RemovedKind;
  name: string;
  /** ISO instants. */
  removedAt: string;
  keptUntil: string;
  ledgerDays: number;
}

/** `name` differs from the one that it had where another has taken that meanwhile. */
export interface Returned extends Pick<Removed, 'kind' | 'name' | 'ledgerDays'> {
  id: number;
}

/** Something that the user must hear of. It is kept until they have seen it in the window. */
/** What an alert of a book is about. That of an earlier release lists no breaches, and keeps its words. */
export type BookAlertFacts =
  | { kind: 'failure' }
  | {
      kind: 'breach';
      breaches: { id: string; asOf: string; clause: string }[];
      /** They came to light after their close. */
      isLate?: boolean;
      /** They are of figures that no run has, and give way to the next. */
      isUnrecorded?: boolean;
    };

export interface Alert {
  id: number;
  raisedAt: string;
  title: string;
  body: string;
  /** The page that shows more. */
  page: 'forecast' | 'portfolio' | null;
  instrumentId: InstrumentId | null;
  bookId: number | null;
}

/** A copy that Volcast made of its own accord. */
export interface Backup {
  path: string;
  kind: 'daily' | 'before-restore' | 'before-migration';
  madeAt: string;
  bytes: number;
}

export interface Contents {
  instruments: number;
  books: number;
}

export interface Saved extends Contents {
  path: string;
  bytes: number;
  /** What was damaged in the workspace, and so is in the copy. */
  damaged: Damage[];
}

/** What a backup holds. */
export interface Inspected extends Contents {
  /** The last change that it records, as an ISO instant. Null if it is empty. */
  changedAt: string | null;
  /** Of its books, then of its instruments. */
  names: string[];
  ledgerDays: number;
  damaged: Damage[];
}

export interface Restored extends Contents {
  /** The backup that was put in place; null for an empty workspace. */
  from: string | null;
  /** Where the workspace that it replaced now is; null if there was none. */
  kept: string | null;
}

export interface Damage {
  kind: RemovedKind | 'workspace' | 'removed' | 'backup';
  name: string;
  message: string;
}

export interface Verification extends Contents {
  ok: boolean;
  ledgerDays: number;
  backups: number;
  damaged: Damage[];
}
