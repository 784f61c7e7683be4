import type { Position } from '../../engine/portfolio/types';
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
  'date',
  'price',
  'notional',
  'type',
  'strike',
  'expiry',
  'exercise',
  'impliedVolatility',
  'dividendYield',
  'coupon',
  'maturity',
  'frequency',
  'dayCount',
  'curve',
  'spread',
] as const;
export type PositionField = (typeof POSITION_FIELDS)[number];

export const TRADE_READINGS = ['net', 'positions'] as const;
export const LOT_READINGS = ['skip', 'add'] as const;
export const CREDIT_SIDES = ['long', 'short'] as const;
export const DV01_SIGNS = ['loss', 'gain'] as const;

/** How to read a table of positions. What is left out is detected. Plain JSON, stored with a linked file. */
export interface PositionsOptions extends Pick<
  ReadOptions,
  'decimal' | 'dateOrder' | 'sheet' | 'encoding' | 'separator'
> {
  /** The heading of each field's column, or null for none. A table without headings has `Column 1` and so on. */
  columns?: Partial<Record<PositionField, string | null>>;
  /** The one currency that all the values have been converted into, or `own` if each is in its row's. */
  valueCurrency?: string;
  /** For a table that looks like trades: net their quantities, or take each row as a position. */
  trades?: (typeof TRADE_READINGS)[number];
  /** For rows that add up to the row above them: skip them as its lots, or add them. */
  lots?: (typeof LOT_READINGS)[number];
  /** Whether a positive DV01 is a loss or a gain when yields rise, where no value or side tells. */
  dv01Sign?: (typeof DV01_SIGNS)[number];
  /** The side of an amount that is marked CR. DR is the other. */
  credit?: (typeof CREDIT_SIDES)[number];
}

/** One row as it was written, but for its side, which is in the signs. A contract's terms are there only if it has them. */
export interface PositionRow extends Position {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  row: number;
  /** Of a future, its notional. Null too where the file has converted it: see `converted`. */
  value: number | null;
  quantity: number | null;
  multiplier: number | null;
  dv01: number | null;
  /** In capitals. Pence are `GBX`, however they were spelt. */
  currency: string | null;
  group: string | null;
}

export interface PositionsBook {
  name: string;
  source: string;
  /** Of its last day, if the file has several. */
  positions: PositionRow[];
  /** The day on which they were held, from a Date column or the file's title. */
  date?: string;
  /** Every day of a file that lists the positions anew for each, the oldest first. */
  history?: { date: string; positions: PositionRow[] }[];
}

export interface PositionsFile {
  /** In the order in which they first appear. Without a Book column there is one, named after the file. */
  books: PositionsBook[];
  hasBookColumn: boolean;
  /** Text with no line end after its last number, which a writer that stopped there would also leave. */
  endsInNumber: boolean;
  warnings: Warning[];
}

/** What a row was taken for. A `lot` is part of a position that another row gives whole. */
export type RowKind =
  'position' | 'cash' | 'not-modelled' | 'total' | 'lot' | 'earlier-day' | 'remark' | 'other-section';

/** The file's own total, beside the sum of the rows that it stands for. */
export interface Reconciliation {
  line: number;
  stated: number;
  sum: number;
  agrees: boolean;
}

/** The table and what was made of it, for a refused file too. */
export interface PositionsPreview {
  sheets: string[];
  sheet: string | null;
  /** `use` says what a column with no field served for, if anything. */
  columns: { heading: string; field: PositionField | null; use: string | null }[];
  /** The first rows of each kind, in the file's order. A refused file's have no kind. */
  rows: { line: number; cells: string[]; kind: RowKind | null }[];
  counts: Partial<Record<RowKind, number>>;
  total: Reconciliation | null;
  file: PositionsFile | null;
  refusal: Refusal | null;
}
