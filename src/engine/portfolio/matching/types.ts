import type { Warning } from '../../types';

/** What a name in a positions file stands for. A series' `currency` is that of its prices, such as `GBX`. */
export type MappingTarget =
  | { to: 'series'; series: string; currency?: string }
  /** Its return is `beta` times the series', plus an independent part whose annual volatility is `specificRisk` percent. */
  | { to: 'proxy'; series: string; beta: number; specificRisk: number }
  | { to: 'cash' }
  | { to: 'not-modelled' };

/** `name` is a row's instrument or one of its other names, in any case of letters. */
export type Mapping = { name: string } & MappingTarget;

/** A name that was not taken as it stands. */
export interface NameMatch {
  instrument: string;
  rows: number[];
  /** In a firm, the desks' own files and rows. */
  place?: string;
  /** By the user's mapping, by punctuation, by an exchange's suffix, or by another column of its row. */
  by: 'mapping' | 'spelling' | 'listing' | 'other-name';
  target: MappingTarget;
}

/** A position that the figures leave out. */
export interface NotModelled {
  instrument: string;
  rows: number[];
  /** In a firm, the desks' own files and rows. */
  place?: string;
  /** In the book's currency. Null where its size is not known. */
  value: number | null;
  reason: string;
}

/** How a book's names are to be matched. */
export interface NameChoices {
  mappings?: Mapping[];
  /** Lists a name that no series fits as not modelled. Otherwise it refuses the book. */
  skipUnknown?: boolean;
  /** Set by `matchNames`. The names of a book that has it are not matched again. */
  matching?: { matches: NameMatch[]; warnings: Warning[] };
  /** Series that are the other way up from what their names say. They are found by their levels. */
  invertedRates?: string[];
}

/** How much of the positions file the figures cover. Figures that an earlier release stored have none of it. */
export interface Coverage {
  notModelled?: NotModelled[];
  /** The gross value that is not modelled, as a fraction of the whole book's with it. Unknown sizes do not count. */
  notModelledShare?: number;
  matches?: NameMatch[];
}
