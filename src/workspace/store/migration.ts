import type { Connection } from './connection';

/** Steps that run in order, in one transaction: SQL, or code where stored rows must be rewritten. */
export type Migration = readonly (string | ((database: Connection) => void))[];
