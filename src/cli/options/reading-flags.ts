import type { ReadOptions } from '../../imports/types';
import { given, picked } from './given';

/** These have the names of the importer's own options. */
const READ_FLAGS = [
  'values',
  'returns',
  'levelUnit',
  'dateOrder',
  'dayShift',
  'decimal',
  'sheet',
  'encoding',
  'separator',
  'dateColumn',
] as const;

/** The options that say how a file is read, once their values have been checked. */
export interface ReadingFlags extends Pick<ReadOptions, (typeof READ_FLAGS)[number]> {
  series?: string;
  column?: string[];
  nameColumn?: string[];
}

export const toReadOptions = (flags: ReadingFlags): ReadOptions =>
  given({ ...picked(flags, READ_FLAGS), columns: flags.column, nameColumns: flags.nameColumn });
