import type { ContractSettings } from '../../engine/contracts/terms';
import type { BookLimits } from '../../engine/portfolio/ledger';
import type { Book, BookRisk, Scenario, Shock, TailRisk } from '../../engine/portfolio/types';
import type { LevelUnit } from '../../engine/types';
import type { PositionsOptions, PositionsPreview } from '../../imports/positions/types';
import type { Failure, InstrumentId, Status } from '../types';

export type BookId = number;

/** A table of positions, which may hold several books. */
export type PositionsInput =
  | { kind: 'file'; path: string; options: PositionsOptions }
  | { kind: 'typed'; text: string; options: PositionsOptions };

/** `book` is its name in the table's Book column. The example's simulated prices end on `lastDate`. */
export type BookSource = (PositionsInput & { book: string | null }) | { kind: 'example'; lastDate: string };

/** A scenario of the user's, which is kept with the book and worked out anew each day. */
export type OwnScenario =
  | { kind: 'period'; from: string; to: string }
  | { kind: 'shock'; shocks: Shock[]; others: 'follow' | 'still' };

export type OwnResult = { request: OwnScenario } & ({ scenario: Scenario } | { reason: string });

/** What the user chooses about a book. A null currency is the one that its positions name. */
export interface BookChoices
  extends Required<Pick<Book, 'currency' | 'ratesAgainst' | 'ratesInverted'>>, ContractSettings {
  limits: BookLimits;
  scenarios: OwnScenario[];
}

/** One line of the side bar and of `volcast book list`. */
export interface BookRow extends TailRisk, Pick<BookRisk, 'name' | 'asOf' | 'currency' | 'gross' | 'net'> {
  id: BookId;
  /** Rises whenever the figures or the choices change. */
  revision: number;
  /** The linked positions file; null for typed positions and for the example. */
  path: string | null;
  simulated: boolean;
  positionCount: number;
  /** The VaR of the close before. */
  previousVar: number | null;
  limits: BookLimits;
  status: Status;
  /** Why the status is not `fresh`. */
  statusReason: string | null;
  /** Its instruments have changed since its figures were worked out. `book.refresh` mends that. */
  outdated: boolean;
}

export interface BookDetail {
  row: BookRow;
  source: BookSource;
  choices: BookChoices;
  /** With the warnings about the positions file and failed updates beside its own. */
  risk: BookRisk;
  ownScenarios: OwnResult[];
  /** What the example can trade. Null for any other book, which has the workspace's instruments. */
  ownInstruments: Tradable[] | null;
}

/** What is left out stays as it is, or for a new book takes its default. */
export interface BookChanges extends Partial<Omit<BookChoices, 'limits'>> {
  name?: string;
  positions?: PositionsInput;
  /** Of the books in the table, only this one. */
  book?: string;
  limits?: Partial<BookLimits>;
}

/** It can be given a name only if it is a single book. */
export interface NewBook extends BookChanges {
  positions: PositionsInput;
}

export interface BookOutcome {
  id: BookId;
  name: string;
  result: 'unchanged' | 'updated' | 'failed';
  /** The new VaR, or the cause of a failure. */
  message: string;
  /** Set when this refresh took the book through a limit. */
  alert: string | null;
}

export interface BookPreview extends PositionsPreview {
  /** Why the books could not be worked out from the workspace's instruments, as far as their names tell. */
  problem: Failure | null;
}

/** Something that a book could trade or be shocked by. */
export interface Tradable {
  name: string;
  levelUnit?: LevelUnit;
}

/** A book, or one of its groups, as a set of the workspace's instruments. */
export interface BookGroup {
  book: string;
  group: string | null;
  ids: InstrumentId[];
}
