// Brings a book's record up to date. A run follows from the positions in force and the prices up to its date, so the
// same files give the same standing record in whatever order they came.
import { version } from '../../../../package.json';
import { warning } from '../../../engine/findings/words';
import { lastingKey, withLimitsRenamed } from '../../../engine/fund/settings';
import type { BookLedgerRow } from '../../../engine/portfolio/ledger';
import type { Warning } from '../../../engine/types';
import { listSome } from '../../../text';
import { newRun, type NewRun, type RunEntry, type RunKeys } from '../../store/book-runs';
import type { PositionsEntry } from '../../store/book-positions';
import type { Holdings, RecordState, Unrecorded } from '../../store/books';
import type { Actuals } from '../actuals';
import type { benchmarkKeys } from '../benchmark-book';
import { computeDay, type ComputedDay, type Day } from '../compute';
import { toBook, type Definition } from '../definition';
import type { Market } from '../market';
import { isFaultOfBook } from '../fault';
import { calendarSeries, closesBetween, workspaceSeries } from './calendar';
import { closeOfNew, type Close } from './closes';
import {
  changesSince,
  choicesKey,
  firstWithChangedPrices,
  keysOf,
  namesHash,
  namingDesks,
  positionsKey,
  RUNS_REVISED_FOR_A_PRICE,
  type Changes,
} from './inputs';
import { heldFrom, earliest, inForce, latest, positionsHash, type Timeline } from './timeline';

export interface CatchUp {
  market: Market;
  definition: Definition;
  timeline: Timeline;
  actuals: Actuals;
  benchmarkKey: ReturnType<typeof benchmarkKeys>;
  /** The standing runs, oldest first. */
  closes: Close[];
  state: RecordState;
  /** No run is made or revised before this date. */
  floor: string;
  /** The positions as they were last read, with that reading's row numbers and warnings. */
  newest: Holdings | null;
  present: NonNullable<Day['present']>;
}

export interface CaughtUp {
  /** Null if no positions are in force at any close yet. */
  last: ComputedDay | null;
  runs: NewRun[];
  /** The standing runs afterwards. */
  closes: Close[];
  unrecorded: Unrecorded[];
}

/** Figures that differ by less are the same figures, added up in another order. */
const ROUNDING = 1e-9;

const FIRST_RUN = "The day's first run.";
const CALCULATED_LATER = 'Calculated later, from the data up to this day.';

/** The last close before any that may lack its run, or need a revision. */
function lastSoundClose(book: CatchUp): string {
  const { market, timeline, actuals, benchmarkKey, closes, state, floor } = book;
  const incomplete = closes.slice(-RUNS_REVISED_FOR_A_PRICE).find(({ keys }) => keys?.notModelled);
  const retried = state.names === namesHash(market) ? [] : [state.unrecorded.at(0)?.date, incomplete?.asOf];
  const doubted = earliest([
    closes.at(-1)?.asOf,
    closes[firstWithChangedPrices(market, closes, state.watched)]?.asOf,
    closes.find((close, at) => actuals.differsFrom(close, closes[at - 1]))?.asOf,
    closes.find(({ keys, asOf }) => keys?.benchmark?.key !== benchmarkKey(keys, asOf)?.key)?.asOf,
    timeline.changedFrom(state.positionCounts),
    ...retried,
  ]);
  const sound = closes.findLast(({ asOf }) => asOf < (doubted ?? ''));
  return latest([floor, sound?.asOf]) ?? floor;
}

/** A close counts if the positions of that day traded, or those that were carried into it. */
function closesFrom(start: string, { market, definition, timeline: { entries } }: CatchUp): Set<string> {
  const closes = new Set<string>();
  entries.forEach((entry, at) => {
    const end = entries[at + 1]?.from;
    if (end && end < start) return;
    let series: string[];
    try {
      series = calendarSeries(market, toBook(definition, entry.read(), market));
    } catch (error) {
      if (!end || !isFaultOfBook(error)) throw error;
      // Its days are then those of the workspace, and each says why it has no run.
      series = workspaceSeries(market);
    }
    for (const date of closesBetween(market, series, latest([start, entry.from]) ?? start, end))
      closes.add(date);
  });
  return closes;
}

