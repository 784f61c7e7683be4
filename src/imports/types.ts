import type { Message } from '../engine/findings/types';
import type { LevelUnit, Warning } from '../engine/types';
import type { Frame } from './frame';

/** Prices; returns in percent or as decimals; or a level, such as a yield, whose changes are modelled. */
export type ValueKind = 'price' | 'percent' | 'decimal' | 'level';
export type ReturnKind = 'log' | 'simple';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';
export type DecimalMark = 'point' | 'comma';
export type Separator = 'comma' | 'semicolon' | 'tab' | 'pipe' | 'space' | 'none';

/** What the numbers of one series are. */
export interface SeriesOptions {
  values?: ValueKind;
  returns?: ReturnKind;
  levelUnit?: LevelUnit;
  decimal?: DecimalMark;
}

/** How to read a file. What is left out is detected. Plain JSON, stored with a linked file. */
export interface ReadOptions extends SeriesOptions {
  dateOrder?: DateOrder;
  /** Days to add to every date, as 1 for local midnights that were written in UTC. */
  dayShift?: number;
  sheet?: string;
  /** The code page of a text file that is not Unicode. */
  encoding?: string;
  separator?: Separator;
  /** Counted from 1. Zero reads the rows undated, oldest first. */
  dateColumn?: number;
  /** The headings of the columns that hold the values. `Close` also stands for every `<ticker> Close`. */
  columns?: string[];
  /** In a long table, the headings of the columns that tell the instruments apart. */
  nameColumns?: string[];
  /** Also reads a wide table's column that never changes, such as a money fund's price, which is else taken for a code. */
  keepConstants?: boolean;
  /** Series that differ from the rest. */
  exceptions?: (SeriesOptions & { name: string })[];
  /**
   * The days that will be used. A faulty row on any other is left out, and does not refuse its series.
   * The choices of a reading keep it only where that happened.
   */
  selection?: Selection;
}

export interface ImportWarning extends Warning {
  /** The repair that answers the warning, should the user agree with it. */
  correction?: Correction;
}

/** Values as the file has them, oldest first. */
export interface ImportedSeries extends Frame {
  /** Unique in its file. */
  name: string;
  kind: 'price' | 'return' | 'level';
  /** Null for prices, `percent` or `decimal` for returns, and a `LevelUnit` for a level. */
  unit: 'decimal' | LevelUnit | null;
  /** Set where a heading or the user says what the returns are. Otherwise they are taken as log returns. */
  returns?: ReturnKind;
  /** Days on which a spliced history of futures goes over to another contract. Their moves are no returns. */
  rollDates?: string[];
  /** Days on which a large move of its own was shared by the rest of its file. */
  marketDays?: string[];
  warnings: ImportWarning[];
}

/** What the data cannot tell. Reading again with `{ [option]: answer.value }` settles it. */
export interface Question {
  /** The last five are asked of positions, where an answer for `columns` is `FIELD=HEADING` or `FIELD=none`. */
  option:
    | 'values'
    | 'dateOrder'
    | 'decimal'
    | 'columns'
    | 'trades'
    | 'lots'
    | 'dv01Sign'
    | 'credit'
    | 'valueCurrency';
  text: string;
  answers: { value: string; label: string }[];
}

/** Why a file or a series cannot be used. */
export interface Refusal extends Message {
  question?: Question;
}

export interface ImportResult {
  series: ImportedSeries[];
  /** The `NAME IV` of those series, where the choice of `columns` leaves it out of them. */
  implied?: ImportedSeries[];
  /** Series that cannot be used, in a file that has others. */
  refused: (Refusal & { name: string })[];
  /** Every warning, those of each series included. */
  warnings: ImportWarning[];
  /** What was given or detected: passing it back reads a later version of the file the same way. */
  choices: ReadOptions;
}

/** The top of the table and what was detected in it, as far as the reading got. */
export interface TablePreview {
  /** Empty for a text file. */
  sheets: string[];
  sheet: string | null;
  /** Null for a workbook. */
  encoding: string | null;
  separator: Separator | null;
  columns: { heading: string; use: 'date' | 'name' | 'value' | 'unused'; numeric: boolean }[];
  /** The cells of the first columns only, in a very wide table. */
  rows: { line: number; isData: boolean; cells: string[] }[];
  rowCount: number;
}

export interface SeriesPreview extends Omit<ImportedSeries, keyof Frame> {
  count: number;
  firstDate: string | null;
  lastDate: string | null;
  /** Null for a series of another table than the one shown, and for most series of a large file. */
  data: Pick<ImportedSeries, 'dates' | 'values'> | null;
  /** For the series in focus, the findings about the part that is chosen. */
  selectedWarnings?: ImportWarning[];
}

/** The series whose values the dialog needs for its chart, with any part of it that is chosen. Empty for none. */
export type PreviewFocus = string | { name: string; selection: Selection };

/** All that the Import dialog shows of a file, small enough to send to the window. */
export interface FilePreview {
  table: TablePreview;
  /** The file lists the positions of a book, and gives no series. */
  isPositions: boolean;
  /** Set when nothing in the file can be used as it is read now. */
  refusal: Refusal | null;
  series: SeriesPreview[];
  refused: ImportResult['refused'];
  /** About the file as a whole; each series has its own. */
  warnings: ImportWarning[];
  choices: ReadOptions;
}

/** The user's repair to a series. A split divides every price before `date` by `ratio`. */
export type Correction = { kind: 'split'; date: string; ratio: number } | { kind: 'exclude'; date: string };

/** The part of a series to use. The range cuts the prices, and includes both ends. */
export interface Selection {
  from?: string | null;
  to?: string | null;
  corrections?: Correction[];
  /** Counts filled weekends and suspensions as days with a return of zero. By default they are left out. */
  keepFlatDays?: boolean;
  /** Leaves aside the range, realised variance and implied volatility. */
  closesOnly?: boolean;
}

export interface ReturnsOptions extends Selection {
  /** The series' implied volatility, annual and in percent, which is matched to it by date. */
  implied?: Frame;
}
