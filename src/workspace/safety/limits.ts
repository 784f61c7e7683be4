import type { Backup } from './types';

export const DAYS_REMOVED_ARE_KEPT = 30;
/** The workspace must also have been changed on so many later days, which no jump of the clock brings about. */
export const DAYS_IN_USE_BEFORE_FORGETTING = 5;

/** How many backups of each kind are kept. */
export const BACKUPS_KEPT: Record<Backup['kind'], number> = {
  daily: 7,
  'before-restore': 10,
  'before-migration': 3,
};
