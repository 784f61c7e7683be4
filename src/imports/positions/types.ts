import type { Warning } from '../../engine/types';
import type { ReadOptions, Refusal } from '../types';

export const POSITION_FIELDS = [
  'instrument',
  'value',
  'quantity',
  'multiplier',
  'dv01',
  'side',
  'currency',
  'book',
  'group',
] as const;
export type PositionField = (typeof POSITION_FIELDS)[number];

/** How to read a table of positions. What is left out is detected. Plain JSON, stored with a linked file. */
export interface PositionsOptions extends Pick<ReadOptions, 'decimal' | 'sheet' | 'encoding' | 'separator'> {
  /** The heading of each field's column, or null for none. A table without headings has `Column 1` and so on. */
  columns?: Partial<Record<PositionField, string | null>>;
}

/** One row as it was written, but for its side, which is in the signs. It has a value, a quantity or a DV01. */
export interface PositionRow {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  row: number;
  instrument: string;
  value: number | null;
  quantity: number | null;
  multiplier: number | null;
  dv01: number | null;
  /** In capitals. Pence are `GBX`, however they were spelt. */
  currency: string | null;
  group: string | null;
}

export interface PositionsFile {
  /** In the order in which they first appear. Without a Book column there is one, named after the file. */
  books: { name: string; source: string; positions: PositionRow[] }[];
  hasBookColumn: boolean;
  /** Text with no line end after its last number, which a writer that stopped there would also leave. */
  endsInNumber: boolean;
  warnings: Warning[];
}

/** The top of the table and what was made of it, for a refused file too. */
export interface PositionsPreview {
  sheets: string[];
  sheet: string | null;
  columns: { heading: string; field: PositionField | null }[];
  rows: { line: number; cells: string[] }[];
  file: PositionsFile | null;
  refusal: Refusal | null;
}
