import type { BookOutcome } from './books/types';
import type { UpdateOutcome } from './types';

/** One update, as the log has it. */
export interface Run {
  id: number;
  trigger: 'manual' | 'schedule' | 'catch-up' | 'file-change' | 'command-line';
  /** ISO instants. A run that was cut off has no end. */
  startedAt: string;
  endedAt: string | null;
  outcomes: UpdateOutcome[];
  /** Where there are books. The log keeps only those that changed or failed. */
  books?: BookOutcome[];
}
