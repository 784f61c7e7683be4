import type { Filtered } from './filter';
import type { RiskFactor } from './risk-factor';

/** One wild day, such as the end of a peg, would otherwise rule a correlation for a year. */
const LARGEST_SHOCK = 6;

/** A series on the book's days, standardised by its own volatility. Day t ends on `days[t + 1]`. */
export class Factor {
  readonly moves: Float64Array;
  /** A day's volatility as forecast the evening before, and last that of tomorrow. */
  readonly ahead: Float64Array;
  /** The volatility of the move that it then showed, over `ahead`: 0 on a day that it was closed. */
  readonly shown: Float64Array;
  /** Its standardised move, or a stand-in's. */
  readonly shocks: Float64Array;
  /** Whether there is one. */
  readonly open: Uint8Array;
  /** How many of the book's days one of its own periods spans: 5 for weekly prices in a daily book. */
  readonly span: number;
  /** For a series slower than the book, its own shocks, each over the days after `from` up to `to`. */
  readonly spans: { from: number; to: number; shock: number }[] = [];
  /** The mean of its moves, by its model. */
  readonly drift: number;
  standIn: { days: number; follows: string[] } | null = null;
  /** One over the root of its own entry in DCC's Q, before each day. */
  scales: Float64Array = new Float64Array(0);
  /** Its own periods in one of the book's days. */
  private readonly pace: number;
  private readonly expected: Filtered['expected'];
  private variances: ArrayLike<number> = [];

  constructor(
    readonly factor: RiskFactor,
    { means, volatilities, expected }: Filtered,
    days: Int32Array,
    daysPerYear: number,
  ) {
    const count = days.length - 1;
    const isSlow = daysPerYear > 2 * factor.periodsPerYear;
    this.span = isSlow ? daysPerYear / factor.periodsPerYear : 1;
    this.pace = Math.min(1, factor.periodsPerYear / daysPerYear);
    this.expected = expected;
    this.moves = factor.movesOn(days);
    this.ahead = new Float64Array(count + 1);
    this.shown = new Float64Array(count);
    this.shocks = new Float64Array(count);
    this.open = new Uint8Array(count);
    const { scale, moves } = factor;
    const perDay = scale / Math.sqrt(this.span);
    const first = factor.countBy(days[0]);
    let at = first;
    let drift = 0;
    for (let t = 0, previous = -1; t < count; t++) {
      const next = volatilities[at];
      this.ahead[t] = perDay * next;
      let surprise = 0;
      let variance = 0;
      for (; at < moves.length && factor.days[at] <= days[t + 1]; at++) {
        surprise += moves[at] / scale - means[at];
        variance += volatilities[at] * volatilities[at];
        drift += means[at];
      }
      if (!(variance > 0)) continue;
      const volatility = variance === next * next ? next : Math.sqrt(variance);
      const shock = Math.max(-LARGEST_SHOCK, Math.min(LARGEST_SHOCK, surprise / volatility));
      if (isSlow) {
        this.spans.push({ from: Math.max(previous, t - Math.ceil(2 * this.span)), to: t, shock });
        previous = t;
        this.shown[t] = 1;
        continue;
      }
      this.shown[t] = next > 0 ? volatility / next : 0;
      this.shocks[t] = shock;
      this.open[t] = 1;
    }
    this.ahead[count] = perDay * volatilities[at];
    this.drift = (this.pace * scale * drift) / Math.max(1, at - first);
  }

  /** Tomorrow's volatility. */
  get next(): number {
    return this.ahead[this.ahead.length - 1];
  }

  /** The root of its expected variance on each of some later days of the book, of which tomorrow is 0. */
  volatilitiesOn(days: number[]): number[] {
    const periods = days.map((day) => Math.floor(day * this.pace));
    const needed = Math.max(...periods) + 1;
    if (this.variances.length < needed) this.variances = this.expected(needed);
    return periods.map((period) => this.factor.scale * Math.sqrt(this.pace * this.variances[period]));
  }
}
