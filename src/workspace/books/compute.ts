// One book on one date, from the data up to that close.
import { isWarning, note, warning } from '../../engine/findings/words';
import { fundDayOf } from '../../engine/fund/history';
import { allLimits, headlineLimits } from '../../engine/fund/settings';
import { groupBy } from '../../engine/group-by';
import { instrumentsNeeded, prepareBook } from '../../engine/portfolio';
import { placeOf } from '../../engine/portfolio/holdings/rows';
import type { BookLedgerRow } from '../../engine/portfolio/ledger';
import type { Book, BookRisk, BookState, Instrument } from '../../engine/portfolio/types';
import type { Warning } from '../../engine/types';
import { listNames } from '../../text';
import { toFailure } from '../failure';
import type { RunFigures, RunKeys } from '../store/book-runs';
import type { Holdings } from '../store/books';
import { toBook, type Definition } from './definition';
import { fundOn } from './fund';
import type { Market } from './market';
import { keepOpen, OpenBook } from './open-book';
import { calendarSeries } from './record/calendar';
import type { Close } from './record/closes';
import { underPresentDesks } from './record/desk-names';
import { outcomeOn } from './record/outcome';
import { splitWarnings, type Held } from './record/splits';
import type { ActualDay, OwnResult, OwnScenario, SeriesInput } from './types';

export interface Day {
  date: string;
  market: Market;
  definition: Definition;
  holdings: Holdings;
  /** The date that the positions bear, if they bear one. */
  positionsDate: string | null;
  actual: ActualDay;
  /** The standing run of the close before. */
  previous?: Close;
  /** The standing run of this date. */
  standing?: Close;
  /** What holds for the book's last close alone, such as a file that failed. Null for an earlier one. */
  present: { warnings: Warning[]; codes: string[] } | null;
}

export interface ComputedDay {
  figures: RunFigures;
  row: BookLedgerRow;
  /** The series that the figures and the P&L rest on. */
  series: SeriesInput[];
  benchmark: RunKeys['benchmark'];
  /** The series that the book holds, exchange rates included. */
  used: string[];
  /** Those whose days are the book's. */
  traded: string[];
}

/** The share of the work that reading the prices takes. */
const LOADING = 0.4;

/** A past run that is revised keeps the prices that it had, where a vendor has only rescaled them since. */
function loader({ date, market, standing, present }: Day): (name: string) => Instrument[] {
  const earlier = new Map((present ? [] : (standing?.series() ?? [])).map((input) => [input.id, input]));
  return (name) => {
    const history = market.historyOf(name);
    if (!history) return [];
    const input = earlier.get(history.id);
    const instrument = history.upTo(date);
    return [
      input && [null, 'inputs'].includes(history.changeSince(input, date))
        ? { ...instrument, last: input.price }
        : instrument,
    ];
  };
}

function inputsOf({ date, market }: Day, instruments: Instrument[]): SeriesInput[] {
  return instruments.flatMap(({ series: { name }, last }) => {
    const history = market.historyOf(name);
    return history ? { ...history.inputOn(date), name, price: last } : [];
  });
}

/** Under today's names, so that a rename does not look like a sale and a purchase. */
const underPresentNames = (state: BookState, market: Market): BookState =>
  market.knownNames.length === market.names.length
    ? state
    : JSON.parse(JSON.stringify(state), (field, value) =>
        field === 'instrument' && typeof value === 'string' ? market.presentName(value) : value,
      );

function failedUpdates(market: Market, used: string[]): Warning[] {
  const failed = used.filter((name) => market.failureOf(name) !== null);
  if (failed.length === 0) return [];
  const cause = failed.length === 1 ? ` ${market.failureOf(failed[0])}` : '';
  const message = `The last update of ${listNames(failed)} failed, so the book rests on the prices from before it.${cause}`;
  return [warning('holding-not-updated', message)];
}

/** One desk's late file leaves its firm behind too, though the others have come. */
function earlierPositions({ date, holdings: { desks }, positionsDate }: Day): Warning[] {
  const isBehind = (held: string | null): boolean => held !== null && held < date;
  const sentences = desks?.some((desk) => desk.date !== positionsDate)
    ? [...groupBy(desks, (desk) => desk.date)]
        .filter(([held]) => isBehind(held))
        .map(
          ([held, some]) =>
            `The positions of ${listNames(some.map(({ name }) => name))} are those of ${held}.`,
        )
    : isBehind(positionsDate)
      ? [`The positions are those of ${positionsDate}.`]
      : [];
  return sentences.length > 0 ? [note('earlier-positions', sentences.join(' '))] : [];
}

function warningsOf(day: Day, used: string[]): Warning[] {
  const { market, present } = day;
  return [
    ...(present ? [...present.warnings, ...failedUpdates(market, used)] : []),
    ...earlierPositions(day),
  ];
}

