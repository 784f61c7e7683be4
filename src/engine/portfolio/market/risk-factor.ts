import { countUpTo } from '../../backtest/count-up-to';
import { calendarOf } from '../../calendar';
import { dayNumbers } from '../../calendar/day-numbers';
import { dayOf } from '../../calendar/days';
import { InputError, MessageError } from '../../errors';
import { fitFirst } from '../../inference/fit';
import { isOutdated, upToDate } from '../../inference/outdated';
import { returnsOf } from '../../series';
import type { LevelUnit, Posterior } from '../../types';
import type { Instrument } from '../types';
import { filter, type Filtered } from './filter';

/** Fewer returns say nothing even of the size of a move. */
export const FEWEST_RETURNS = 5;

/** An instrument on its own calendar. A move is a log return as a fraction, or a level's change in its unit. */
export class RiskFactor {
  readonly instrument: Instrument;
  readonly name: string;
  readonly levelUnit: LevelUnit | undefined;
  /** What turns the series' numbers into moves. */
  readonly scale: number;
  readonly days: Int32Array;
  readonly moves: Float64Array;
  /** The day of its first price. */
  readonly origin: number;
  readonly lastDay: number;
  /** Its moves come from a model and not from prices, as an implied volatility's do where it has no history. */
  isModelled = false;
  /** The same for factors that have the same days. */
  readonly calendarKey: string;
  readonly periodsPerYear: number;
  private readonly refits = new Map<number, Posterior | null>();
  private lastFiltered?: { count: number; posterior: Posterior | null; filtered: Filtered };

  constructor(instrument: Instrument, place: string) {
    const { series, posterior, firstDate } = instrument;
    this.instrument = posterior && isOutdated(posterior) ? withNewFit(instrument, posterior) : instrument;
    const { name, dates, levelUnit } = series;
    if (!dates) {
      throw new InputError(
        'no-dates',
        `${place}: ${name} has no dates, so its days cannot be matched with the other holdings'. Use a file with a date column.`,
      );
    }
    if (dates.length < FEWEST_RETURNS) {
      throw new InputError(
        'too-short',
        `${place}: ${name} has ${dates.length} returns, too few to say how much it moves. Until it has ${FEWEST_RETURNS}, name a similar instrument in its place.`,
      );
    }
    this.name = name;
    this.levelUnit = levelUnit;
    this.scale = levelUnit ? 1 : 0.01;
    this.moves = scaled(returnsOf(series), this.scale);
    this.days = dayNumbers(dates);
    const { key, periodsPerYear } = tradingDaysOf(dates, this.days, `${place}: The dates of ${name}`);
    this.periodsPerYear = periodsPerYear;
    this.origin = firstDate ? dayOf(firstDate) : this.days[0] - 1;
    this.lastDay = this.days[dates.length - 1];
    this.calendarKey = `${this.origin} ${this.lastDay} ${key}`;
  }

  /** How many of its moves had happened by the close of `day`. */
  countBy(day: number): number {
    return countUpTo(this.days, day);
  }

  /** The day of its last price by the close of `day`. */
  lastDayBy(day: number): number {
    return this.days[this.countBy(day) - 1] ?? this.origin;
  }

  /** The instrument's own posterior, if it is of exactly the days up to `day`. */
  currentPosterior(day: number): Posterior | null {
    const { posterior } = this.instrument;
    return posterior?.count === this.countBy(day) ? posterior : null;
  }

  /** Its model fitted to the days up to `day`. Null where it has none, or the fit fails. */
  posteriorOn(day: number): Posterior | null {
    const count = this.countBy(day);
    const { fitAnew } = this.instrument;
    if (!this.refits.has(count))
      this.refits.set(
        count,
        fitAnew ? fitAnew(count) : (this.currentPosterior(day) ?? refit(this.instrument, count)),
      );
    return this.refits.get(count) ?? null;
  }

