import type { Run } from './run';
import type { LoggedReport } from './store/reports';

export type LogEntry = { at: string; run: Run } | { at: string; report: LoggedReport };

/** Updates and reports together, the newest first. */
export function mergedLog(runs: Run[], reports: LoggedReport[], limit: number): LogEntry[] {
  const entries = [
    ...reports.map((report) => ({ at: report.at, report })),
    ...runs.map((run) => ({ at: run.startedAt, run })),
  ];
  return entries.sort((a, b) => Date.parse(b.at) - Date.parse(a.at)).slice(0, limit);
}
