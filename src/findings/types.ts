import type { Warning } from '../engine/types';

/** What tells a finding from the others of its instrument. */
export interface FindingKey {
  code: string;
  /** Its own date, where it has one. A move of an undated series has its step, as `#1974`. */
  date: string | null;
}

/** A finding that the user has checked and found right. */
export interface Acceptance extends FindingKey {
  /** The day on which it was accepted. */
  on: string;
}

/** What is remembered of an instrument's findings from one fit to the next. */
export interface Review {
  accepted: Acceptance[];
  /** The dates of its large moves that other instruments shared. */
  marketDays: string[];
  /** A move is in doubt that the rest of the workspace may yet be found to have shared. */
  hasLoneMove: boolean;
}

export interface Assessed {
  /** Warnings first, then what was accepted, then notes. */
  warnings: Warning[];
  review: Review;
}
