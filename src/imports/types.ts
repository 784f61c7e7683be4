import type { Warning } from '../engine/types';

/** How to read a file. What is left out is detected. Plain JSON, stored with a linked file. */
export interface ReadOptions {
  /** Prices, or log returns in percent or as decimals. */
  values?: 'price' | 'percent' | 'decimal';
  dateOrder?: 'dmy' | 'mdy';
  decimal?: 'point' | 'comma';
  sheet?: string;
}

/** Values as the file has them, oldest first. */
export interface ImportedSeries {
  /** Unique in its file. */
  name: string;
  kind: 'price' | 'return';
  /** Null for prices. */
  unit: 'percent' | 'decimal' | null;
  dates: string[] | null;
  values: number[];
  warnings: Warning[];
}

export interface ImportResult {
  series: ImportedSeries[];
  /** Series that cannot be used, in a file that has others. */
  refused: { name: string; code: string; message: string }[];
  /** Every warning, those of each series included. */
  warnings: Warning[];
  /** What was given or detected: passing it back reads a later version of the file the same way. */
  choices: ReadOptions;
}

/** The user's repair to a series. A split divides every price before `date` by `ratio`. */
export type Correction = { kind: 'split'; date: string; ratio: number } | { kind: 'exclude'; date: string };

/** The part of a series to use. The range cuts the prices, and includes both ends. */
export interface Selection {
  from?: string | null;
  to?: string | null;
  corrections?: Correction[];
}
