import type { ContractSettings } from '../../engine/contracts/terms';
import type { FundChanges } from '../../engine/fund/settings';
import type { FundRisk, FundSettings } from '../../engine/fund/types';
import type { BookLimits, Explanation, SignOff } from '../../engine/portfolio/ledger';
import type { Mapping, NameMatch } from '../../engine/portfolio/matching/types';
import type { Book, BookPnl, BookRisk, Scenario, Shock, TailRisk } from '../../engine/portfolio/types';
import type { LevelUnit, Warning } from '../../engine/types';
import type { PositionsOptions, PositionsPreview } from '../../imports/positions/types';
import type { Failure, InstrumentId, Status } from '../types';

export type BookId = number;

/** A table of positions, which may hold several books. A `path` may be the pattern of a run of dated files. */
export type PositionsInput =
  | { kind: 'file'; path: string; options: PositionsOptions }
  | { kind: 'typed'; text: string; options: PositionsOptions };

/** A book that is made of other books. It has had these members from the close `since`. */
export interface FirmSource {
  kind: 'books';
  members: BookId[];
  since: string;
}

/** `book` is its name in the table's Book column. */
export type TableSource = PositionsInput & { book: string | null };

/** The example's simulated prices end on `lastDate`. */
export type BookSource = TableSource | FirmSource | { kind: 'example'; lastDate: string };

/** A scenario of the user's, which is kept with the book and calculated anew each day. */
export type OwnScenario = (
  | { kind: 'period'; from: string; to: string }
  | { kind: 'shock'; shocks: Shock[]; others: 'follow' | 'still' }
) & {
  name?: string;
  /** Every book keeps it, and so will those that are added later. It then has a name. */
  shared?: boolean;
};

export interface KeptTest {
  test: OwnScenario;
  books: string[];
}

export type OwnResult = { request: OwnScenario } & ({ scenario: Scenario } | { reason: string });

/** What the user chooses about a book. A null currency is the one that its positions name. */
export interface BookChoices
  extends Required<Pick<Book, 'currency' | 'ratesAgainst' | 'ratesInverted'>>, ContractSettings {
  /** Those in money on the book's own VaR and ES. Any other limit is in `fund`. */
  limits: BookLimits;
  fund: FundSettings;
  scenarios: OwnScenario[];
  /** The linked file of actual P&L and NAV. It may go on calling a renamed book by the name in `book`. */
  actual: { path: string; book?: string } | null;
}

/** One line of the side bar and of `volcast book list`. */
export interface BookRow extends TailRisk, Pick<BookRisk, 'name' | 'asOf' | 'currency' | 'gross' | 'net'> {
  id: BookId;
  /** Rises whenever the figures or the choices change. */
  revision: number;
  /** The linked positions file; null for typed positions and for the example. */
  path: string | null;
  /** The linked file of actual P&L. */
  actualPath: string | null;
  /** The books of a firm. */
  members: BookId[] | null;
  simulated: boolean;
  positionCount: number;
  /** The VaR of the close before. */
  previousVar: number | null;
  /** In money, even where one is a share of the NAV. */
  limits: BookLimits;
  /** A sentence for each limit that is breached, and for each that is near it. */
  breaches: string[];
  earlyWarnings: string[];
  /** The series or the book that it is measured against. */
  benchmarkName: string | null;
  /** The standing run of its date has been signed. */
  signed: boolean;
  /** A book that breaches a limit is never `fresh`. */
  status: Status;
  /** Why the status is not `fresh`. */
  statusReason: string | null;
  /** Its instruments have changed since its figures were calculated. `book.refresh` mends that. */
  outdated: boolean;
}

/** A series that a run rests on. The hash is of its data up to the run's date. */
export interface SeriesInput {
  id: InstrumentId;
  /** The instrument's, when the run read it. */
  revision?: number;
  name: string;
  hash: string;
  lastDate: string;
  price: number | null;
}

/** What the linked file gives for one close: the P&L since the close before, and the latest NAV. */
export interface ActualDay {
  pnl: number | null;
  nav: number | null;
}

