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

/** A report that was written, or could not be. */
export interface LoggedReport {
  id: number;
  /** An ISO instant. */
  at: string;
  path: string;
  /** Why it was not written, or what it lacks. */
  fault: string | null;
  isWritten: boolean;
}

type LogEntry = { at: string; run: Run } | { at: string; report: LoggedReport };

/** Updates and reports together, the newest first. */
export function mergedLog(runs: Run[], reports: LoggedReport[], limit: number): LogEntry[] {
  const entries = [
    ...reports.map((report) => ({ at: report.at, report })),
    ...runs.map((run) => ({ at: run.startedAt, run })),
  ];
  return entries.sort((a, b) => Date.parse(b.at) - Date.parse(a.at)).slice(0, limit);
}
