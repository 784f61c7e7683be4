import { copyFileSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { DAY_MS, localDate } from '../../src/engine/calendar/days';
import { BACKUPS_KEPT } from '../../src/workspace/safety/limits';
import { backupFolder, dailyPath } from '../../src/workspace/store/folder';

/** Leaves the backups that a workspace in daily use has before its morning: one for each of the days before today. */
export function ageBackups(workspace: string): void {
  const folder = backupFolder(workspace);
  const daysAgo = (days: number): string =>
    dailyPath(workspace, localDate(new Date(Date.now() - days * DAY_MS)));
  const names = readdirSync(folder).sort();
  names.forEach((name, index) => renameSync(join(folder, name), daysAgo(names.length - index)));
  for (let days = names.length + 1; days <= BACKUPS_KEPT.daily; days++)
    copyFileSync(daysAgo(1), daysAgo(days));
}