/** The hypothetical P&L of the positions of the close `since`. Each of its three lists adds up to `profit`. */
export interface RunPnl extends Pick<BookPnl, 'profit' | 'causes' | 'positions'> {
  since: string;
  groups: { group: string | null; profit: number }[];
}

export interface RunRevision {
  recordedAt: string;
  cause: string;
  /** Null where it withdrew the day. */
  var: number | null;
  currency: string | null;
  version: string;
  signOff: SignOff | null;
}

/** One book on one date. */
export interface RunDetail {
  asOf: string;
  /** Its place in `revisions`, from 1. */
  revision: number;
  isStanding: boolean;
  /** The day was missed, and filled in from the data up to it. */
  calculatedLater: boolean;
  /** An earlier release recorded it, without its P&L by position and the hashes of its inputs. */
  totalsOnly: boolean;
  pnl: RunPnl | null;
  actual: number | null;
  nav: number | null;
  /** Of this date, the standing one last. */
  revisions: RunRevision[];
  signOff: SignOff | null;
  explanation: Explanation | null;
  inputs: { positions: string; series: Pick<SeriesInput, 'name' | 'hash' | 'lastDate'>[] };
}

/** A book that would fail without something, and how it uses that. */
export interface Dependant {
  id: BookId;
  name: string;
  how: string;
}

export interface BookDetail {
  row: BookRow;
  source: BookSource;
  choices: BookChoices;
  /** With the warnings about the positions file and failed updates beside its own. */
  risk: BookRisk;
  /** Null for figures that an earlier release calculated. */
  fund: FundRisk | null;
  ownScenarios: OwnResult[];
  /** What the example can trade. Null for any other book, which has the workspace's instruments. */
  ownInstruments: Tradable[] | null;
  /** Null while the figures are of no run, as when the positions are dated after the last close. */
  run: RunDetail | null;
  members: { id: BookId; name: string }[] | null;
}

/** To the workspace's mappings: these replace any of the same names, and the `unmapped` names lose theirs. */
export interface MappingChanges {
  mappings?: Mapping[];
  unmapped?: string[];
}

export interface MappingList {
  mappings: Mapping[];
  canUndo: boolean;
}

/** What is left out stays as it is, or for a new book takes its default. */
export interface BookChanges
  extends MappingChanges, Partial<Omit<BookChoices, 'limits' | 'actual' | 'fund'>> {
  fund?: FundChanges;
  name?: string;
  positions?: PositionsInput;
  /** Links a table though some of its names have no series. They are listed as not modelled. */
  skipUnknown?: boolean;
  /** Of the books in the table, only this one. */
  book?: string;
  limits?: Partial<BookLimits>;
  /** The path of a file of actual P&L and NAV. */
  actual?: string | null;
  /** The books of a firm. */
  of?: BookId[];
}

/** It can be given a name only if it is a single book. */
export interface NewBook extends BookChanges {
  positions: PositionsInput;
}

export interface NewFirm extends Omit<BookChanges, 'positions' | 'book'> {
  name: string;
  of: BookId[];
}

export interface BookOutcome {
  id: BookId;
  name: string;
  result: 'unchanged' | 'updated' | 'failed';
  /** The new VaR, or the cause of a failure. */
  message: string;
  /** Set when this refresh took the book through a limit. */
  alert: string | null;
  /** A sentence for each limit that is breached, newly or not. */
  breaches: string[];
  /** The closes that it has shown to be exceptions, and the signed ones that it has revised. */
  exceptions?: string[];
  unsigned?: string[];
}

/** A name in a table of positions, and what it was taken for. */
export interface NameRow {
  /** The one that a mapping of it bears. */
  name: string;
  otherName: string | null;
  /** As the table gives it, if it does. */
  size: { value: number; currency: string | null } | null;
  match: Omit<NameMatch, 'rows'> | null;
  isUnknown: boolean;
  isCash: boolean;
  /** Why it is not modelled, if it is not. */
  reason: string | null;
}

export interface BookPreview extends PositionsPreview {
  names: NameRow[];
  nameWarnings: Warning[];
  /** Why the books could not be calculated from the workspace's instruments, as far as their names tell. */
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
