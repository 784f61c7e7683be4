// How series move together over two weeks. Daily moves understate it between markets that close at different hours.
import { Matrix, pseudoInverse } from 'ml-matrix';
import { dot } from '../../numerics/triangular';
import type { BookCalendar } from './calendar';
import type { RiskFactor } from './risk-factor';

const WINDOW_DAYS = 14;
/** A window ends every so many calendar days, and its weight halves in about three years. */
const STEP_DAYS = 3.5;
const MEMORY_DAYS = 1500;
const MOST_WINDOWS = 1040;
const FEWEST_WINDOWS = 8;
/** Near copies that are shocked apart would otherwise send every other holding to a wild move. */
const SMALLEST_EIGENVALUE = 1e-4;

const ROOT_WEIGHTS = Float64Array.from({ length: MOST_WINDOWS }, (_, back) =>
  Math.exp((-back * STEP_DAYS) / (2 * MEMORY_DAYS)),
);

/** So many windows of `length` days, of which the latest ends on `end`. */
interface Span {
  end: number;
  length: number;
  count: number;
}

interface Windows extends Omit<Span, 'count'> {
  /** A factor's moves, the latest first, each times the root of its window's weight. */
  moves: Float64Array;
  /** The sum of the squares of the first so many. */
  squares: Float64Array;
}

export class CoMovement {
  private readonly day: number;
  private readonly known = new Map<RiskFactor, Windows[]>();

  constructor({ days }: BookCalendar) {
    this.day = days[days.length - 1];
  }

  /** Of a factor's move on those of some leaders. Null where they have too few weeks in common. */
  slopes(factor: RiskFactor, leaders: RiskFactor[]): number[] | null {
    const sums = this.products([...leaders, factor]);
    if (!sums) return null;
    const sizes = leaders.map((_, i) => Math.sqrt(sums[i][i]) || 1);
    const among = new Matrix(sizes.map((x, i) => sizes.map((y, j) => sums[i][j] / (x * y))));
    const withFactor = Matrix.columnVector(sizes.map((size, i) => sums[i][leaders.length] / size));
    const slopes = pseudoInverse(among, SMALLEST_EIGENVALUE).mmul(withFactor).to1DArray();
    return slopes.map((slope, i) => slope / sizes[i]);
  }

  /** 0 where they have too few weeks in common. */
  correlation(first: RiskFactor, second: RiskFactor): number {
    const span = this.sharedSpan([first, second]);
    if (!span) return 0;
    const [one, other] = [this.windowsOf(first, span), this.windowsOf(second, span)];
    const { count } = span;
    return dot(one.moves, other.moves, count) / Math.sqrt(one.squares[count] * other.squares[count]) || 0;
  }

  /** Weighted sums of products, over the last windows in which all had prices. */
  private products(factors: RiskFactor[]): number[][] | null {
    const span = this.sharedSpan(factors);
    if (!span) return null;
    const windows = factors.map((factor) => this.windowsOf(factor, span).moves);
    const sums = windows.map(() => windows.map(() => 0));
    for (let i = 0; i < windows.length; i++)
      for (let j = 0; j <= i; j++) sums[i][j] = sums[j][i] = dot(windows[i], windows[j], span.count);
    return sums;
  }

  private sharedSpan(factors: RiskFactor[]): Span | null {
    let [end, start, length] = [this.day, -Infinity, WINDOW_DAYS];
    for (const { lastDay, origin, periodsPerYear } of factors) {
      end = Math.min(end, lastDay);
      start = Math.max(start, origin);
      length = Math.max(length, Math.round(730 / periodsPerYear));
    }
    const count = Math.min(MOST_WINDOWS, Math.floor((end - start - length) / STEP_DAYS) + 1);
    return count < FEWEST_WINDOWS ? null : { end, length, count };
  }

  private windowsOf(factor: RiskFactor, { end, length }: Span): Windows {
    const known = this.known.get(factor) ?? [];
    const found = known.find((windows) => windows.end === end && windows.length === length);
    if (found) return found;
    const sums = new Float64Array(factor.moves.length + 1);
    for (let at = 0; at < factor.moves.length; at++) sums[at + 1] = sums[at] + factor.moves[at];
    const [moves, squares] = [new Float64Array(MOST_WINDOWS), new Float64Array(MOST_WINDOWS + 1)];
    for (let back = 0, to = sums.length - 1, from = to; back < MOST_WINDOWS; back++) {
      const day = end - Math.round(back * STEP_DAYS);
      while (to > 0 && factor.days[to - 1] > day) to--;
      while (from > 0 && factor.days[from - 1] > day - length) from--;
      moves[back] = ROOT_WEIGHTS[back] * (sums[to] - sums[from]);
      squares[back + 1] = squares[back] + moves[back] * moves[back];
    }
    const windows = { end, length, moves, squares };
    this.known.set(factor, [...known, windows]);
    return windows;
  }
}
