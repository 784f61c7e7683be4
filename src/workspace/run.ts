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
  /** Given to the caller of an update where there are books. The log does not keep them. */
  books?: BookOutcome[];
}