const differs = (a: number, b: number): boolean => Math.abs(a - b) > ROUNDING * Math.abs(a);

/** With the same positions, prices and settings, the last close can still differ from its standing run. */
function causesInFigures({ row, keys }: Close, now: ComputedDay): string[] {
  if (!keys) return [];
  if (differs(row.var, now.row.var) || differs(row.es, now.row.es) || differs(row.gross, now.row.gross))
    return ["An instrument's settings, the matching of a name or the version of Volcast changed."];
  if (differs(row.fund?.relativeVar ?? 0, now.row.fund?.relativeVar ?? 0)) return ['The benchmark changed.'];
  const isMended =
    row.warnings.includes('last-good-positions') && !now.row.warnings.includes('last-good-positions');
  return isMended ? ['The positions file could be read again.'] : [];
}

function unrecordedWarnings(unrecorded: Unrecorded[]): Warning[] {
  const newest = unrecorded.at(-1);
  if (!newest) return [];
  const dates = listSome(unrecorded.toReversed(), ({ date }) => date);
  return [warning('days-not-recorded', `The record has no run for ${dates}. ${newest.cause}`)];
}

/** A firm's desks bear today's names in a revision, and so must the limits on them. */
function choicesThen(close: Close, { choices: now }: Definition): Definition['choices'] {
  const { choices } = close.figures();
  const fund = withLimitsRenamed(choices.fund, (limit) =>
    limit.measure === 'stress'
      ? undefined
      : now.fund.limits.find((each) => lastingKey(each) === lastingKey(limit))?.on,
  );
  return { ...choices, fund };
}

/** One walk over the days in doubt, the oldest first, since each run builds on the one before. */
class Walk {
  readonly runs: NewRun[] = [];
  readonly closes: Close[];
  readonly unrecorded: Unrecorded[];
  last: ComputedDay | null = null;
  private readonly standing: Map<string, Close>;
  private readonly positionsOn: (date: string) => PositionsEntry | undefined;
  private readonly recordedAt = new Date().toISOString();

  constructor(
    private readonly book: CatchUp,
    private readonly start: string,
  ) {
    this.closes = book.closes.filter(({ asOf }) => asOf < start);
    this.unrecorded = book.state.unrecorded.filter(({ date }) => date < start);
    this.standing = new Map(
      book.closes.filter(({ asOf }) => asOf >= start).map((close) => [close.asOf, close]),
    );
    this.positionsOn = inForce(book.timeline);
  }

  /** The dates that have a run. A standing one is withdrawn when the prices or positions that made it a day are gone. */
  dates(): string[] {
    const dates = closesFrom(this.start, this.book);
    for (const [date, close] of this.standing) {
      if (dates.has(date)) continue;
      const causes = this.groundsToWithdraw(close);
      if (causes.length === 0) dates.add(date);
      else this.withdraw(date, causes);
    }
    return [...dates].sort();
  }

  private groundsToWithdraw(close: Close): string[] {
    const positions = this.positionsOn(close.asOf);
    if (!close.keys) return [];
    if (!positions) return ['Its positions were withdrawn.'];
    const changes = changesSince(
      close,
      { ...close.keys, positions: positionsKey(positions) },
      this.book.market,
    );
    return [...changes.prices, ...(positions.isDated ? changes.positions : [])];
  }

