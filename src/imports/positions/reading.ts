import type { DecimalMark } from '../types';
import type { RowCells } from './cells';
import type { IsInstrument, FieldColumns, SIZE_FIELDS } from './columns';
import type { Dates } from './dates';
import type { SideColumns } from './side-columns';
import type { PositionsTable } from './table';
import type { PositionRow, PositionsOptions } from './types';

/** All that is settled about a table before its rows are read. */
export interface TableReading {
  table: PositionsTable;
  layout: FieldColumns;
  side: SideColumns;
  mark: DecimalMark;
  dates: Dates;
  options: PositionsOptions;
  isInstrument: IsInstrument;
}

export type Sizes = Pick<PositionRow, (typeof SIZE_FIELDS)[number]>;

/** What a title says of the rows under it. */
export interface Title {
  text: string;
  side?: 1 | -1;
  currency?: string;
  scale?: number;
}

/** The titles in force at a row, by what each says. */
export type Titles = Partial<Record<'side' | 'currency' | 'scale', Title>>;

/** A row that holds a position. */
export interface Entry {
  cells: RowCells;
  book: string;
  position: PositionRow;
  /** As the file's totals count them, before a future is given its notional or a value is converted. */
  stated: Sizes;
  /** 1 for long and -1 for short, where a Side column or a title says. */
  side: number;
  titles: Titles;
}
