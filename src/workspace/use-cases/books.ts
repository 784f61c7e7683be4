import type { BookLedgerRow } from '../../engine/portfolio/ledger';
import type { CorrelationTile, TileView } from '../../engine/portfolio/tile';
import type {
  Allocation,
  AllocationRequest,
  BookBacktest,
  BookRiskFigure,
  BookRiskRequest,
  Hedge,
  PairHistory,
  Position,
  Scenario,
  TradeRisk,
} from '../../engine/portfolio/types';
import type {
  BookChanges,
  BookDetail,
  BookGroup,
  BookId,
  BookOutcome,
  BookPreview,
  BookRow,
  NewBook,
  OwnScenario,
} from '../books/types';
import type { Operation } from './operation';

interface OfBook {
  id: BookId;
}

/** Work that may have to fit the book's correlations first, and can be cancelled. */
type Slow<Input, Output> = Operation<Input, Output, { fraction: number }>;

/** The use cases of books that are one job on one worker. */
export interface BookUseCases {
  /** What `book.add` would make of a table, a refused one too. */
  'book.preview': Operation<NewBook, BookPreview>;
  /** The positions that are set on instruments, as a table to type from. Null if there are none. */
  'book.heldPositions': Operation<null, string | null>;
  /** Every book of the table, or none. One that is linked already is refreshed. */
  'book.add': Slow<NewBook, BookRow[]>;
  'book.addExample': Slow<null, BookRow>;
  /** Stored only if the book can be worked out with them. */
  'book.set': Slow<OfBook & BookChanges, BookRow>;
  /** Reads the positions file again, and works the book out if that or an instrument has changed. */
  'book.refresh': Slow<OfBook, BookOutcome>;
  'book.remove': Operation<OfBook, { removedId: number | null }>;
  /** In the order of their names. */
  'book.list': Operation<null, BookRow[]>;
  'book.groups': Operation<null, BookGroup[]>;
  'book.detail': Operation<OfBook, BookDetail>;
  /** Oldest first. */
  'book.ledger': Operation<OfBook, BookLedgerRow[]>;
  'book.risk': Slow<OfBook & { request: BookRiskRequest }, BookRiskFigure[]>;
  'book.correlations': Slow<OfBook & { mostBlocks: number; view?: TileView }, CorrelationTile>;
  'book.pair': Slow<OfBook & { first: string; second: string }, PairHistory>;
  'book.scenario': Slow<OfBook & { scenario: OwnScenario }, Scenario>;
  'book.trade': Slow<OfBook & { trades: Position[] }, TradeRisk>;
  /** Among every followed instrument. */
  'book.hedges': Slow<OfBook, Hedge[]>;
  'book.backtest': Slow<OfBook & { start: string | null }, BookBacktest>;
  'book.allocate': Slow<OfBook & { request: AllocationRequest }, Allocation>;
}

/** The pieces that an update's refresh of the books is made of. */
export interface BookStepJobs {
  /** Records that the worker died over this book. */
  'book.fail': Operation<OfBook & { message: string }, BookOutcome>;
}