/** A firm's own row numbers are in no file. */
function withPlaces(
  { notModelled, matches }: BookRisk,
  book: Book,
): Pick<BookRisk, 'notModelled' | 'matches'> {
  const placed = <Named extends { rows: number[] }>(each: Named): Named => ({
    ...each,
    place: placeOf(book, each.rows),
  });
  return { notModelled: notModelled?.map(placed), matches: matches?.map(placed) };
}

function ownResult(open: OpenBook, request: OwnScenario): OwnResult {
  try {
    return { request, scenario: { ...open.scenario(request), ...(request.name && { name: request.name }) } };
  } catch (error) {
    const { name, message } = toFailure(error);
    if (name !== 'InputError') throw error;
    return { request, reason: message };
  }
}

/** With no run before it, a day of an earlier release keeps the outcome that it had, at today's prices. */
function carriedOutcome({ standing }: Day, { change }: BookRisk): BookLedgerRow['outcome'] {
  const outcome = standing?.figures().previous ? standing.row.outcome : null;
  return outcome && { ...outcome, profit: change?.profit ?? outcome.profit };
}

/** Against the close before, or on a book's first day against what was last calculated for it. */
function unsplitQuantities(
  { previous, standing, market, holdings }: Day,
  now: Held,
  instruments: Instrument[],
): Warning[] {
  const close = previous ?? standing;
  if (!close) return [];
  const { state, risk } = underPresentDesks(close.figures(), holdings);
  const before = { state: underPresentNames(state, market), series: close.series(), warnings: risk.warnings };
  return splitWarnings(before, now, instruments);
}

export function computeDay(day: Day, onProgress: (fraction: number) => void): ComputedDay {
  const { date, market, definition, holdings, previous, present, actual } = day;
  const { choices } = definition;
  const book = toBook(definition, holdings, market);
  const used = instrumentsNeeded(book, market.knownNames);
  const before = previous && underPresentDesks(previous.figures(), holdings);
  const carriedState = before ? null : day.standing?.figures().previous;
  const state = before?.state ?? carriedState;
  const previousState = state ? underPresentNames(state, market) : null;
  const load = loader(day);
  const needed = instrumentsNeeded(book, market.knownNames, previousState);
  const instruments = needed.flatMap((name, index) => {
    onProgress((LOADING * index) / needed.length);
    return load(name);
  });
  const prepared = prepareBook({ ...book, date: day.positionsDate }, instruments, {
    asOf: date,
    previous: previousState,
    onProgress: (fraction) => onProgress(LOADING + (1 - LOADING) * fraction),
  });
  const open = new OpenBook(market, book, date, instruments, prepared);
  if (present) keepOpen(open);

  const own = prepared.risk();
  const made = previous && before ? outcomeOn(date, own, market, previous, before, choices) : null;
  const risk: BookRisk = {
    ...own,
    change: own.change && made ? { ...own.change, profit: made.outcome.profit } : own.change,
    ...(book.tables && withPlaces(own, book)),
    // Simulated prices have dates, and lived through none of what happened on them.
    scenarios: definition.source.kind === 'example' ? [] : own.scenarios,
    warnings: [...warningsOf(day, used), ...own.warnings],
  };
  const ownScenarios = choices.scenarios.map((request) => ownResult(open, request));
  const include = (name: string): void => void open.including([name]);
  const { fund, warnings, compared, benchmark } = fundOn({
    date,
    book,
    market,
    choices,
    nav: actual.nav,
    prepared,
    risk,
    ownScenarios,
    load,
    include,
  });
  risk.warnings.push(...warnings);

  const isLoaded = new Set(needed);
  const sold = (made?.used ?? []).filter((name) => !isLoaded.has(name)).flatMap(load);
  const read = new Map([...instruments, ...sold, ...compared].map((each) => [each.series.name, each]));
  const series = inputsOf(day, [...read.values()]);
  risk.warnings.unshift(...unsplitQuantities(day, { state: prepared.state(), series }, instruments));
  // One that had no price at the close before either has stopped trading, and is not waited for.
  const isWaiting = !!previous && series.some(({ lastDate }) => lastDate < date && lastDate >= previous.asOf);
  const codes = [...holdings.warnings, ...risk.warnings].filter(isWarning).map(({ code }) => code);
  const { currency, gross, net, headline, volatility } = risk;
  const row: BookLedgerRow = {
    ...{ asOf: date, currency, gross, net, var: headline.var, es: headline.es, volatility: volatility.mean },
    limits: headlineLimits(allLimits(choices), fund.nav),
    fund: fundDayOf(fund),
    outcome: previous ? (made?.outcome ?? null) : carriedOutcome(day, risk),
    warnings: [...new Set([...codes, ...(present?.codes ?? [])])],
    ...(actual.pnl !== null && { actual: actual.pnl }),
    ...(actual.nav !== null && { nav: actual.nav }),
    ...(isWaiting && { open: true }),
  };
  const figures: RunFigures = {
    ...{ holdings, risk, fund, ownScenarios, state: prepared.state(), choices, pnl: made?.pnl ?? null },
    ...(carriedState && { previous: carriedState }),
  };
  return { figures, row, series, benchmark, used, traded: calendarSeries(market, book) };
}
