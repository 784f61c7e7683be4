import type { Migration } from '../migration';
import { COLUMNS } from './columns';
import { MAPPINGS } from './mappings';
import { OUTDATED } from './outdated';
import { RECORD } from './record';
import { REPLACED } from './replaced';
import { SAFETY } from './safety';

/** A file for each feature, in the order in which their steps run. */
export const FORMAT_3: Migration = [...COLUMNS, ...REPLACED, ...RECORD, ...MAPPINGS, ...SAFETY, ...OUTDATED];
