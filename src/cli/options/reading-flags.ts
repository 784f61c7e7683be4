import type { ReadOptions } from '../../imports/types';
import { given } from './given';

/** The options that say how a file is read, once their values have been checked. */
export interface ReadingFlags extends Pick<
  ReadOptions,
  | 'values'
  | 'returns'
  | 'levelUnit'
  | 'dateOrder'
  | 'dayShift'
  | 'decimal'
  | 'sheet'
  | 'encoding'
  | 'separator'
  | 'dateColumn'
> {
  series?: string;
  column?: string[];
  nameColumn?: string[];
}

export function toReadOptions(flags: ReadingFlags): ReadOptions {
  const { values, returns, levelUnit, dateOrder, decimal, sheet, encoding, separator, dateColumn } = flags;
  const columns = { columns: flags.column, nameColumns: flags.nameColumn };
  return given({
    values,
    returns,
    levelUnit,
    dateOrder,
    dayShift: flags.dayShift,
    decimal,
    sheet,
    encoding,
    separator,
    dateColumn,
    ...columns,
  });
}
