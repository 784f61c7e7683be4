import { calendarOf } from '../../calendar';
import { dayOf } from '../../calendar/days';
import { InputError } from '../../errors';
import { countUpTo } from '../../backtest/count-up-to';
import { returnsOf } from '../../series';
import type { LevelUnit } from '../../types';
import type { Instrument } from '../types';

/** Fewer returns say nothing even of the size of a move. */
export const FEWEST_RETURNS = 5;

/** An instrument on its own calendar. A move is a log return as a fraction, or a level's change in its unit. */
export class RiskFactor {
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
  private yearLength?: number;

  constructor(
    readonly instrument: Instrument,
    place: string,
  ) {
    const { series, firstDate } = instrument;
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
    this.moves = returnsOf(series);
    this.days = new Int32Array(dates.length);
    for (let at = 0; at < dates.length; at++) {
      this.moves[at] *= this.scale;
      this.days[at] = dayOf(dates[at]);
      if (at > 0 && this.days[at] <= this.days[at - 1])
        throw new InputError('bad-dates', `${place}: The dates of ${name} do not rise at ${dates[at]}.`);
    }
    this.origin = firstDate ? dayOf(firstDate) : this.days[0] - 1;
    this.lastDay = this.days[dates.length - 1];
  }

  get periodsPerYear(): number {
    return (this.yearLength ??= calendarOf(this.instrument.series.dates).daysPerYear);
  }

  /** How many of its moves had happened by the close of `day`. */
  countBy(day: number): number {
    return countUpTo(this.days, day);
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
    const moves = new Float64Array(days.length - 1);
    for (let t = 1, at = this.countBy(days[0]); t < days.length; t++)
      for (; at < this.days.length && this.days[at] <= days[t]; at++) moves[t - 1] += this.moves[at];
    return moves;
  }
}

/** The first price's day, and then every day on which any of the factors moved. */
export function daysOf(factors: RiskFactor[]): Int32Array {
  const first = Math.min(...factors.map(({ origin }) => origin));
  const traded = new Uint8Array(Math.max(...factors.map(({ lastDay }) => lastDay)) - first + 1);
  traded[0] = 1;
  for (const { days } of factors) for (let at = 0; at < days.length; at++) traded[days[at] - first] = 1;
  const days: number[] = [];
  traded.forEach((isTraded, offset) => isTraded && days.push(first + offset));
  return Int32Array.from(days);
}
