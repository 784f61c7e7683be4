import type { ImportResult, ReadOptions } from '../../imports/types';

/** What a source holds at one moment. */
export interface Content {
  /** A length, a space and a hash, so that a later reading can tell whether it only goes on from this one. */
  fingerprint: string;
  whole(options: ReadOptions): Promise<ImportResult>;
  /** The last known rows and those after them. Null unless all that `fingerprint` was taken of is unchanged. */
  since(fingerprint: string, options: ReadOptions): Promise<ImportResult | null>;
}
