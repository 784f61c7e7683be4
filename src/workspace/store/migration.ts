import type { DatabaseSyncInstance } from '@photostructure/sqlite';

/** Steps that run in order, in one transaction: SQL, or code where stored rows must be rewritten. */
export type Migration = readonly (string | ((database: DatabaseSyncInstance) => void))[];
