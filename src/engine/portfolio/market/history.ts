import { countUpTo } from '../../backtest/count-up-to';
import { meanSquare } from '../../numerics/statistics';
import { addScaled } from '../../numerics/sum';
import type { ScenarioSet } from '../seam';
import { byCalendar, modelDays, spanOf, spansOn, typicalMove, type BookCalendar } from './calendar';
import { fillGaps, type Block } from './gaps';
import { keyOf, type RiskFactor } from './risk-factor';

const LONGEST_HOLIDAY = 10;
/** So many days show how much of the risk each market carries. */
const SHARED_DAYS = 250;

/** A what-if, a hedge and a desk nearly always have the days of their book. */
const lastObserved = new WeakMap<RiskFactor, { daysKey: string; moves: Float64Array }>();

/** The past days as scenarios, each as one whole day on which every factor traded. Day t ends on `days[t + 1]`. */
export class FactorHistory implements ScenarioSet {
  readonly days: Int32Array;
  readonly count: number;
  /** How many of the days may be learnt from. */
  readonly known: number;
  readonly years: number;
  readonly isSimulated = true;
  readonly daysPerYear: number;
  /** Each factor's exposure times its typical move. */
  readonly sizes: Map<RiskFactor, number>;
  private readonly blocks: Block[];
  private readonly moves = new Map<RiskFactor, Float64Array>();
  private readonly shares = new Map<string, number>();

  constructor(
    readonly exposures: Map<RiskFactor, number>,
    calendar: BookCalendar,
    readonly knownDay = calendar.days[calendar.days.length - 1],
  ) {
    const { daysPerYear } = calendar;
    this.daysPerYear = daysPerYear;
    this.years = 1 / Math.min(252, daysPerYear);
    this.sizes = new Map(
      [...exposures].map(([factor, size]) => [
        factor,
        Math.abs(size) * typicalMove(factor, knownDay, daysPerYear),
      ]),
    );
    this.days = modelDays(this.sizes, calendar, knownDay);
    this.count = this.days.length - 1;
    this.known = Math.max(0, countUpTo(this.days, knownDay) - 1);
    this.blocks = this.blocksOf([...exposures.keys()]);
    fillGaps(this.blocks, this.days, this.known);
    for (const { factors, moves } of this.blocks)
      factors.forEach((factor, i) => this.moves.set(factor, moves[i]));
  }

  /** A factor from outside the book has its moves as they were. */
  movesOf(factor: RiskFactor): Float64Array {
    const moves = this.moves.get(factor) ?? factor.movesOn(this.days);
    this.moves.set(factor, moves);
    return moves;
  }

  /** The P&L to first order in the moves. */
  get linearPnl(): Float64Array {
    const total = new Float64Array(this.count);
    for (const { pnl } of this.blocks) addScaled(total, 1, pnl);
    return total;
  }

  /** The factors that lack more days in a row than a holiday has, with how many they lack in all. */
  get proxied(): { factor: RiskFactor; days: number }[] {
    return this.blocks.flatMap(({ factors, spans, longestHoliday }) => {
      let [run, longest, days] = [0, 0, 0];
      for (let t = 0; t < spans.length; t++) {
        run = spans[t] > 0 ? 0 : run + 1;
        if (run > longest) longest = run;
        if (run > 0) days++;
      }
      return longest > longestHoliday ? factors.map((factor) => ({ factor, days })) : [];
    });
  }

  /**
   * The volatility of the P&L from one close to the next, over that of a whole day. A closed market adds nothing,
   * and one that opens again adds the days that it missed.
   */
  calendarEffect(from: number, to: number): number {
    const spans = this.blocks.map(({ factors: [factor], longestHoliday }) => {
      if (factor.isModelled) return 1;
      if (factor.countBy(to) === factor.countBy(from)) return 0;
      return (
        1 +
        Math.min(longestHoliday, countUpTo(this.days, from) - countUpTo(this.days, factor.lastDayBy(from)))
      );
    });
    const varianceOf = (lag: number): number => this.varianceOf(spans.map((span) => span > lag));
    if (spans.every((span) => span === 1)) return 1;
    let variance = 0;
    for (let lag = Math.max(...spans) - 1; lag >= 0; lag--) variance += varianceOf(lag);
    return varianceOf(-1) > 0 ? Math.sqrt(variance / varianceOf(-1)) : 1;
  }

  private varianceOf(isOpen: boolean[]): number {
    const key = isOpen.map(Number).join('');
    if (!this.shares.has(key)) {
      const first = Math.max(0, this.known - SHARED_DAYS);
      const total = new Float64Array(this.known - first);
      for (const { pnl } of this.blocks.filter((_, at) => isOpen[at]))
        for (let t = 0; t < total.length; t++) total[t] += pnl[first + t];
      this.shares.set(key, meanSquare(total));
    }
    return this.shares.get(key) ?? 0;
  }

  private blocksOf(all: RiskFactor[]): Block[] {
    const daysKey = `${this.daysPerYear} ${keyOf(this.days)}`;
    const alike = new Map<string, { spans: Uint16Array; factors: RiskFactor[] }>();
    for (const group of byCalendar(all)) {
      const spans = spansOn(group[0], this.days);
      const key = keyOf(spans);
      const block = alike.get(key) ?? { spans, factors: [] };
      block.factors.push(...group);
      alike.set(key, block);
    }
    return [...alike.values()].map(({ spans, factors }) => {
      const exposures = factors.map((factor) => this.exposures.get(factor) ?? 0);
      const observed = factors.map((factor) => this.observed(factor, daysKey));
      const pnl = new Float64Array(this.count);
      observed.forEach((moves, i) => addScaled(pnl, exposures[i], moves));
      const moves = spans.every((span) => span === 1) ? observed : observed.map((each) => each.slice());
      const longestHoliday = Math.max(LONGEST_HOLIDAY, Math.ceil(2 * spanOf(factors[0], this.daysPerYear)));
      return { factors, exposures, spans, longestHoliday, observed, moves, pnl };
    });
  }

  private observed(factor: RiskFactor, daysKey: string): Float64Array {
    const last = lastObserved.get(factor);
    const moves = last?.daysKey === daysKey ? last.moves : this.observe(factor);
    lastObserved.set(factor, { daysKey, moves });
    return moves;
  }

  /** Where a day holds several of the factor's own, as Monday does a coin's weekend, it is scaled back to one. */
  private observe(factor: RiskFactor): Float64Array {
    const { days } = this;
    if (factor.periodsPerYear > 2 * this.daysPerYear) return factor.movesOn(days);
    const moves = new Float64Array(this.count);
    for (let t = 0, at = factor.countBy(days[0]); t < moves.length; t++) {
      const first = at;
      for (; at < factor.days.length && factor.days[at] <= days[t + 1]; at++) moves[t] += factor.moves[at];
      if (at - first > 1) moves[t] /= Math.sqrt(at - first);
    }
    return moves;
  }
}
