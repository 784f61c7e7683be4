import type { FindingKey } from '../../findings/types';
import type { Correction } from '../../imports/types';
import type { Days, InstrumentReview } from '../review/types';
import type { ById, Operation } from './operation';

/** Looking through findings, and putting them to rest. */
export interface ReviewUseCases {
  /** Every instrument that has a finding or a correction, in the order of their names. */
  'review.list': Operation<null, InstrumentReview[]>;
  'review.show': Operation<ById, InstrumentReview>;
  /** The values around a date, or the last year's. */
  'review.days': Operation<ById & { date: string | null }, Days>;
  /** Marks findings as checked and right, or with `accepted: false` takes that back. No figure changes. */
  'review.accept': Operation<ById & { findings: FindingKey[]; accepted: boolean }, InstrumentReview>;
  /** Fits again without the corrections of the days in `remove`, and with those in `add`. */
  'review.correct': Operation<ById & { add?: Correction[]; remove?: string[] }, InstrumentReview>;
}
