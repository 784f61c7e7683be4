import type { Backup } from './types';

export const DAYS_REMOVED_ARE_KEPT = 30;

/** How many backups of each kind are kept. */
export const BACKUPS_KEPT: Record<Backup['kind'], number> = {
  daily: 7,
  'before-restore': 10,
  'before-migration': 3,
};
