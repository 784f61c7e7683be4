// From a book as it is stored, and what its files now say, to all that must be written.
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../engine/errors';
import { note } from '../../engine/findings/words';
import { refuseUnmet } from '../../engine/fund';
import { refuseUnknownTargets } from '../../engine/fund/limits';
import type { FundChanges } from '../../engine/fund/settings';
import { instrumentsNeeded } from '../../engine/portfolio';
import { hasException } from '../../engine/portfolio/ledger';
import type { ActualRow } from '../../imports/actuals';
import type { PositionsEntry } from '../store/book-positions';
import type { NewRun } from '../store/book-runs';
import type {
  BookFigures,
  BookSummary,
  Holdings,
  PresentFigures,
  RecordState,
  StoredBook,
  Watched,
} from '../store/books';
import type { Store } from '../store/store';
import { actualsOf } from './actuals';
import { benchmarkKeys } from './benchmark-book';
import { computeDay, type ComputedDay, type Day } from './compute';
import { rateOn, refuseActualsLeftBehind, withLimitsConverted } from './currency';
import { toBook, type Definition } from './definition';
import { failedMembers, firmTimeline, membersOf } from './firm';
import type { Market } from './market';
import { calendarSeries, closesBetween, lastCloseOf } from './record/calendar';
import { catchUp, type CatchUp, type CaughtUp } from './record/catch-up';
import type { Close, StoredRecord } from './record/closes';
import { historyById, namesHash, RUNS_REVISED_FOR_A_PRICE } from './record/inputs';
import { pastBreaches, type PastBreach } from './record/past-breaches';
import {
  datedChanges,
  heldFrom,
  latest,
  positionsHash,
  timelineOf,
  undatedChanges,
  type Reading,
  type Timeline,
} from './record/timeline';
import { closeWrittenAfter } from './record/undated';
import { stampOf } from './stamp';
import { presentOf } from './summary';
import type { BookChanges } from './types';
import { refuseLostSeries } from './unknown-names';

export interface Request {
  store: Store;
  market: Market;
  definition: Definition;
  stored: { book: StoredBook; figures: PresentFigures } | null;
  record: StoredRecord;
  /** Null leaves the stored positions in force. */
  reading: Reading | null;
  actualRows: ActualRow[] | null;
  /** What the user has just asked for, if anything. */
  changes?: BookChanges;
  isFileFailing?: boolean;
  onProgress(fraction: number): void;
}

/** A book calculated, and not yet stored. */
export interface Calculated {
  definition: Definition;
  figures: PresentFigures;
  summary: BookSummary;
  stamp: string;
  positions: PositionsEntry[];
  runs: NewRun[];
  /** The dates among `runs` that had a run before. */
  revised: Set<string>;
  /** Those that are exceptions, and were none before. */
  exceptions: string[];
  pastBreaches: PastBreach[];
}

/** Positions of one date alone, so many closes ago, say little of what was held since. The record then starts today. */
const MOST_CLOSES_FROM_ONE_DATE = 30;

const NEW_RECORD: RecordState = { watched: [], positionCounts: {}, unrecorded: [], names: '' };

function lastCloseFor({ market, definition }: Request, holdings: Holdings): string {
  const date = lastCloseOf(market, calendarSeries(market, toBook(definition, holdings, market)));
  if (date) return date;
  throw new InputError(
    'no-dates',
    `${holdings.label} holds nothing with dated prices, so the book has no date. Add the prices of an instrument, in a file with a date column.`,
  );
}

/** The instruments whose fit the user has ended before the end of their prices. That is a trial, and leaves no run. */
function onTrial({ store, market, definition, stored, reading }: Request): string[] {
  const { source } = definition;
  const books = source.kind === 'books' ? membersOf(store, source) : [stored?.book ?? []].flat();
  const names = [
    ...books.flatMap(({ summary }) => summary.watched ?? summary.used),
    ...(reading ? instrumentsNeeded(toBook(definition, reading.newest, market), market.knownNames) : []),
  ];
  return [...new Set(names)].filter((name) => market.historyOf(name)?.endedOn);
}

