import type { Migration } from '../migration';
import { SAFETY } from './safety';

/** A file for each feature, in the order in which their steps run. */
export const FORMAT_3: Migration = [...SAFETY];
