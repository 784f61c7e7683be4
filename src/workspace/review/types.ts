import type { Warning } from '../../engine/types';
import type { Correction, ImportedSeries } from '../../imports/types';
import type { InstrumentId } from '../types';

export interface InstrumentReview {
  id: InstrumentId;
  name: string;
  revision: number;
  /** Warnings first, then what was accepted, then notes. */
  warnings: Warning[];
  corrections: Correction[];
  /** The first of `warnings` failed its last update, which can go through once that is settled. */
  holdsUpUpdate: boolean;
}

/** A stretch of a history as its file has it. */
export interface Days extends Pick<ImportedSeries, 'kind' | 'unit' | 'values'> {
  /** An undated value has its step, as `#1974`. */
  dates: string[];
  /** The same after the corrections, where they change any: null for a day that is left out. */
  corrected: (number | null)[] | null;
}