function newPositions(request: Request, isPaused: boolean): PositionsEntry[] {
  const { reading, record, changes } = request;
  if (!reading) return [];
  const timeline = timelineOf(record.log);
  if (reading.dated.length > 0) return datedChanges(timeline, reading, changes?.positions !== undefined);
  if (isPaused) return [];
  return undatedChanges(timeline, reading.newest, () => closeOfUndated(request, reading, timeline));
}

function closeOfUndated(request: Request, { newest, writtenAt }: Reading, { entries }: Timeline): string {
  const { market, definition, record } = request;
  const since = entries.at(-1)?.from;
  const series = calendarSeries(market, toBook(definition, newest, market));
  const written = since && writtenAt ? closeWrittenAfter(market, series, writtenAt, since) : null;
  return written ?? latest([lastCloseFor(request, newest), record.closes.at(-1)?.asOf]) ?? '';
}

function floorOf(request: Request, { entries }: Timeline): string {
  const { market, definition, record } = request;
  const { source } = definition;
  const floor =
    latest([entries[0]?.from, record.oldLedgerEnd, source.kind === 'books' ? source.since : null]) ?? '';
  if (entries.length !== 1) return floor;
  if (record.closes.length > 0) return latest([floor, record.closes[0].asOf]) ?? floor;
  const series = calendarSeries(market, toBook(definition, entries[0].read(), market));
  const closes = [...closesBetween(market, series, floor)];
  return closes.length > MOST_CLOSES_FROM_ONE_DATE ? (latest(closes) ?? floor) : floor;
}

/** Figures that belong to no run, of the newest positions at the last close that they have. */
function outsideRecord(request: Request, book: CatchUp, isPaused: boolean): ComputedDay {
  const { market, definition, newest, present, timeline } = book;
  const entry = isPaused ? timeline.entries.at(-1) : timeline.entries[0];
  const holdings = newest ?? entry?.read() ?? request.stored?.figures.holdings;
  if (!holdings)
    throw new InputError('empty-book', `${definition.name} has no positions. Link a file that holds some.`);
  const date = lastCloseFor(request, holdings);
  const said = `The positions are dated after the last prices, which are of ${date}. The record starts when their prices arrive.`;
  const warnings = isPaused ? present.warnings : [...present.warnings, note('awaiting-prices', said)];
  const day: Day = {
    ...{ date, market, definition, holdings, positionsDate: null, actual: { pnl: null, nav: null } },
    present: { ...present, warnings },
  };
  return computeDay(day, request.onProgress);
}

/** Undated positions that await their close are shown at once, at the last prices, and leave its run as it is. */
function aheadOfRecord(request: Request, book: CatchUp, { last, closes }: CaughtUp): ComputedDay | null {
  const { market, definition, newest, present, timeline } = book;
  const entry = timeline.entries.at(-1);
  if (!last || !entry || entry.isDated || entry.from <= last.row.asOf) return null;
  const { asOf: date, actual: pnl = null, nav = null } = last.row;
  const said = `The positions came after the close of ${entry.from}, whose prices are awaited. These figures are of those positions at the prices of ${date}, and are not recorded.`;
  const day: Day = {
    ...{ date, market, definition, positionsDate: null, actual: { pnl, nav }, previous: closes.at(-2) },
    holdings: heldFrom(date, newest ?? entry.read()),
    present: { ...present, warnings: [...present.warnings, note('unrecorded-positions', said)] },
  };
  return computeDay(day, request.onProgress);
}

/** Each series that one of the recent runs rests on, with its hash up to the last of them. */
function watchedBy({ market }: Request, before: Watched[], { closes, runs }: CaughtUp): Watched[] {
  const recent = closes.slice(-RUNS_REVISED_FOR_A_PRICE);
  const written = new Set(runs.map(({ asOf }) => asOf));
  const lastUses = new Map(before.map(({ id, asOf }) => [id, asOf]));
  const use = ({ asOf, series }: Close): void => {
    for (const { id } of series()) if (asOf > (lastUses.get(id) ?? '')) lastUses.set(id, asOf);
  };
  recent.filter(({ asOf }) => written.has(asOf)).forEach(use);
  return [...lastUses].flatMap(([id, asOf]) => {
    const history = asOf >= (recent[0]?.asOf ?? '') ? historyById(market, id) : undefined;
    return history ? { id, asOf, hash: history.inputOn(asOf).hash } : [];
  });
}