  visit(date: string, isLast: boolean, onProgress: (fraction: number) => void): void {
    const { market, definition, actuals } = this.book;
    const [standing, previous, positions] = [
      this.standing.get(date),
      this.closes.at(-1),
      this.positionsOn(date),
    ];
    if (!positions) return;
    const choices = (!isLast && standing?.keys?.choices) || choicesKey(definition.choices);
    const keys = keysOf(positions, choices, previous, actuals.on(date, previous, standing, isLast));
    keys.benchmark = this.book.benchmarkKey(standing?.keys, date);
    if (standing?.keys?.notModelled) keys.notModelled = this.countNotModelled(positions.read());
    const causes = standing
      ? allOf(namingDesks(changesSince(standing, keys, market), standing, positions.read))
      : [];
    if (standing && !isLast && (causes.length === 0 || this.restsOnRemoved(standing)))
      return void this.closes.push(standing);

    let computed: ComputedDay;
    try {
      computed = computeDay(this.dayOf(date, positions, keys, isLast), onProgress);
    } catch (error) {
      if (isLast || !isFaultOfBook(error)) throw error;
      if (standing) this.closes.push(standing);
      else this.unrecorded.push({ date, cause: error.message });
      return;
    }
    if (isLast) this.last = computed;
    if (standing && causes.length === 0) causes.push(...causesInFigures(standing, computed));
    if (standing && causes.length === 0) this.closes.push(standing);
    else if (standing) this.record(computed, keys, causes.join(' '));
    else this.record(computed, keys, isLast ? FIRST_RUN : CALCULATED_LATER);
  }

  /** A revision of such a run would leave that instrument's risk out. */
  private restsOnRemoved(close: Close): boolean {
    return close.series().some(({ id }) => this.book.market.nameOf(id) === undefined);
  }

  private countNotModelled(holdings: Holdings): number {
    const { definition, market } = this.book;
    try {
      return toBook(definition, holdings, market).positions.filter(({ notModelled }) => notModelled).length;
    } catch (error) {
      if (isFaultOfBook(error)) return holdings.positions.length;
      throw error;
    }
  }

  /** A past run is revised under the limits and settings that it had. */
  private dayOf(date: string, positions: PositionsEntry, { actual }: RunKeys, isLast: boolean): Day {
    const { market, definition, newest, present } = this.book;
    const standing = this.standing.get(date);
    const choices = isLast || !standing ? definition.choices : choicesThen(standing, definition);
    const isNewest = isLast && newest !== null && positionsHash(newest.positions) === positions.hash;
    const warnings = [...present.warnings, ...unrecordedWarnings(this.unrecorded)];
    return {
      ...{ date, market, actual, standing, previous: this.closes.at(-1) },
      definition: { ...definition, choices },
      holdings: isNewest ? heldFrom(positions.from, newest) : positions.read(),
      positionsDate: positions.isDated ? positions.from : null,
      present: isLast ? { ...present, warnings } : null,
    };
  }

  private record({ row, series, figures, benchmark }: ComputedDay, keys: RunKeys, cause: string): void {
    const marked: BookLedgerRow = cause === CALCULATED_LATER ? { ...row, calculatedLater: true } : row;
    const notModelled = figures.risk.notModelled?.length
      ? this.countNotModelled(figures.holdings)
      : undefined;
    const run = newRun(
      this.entry(row.asOf, cause, { row: marked, keys: { ...keys, benchmark, notModelled } }),
      series,
      figures,
    );
    this.runs.push(run);
    this.closes.push(closeOfNew(run, row));
  }

  private withdraw(date: string, causes: string[]): void {
    const cause = [
      ...causes,
      'None of the holdings has a price on this day now, so its run is withdrawn.',
    ].join(' ');
    this.runs.push(newRun(this.entry(date, cause, { row: null, keys: null }), [], null));
  }

  private entry(asOf: string, cause: string, rest: Pick<RunEntry, 'row' | 'keys'>): RunEntry {
    return { asOf, recordedAt: this.recordedAt, version, cause, ...rest };
  }
}

const allOf = ({ positions, prices, others }: Changes): string[] => [...positions, ...prices, ...others];

export function catchUp(book: CatchUp, onProgress: (fraction: number) => void): CaughtUp {
  const walk = new Walk(book, lastSoundClose(book));
  const dates = walk.dates();
  dates.forEach((date, at) =>
    walk.visit(date, at === dates.length - 1, (fraction) => onProgress((at + fraction) / dates.length)),
  );
  return walk;
}
