import type { LoggedReport } from '../run';
import type { Store } from './store';

export type ReportEntry = Omit<LoggedReport, 'id' | 'at'>;

const REPORTS_KEPT = 2000;

export function logReport(store: Store, entry: ReportEntry): void {
  const sql = 'INSERT INTO reports (written_at, entry) VALUES (?, ?)';
  const id = store.run(sql, new Date().toISOString(), JSON.stringify(entry));
  store.run('DELETE FROM reports WHERE id <= ?', id - REPORTS_KEPT);
}

/** Newest first. */
export function listReports(store: Store, limit: number): LoggedReport[] {
  const sql = 'SELECT id, written_at AS at, entry FROM reports ORDER BY id DESC LIMIT ?';
  return store
    .all<{ id: number; at: string; entry: string }>(sql, limit)
    .map(({ entry, ...row }) => ({ ...row, ...store.parse<ReportEntry>(entry) }));
}
