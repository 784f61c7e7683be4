import { countUpTo } from '../../backtest/count-up-to';
import { addScaled } from '../../numerics/sum';
import { pricersOf } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import { typicalMove } from '../market/calendar';
import { CoMovement } from '../market/co-movement';
import type { RiskFactor } from '../market/risk-factor';
import { netExposures, scenarioSet, type ScenarioSet } from '../seam';

/** A series that lacks prices for this many days, beyond three of its own periods, was not just on holiday. */
const HOLIDAY = 10;
/** A proxy is the closest of so many of the book's largest factors that had prices. */
const CANDIDATES = 20;
/** A series that is less correlated than this is no proxy. */
const LEAST_CORRELATION = 0.3;

/** The days after `from` and up to `to`, for which a factor has no moves of its own. */
interface Gap {
  from: number;
  to: number;
  proxy?: { factor: RiskFactor; slope: number } | null;
}

/** Past moves for stress tests. Where a factor has no prices, it follows another of the book's by its regression. */
export class ProxiedMoves {
  readonly coMovement: CoMovement;
  /** Every day of the book, from its second. */
  readonly days: ScenarioSet;
  private readonly gaps = new Map<RiskFactor, Gap[]>();
  private largestFirst?: RiskFactor[];

  constructor(private readonly book: ResolvedBook) {
    this.coMovement = new CoMovement(book);
    this.days = scenarioSet({ count: book.days.length - 1 }, (factor) => this.eachDay(factor));
  }

  between(factor: RiskFactor, from: number, to: number): number {
    let move = factor.moveBetween(from, to);
    for (const gap of this.gapsIn(factor, from, to)) {
      // The first price after a gap holds the move of all of it.
      if (gap.to <= to && gap.from > -Infinity) move -= factor.moveBetween(gap.from, gap.to);
      const proxy = this.proxyFor(factor, gap);
      if (proxy)
        move += proxy.slope * this.between(proxy.factor, Math.max(from, gap.from), Math.min(to, gap.to));
    }
    return move;
  }

  /** Its move up to each of the book's days from the one before. */
  private eachDay(factor: RiskFactor): Float64Array {
    const { days } = this.book;
    const moves = factor.movesOn(days);
    for (const gap of this.gapsOf(factor).filter(({ to }) => to > days[0])) {
      let t = Math.max(0, countUpTo(days, gap.from) - 1);
      if (gap.from === -Infinity) {
        // Before its first price it only follows, which in a book of many young holdings is most of the work.
        t = Math.min(moves.length, countUpTo(days, gap.to) - 1);
        const proxy = this.proxyFor(factor, gap);
        if (proxy) addScaled(moves.subarray(0, t), proxy.slope, this.days.movesOf(proxy.factor));
      }
      for (; t < moves.length && days[t] < gap.to; t++) moves[t] = this.between(factor, days[t], days[t + 1]);
    }
    return moves;
  }

  /** The book's factors that lack prices between two closes, each with the one that it follows, if any. */
  lacking(from: number, to: number): { instrument: string; follows: string | null }[] {
    return this.book.factors.flatMap((factor) => {
      const [gap] = this.gapsIn(factor, Math.max(from, this.book.days[0]), to);
      return gap ? { instrument: factor.name, follows: this.proxyFor(factor, gap)?.factor.name ?? null } : [];
    });
  }

  /** A gap that lies wholly inside the period hides nothing of its move. */
  private gapsIn(factor: RiskFactor, from: number, to: number): Gap[] {
    return this.gapsOf(factor).filter(
      (gap) => gap.from < to && gap.to > from && (gap.from < from || gap.to > to),
    );
  }

  private gapsOf(factor: RiskFactor): Gap[] {
    let gaps = this.gaps.get(factor);
    if (gaps) return gaps;
    const { days, origin, lastDay, periodsPerYear } = factor;
    const longest = HOLIDAY + (3 * 365) / periodsPerYear;
    gaps = [{ from: -Infinity, to: origin }];
    for (let at = 1; at < days.length; at++)
      if (days[at] - days[at - 1] > longest) gaps.push({ from: days[at - 1], to: days[at] });
    if (this.book.day - lastDay > longest) gaps.push({ from: lastDay, to: Infinity });
    this.gaps.set(factor, gaps);
    return gaps;
  }

  /** One that starts earlier may need a proxy of its own further back. For any other gap it must have every day. */
  private proxyFor(factor: RiskFactor, gap: Gap): Gap['proxy'] {
    if (gap.proxy !== undefined) return gap.proxy;
    const covers = (other: RiskFactor): boolean =>
      gap.from === -Infinity
        ? other.origin < gap.to - HOLIDAY
        : this.gapsOf(other).every(({ from, to }) => from >= gap.to || to <= gap.from);
    let best = { factor, closeness: LEAST_CORRELATION };
    let tried = 0;
    for (const other of (this.largestFirst ??= this.bySize())) {
      if (!covers(other)) continue;
      const closeness = Math.abs(this.coMovement.correlation(factor, other));
      if (closeness > best.closeness) best = { factor: other, closeness };
      if (++tried === CANDIDATES) break;
    }
    const [slope] = (best.factor !== factor && this.coMovement.slopes(factor, [best.factor])) || [];
    return (gap.proxy = slope === undefined ? null : { factor: best.factor, slope });
  }

  private bySize(): RiskFactor[] {
    const { holdings, day, daysPerYear } = this.book;
    return [...netExposures(pricersOf(holdings))]
      .filter(([factor]) => !factor.isModelled)
      .map(([factor, exposure]) => ({
        factor,
        size: Math.abs(exposure) * typicalMove(factor, day, daysPerYear),
      }))
      .sort((a, b) => b.size - a.size)
      .map(({ factor }) => factor);
  }
}