  /** Its volatility up to `day`, in the series' own unit. It fits nothing: a weighted average serves where need be. */
  filteredTo(day: number, posterior = this.currentPosterior(day)): Filtered {
    const count = this.countBy(day);
    if (this.lastFiltered?.count !== count || this.lastFiltered.posterior !== posterior)
      this.lastFiltered = { count, posterior, filtered: filter(this.instrument.series, posterior, count) };
    return this.lastFiltered.filtered;
  }

  /** From one close to another. A closed market keeps its price. */
  moveBetween(from: number, to: number): number {
    let total = 0;
    for (let at = this.countBy(from), end = this.countBy(to); at < end; at++) total += this.moves[at];
    return total;
  }

  priceOn(day: number): number | null {
    const { last } = this.instrument;
    return last === null || day < this.origin ? null : last * Math.exp(-this.moveBetween(day, this.lastDay));
  }

  /** Its move up to each of `days` from the one before, so one fewer than they. */
  movesOn(days: Int32Array): Float64Array {
    const { days: ownDays, moves: own } = this;
    const moves = new Float64Array(days.length - 1);
    for (let t = 1, at = this.countBy(days[0]); t < days.length; t++)
      for (; at < ownDays.length && ownDays[at] <= days[t]; at++) moves[t - 1] += own[at];
    return moves;
  }
}

function scaled(values: Float64Array, scale: number): Float64Array {
  for (let at = 0; at < values.length; at++) values[at] *= scale;
  return values;
}

interface TradingDays {
  key: string;
  periodsPerYear: number;
}

const tradingDays = new WeakMap<Int32Array, TradingDays>();

/** Calculated once for all the factors that have these days. `subject` begins the message of a refusal. */
function tradingDaysOf(dates: string[], days: Int32Array, subject: string): TradingDays {
  let found = tradingDays.get(days);
  if (found) return found;
  for (let at = 1; at < days.length; at++)
    if (days[at] <= days[at - 1])
      throw new InputError('bad-dates', `${subject} do not rise at ${dates[at]}.`);
  tradingDays.set(days, (found = { key: keyOf(days), periodsPerYear: calendarOf(dates).daysPerYear }));
  return found;
}

/** A program may bring back the posterior of an earlier release's `auto`, with the volatility that it gave. */
function withNewFit(instrument: Instrument, outdated: Posterior): Instrument {
  return { ...instrument, posterior: upToDate(outdated, instrument.series), volatility: undefined };
}

/** The first price's day, and then every day on which any of the factors moved. */
export function daysOf(factors: RiskFactor[], until = Infinity): Int32Array {
  const first = Math.min(...factors.map(({ origin }) => origin));
  const traded = new Uint8Array(Math.max(...factors.map(({ lastDay }) => lastDay)) - first + 1);
  traded[0] = 1;
  for (const days of new Set(factors.map((factor) => factor.days)))
    for (let at = 0; at < days.length; at++) traded[days[at] - first] = 1;
  const days: number[] = [];
  traded.forEach((isTraded, offset) => isTraded && first + offset <= until && days.push(first + offset));
  return Int32Array.from(days);
}

/** The instrument's model, fitted to its first `count` returns. Null where it has none, or the fit fails. */
export function refit({ series, posterior }: Instrument, count: number): Posterior | null {
  if (!posterior) return null;
  try {
    return fitFirst(series, count, { ...posterior.model, seed: posterior.method.seed });
  } catch (error) {
    if (error instanceof MessageError) return null;
    throw error;
  }
}

/** Two independent hashes of some whole numbers. */
export function keyOf(values: ArrayLike<number>): string {
  let [first, second] = [values.length, 0];
  for (let at = 0; at < values.length; at++) {
    first = Math.imul(first ^ values[at], 0x01000193);
    second = (Math.imul(second, 0x9e3779b1) + values[at]) | 0;
  }
  return `${first} ${second}`;
}
