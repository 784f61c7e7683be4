import type { Value } from './connection';

/** What code inside a transaction needs of a `Store`. The store's own upkeep and the migrations rest on it. */
export interface Queries {
  /** Everything read inside comes from one state of the workspace. */
  read<T>(work: () => T): T;
  all<Row>(sql: string, ...values: Value[]): Row[];
  /** Gives the id of the row that was inserted, if one was. */
  run(sql: string, ...values: Value[]): number;
  parse<T>(json: string): T;
  damaged(cause: string): Error;
}