function catchUpOn(request: Request, positions: PositionsEntry[]): CatchUp {
  const { store, market, definition, stored, record, reading, changes } = request;
  const members = definition.source.kind === 'books' ? membersOf(store, definition.source) : null;
  const timeline = members
    ? firmTimeline(store, definition.name, members)
    : timelineOf([...record.log, ...positions]);
  const state = stored?.figures.record ?? NEW_RECORD;
  const held = stored?.figures.holdings;
  const isHeldNewest = !members && held && positionsHash(held.positions) === timeline.entries.at(-1)?.hash;
  return {
    ...{ market, definition, timeline, closes: record.closes, actuals: actualsOf(request.actualRows) },
    benchmarkKey: benchmarkKeys(market),
    // What the user changes may be what the closes without a run were waiting for.
    state: changes ? { ...state, names: '' } : state,
    floor: floorOf(request, timeline),
    newest: reading?.newest ?? (isHeldNewest ? held : null),
    present: {
      warnings: members ? failedMembers(members) : [],
      codes: request.isFileFailing ? ['last-good-positions'] : [],
    },
  };
}

function calculateAsDefined(request: Request): Calculated {
  const { store, market, definition, record } = request;
  const trial = onTrial(request);
  const isPaused = trial.length > 0;
  const positions = newPositions(request, isPaused);
  const book = catchUpOn(request, positions);
  const caught = isPaused ? null : catchUp(book, request.onProgress);
  const ahead = caught && aheadOfRecord(request, book, caught);
  const day = ahead ?? caught?.last ?? outsideRecord(request, book, isPaused);
  const state: RecordState = caught
    ? {
        watched: watchedBy(request, book.state.watched, caught),
        positionCounts: book.timeline.counts,
        unrecorded: caught.unrecorded,
        names: namesHash(market),
      }
    : book.state;

  const { figures, summary } = presentOf(market, day, state, {
    trial,
    isRecorded: Boolean(caught?.last) && !ahead,
    newestPositions: book.timeline.entries.at(-1)?.from,
  });
  const before = new Map(record.closes.map(({ asOf, row }) => [asOf, row]));
  const runs = caught?.runs ?? [];
  return {
    ...{ definition, figures, summary, positions, runs },
    stamp: stampOf(store, market, { ...definition, summary }),
    pastBreaches: caught ? pastBreaches(record.closes, caught) : [],
    revised: new Set(runs.map(({ asOf }) => asOf).filter((date) => before.has(date))),
    exceptions: runs
      .filter(({ asOf, row }) => hasException(row) && !hasException(before.get(asOf)))
      .map(({ asOf }) => asOf),
  };
}

/** What the user has just asked for must fit the book. Later, a part that no longer does is only warned of. */
function refuseMisfits({ limits = [], benchmark, betas }: FundChanges, { fund, risk }: BookFigures): void {
  refuseUnknownTargets(limits, fund ? [fund] : []);
  refuseUnmet(risk.warnings.filter(({ code }) => (code === 'no-benchmark' ? benchmark : betas)));
}

/** If the book's currency turns out to have changed, its limits are converted and it is calculated with those. */
export function calculate(request: Request): Calculated {
  const { market, definition, stored, changes = {} } = request;
  const calculated = calculateAsDefined(request);
  if (stored)
    refuseLostSeries(stored.figures.risk, stored.book.summary.used, calculated.figures.risk, market);
  if (changes.fund) refuseMisfits(changes.fund, calculated.figures);
  const [from, to] = [stored?.book.summary.currency, calculated.summary.currency];
  if (!from || !to || from === to) return calculated;
  // Amounts that name no currency are relabelled with the book, and no rate applies to them.
  const isConverted = calculated.figures.holdings.positions.some(({ currency }) => currency);
  if (isConverted) refuseActualsLeftBehind(definition.choices, changes, { from, to });
  const rate = isConverted ? rateOn(calculated.summary.asOf, from, to, market, definition.choices) : null;
  const choices = withLimitsConverted(definition.choices, changes, { from, to, rate });
  if (isDeepStrictEqual(choices, definition.choices)) return calculated;
  return calculateAsDefined({ ...request, definition: { ...definition, choices } });
}
