// How series move together over two weeks. Daily moves understate it between markets that close at different hours.
import { Matrix, pseudoInverse } from 'ml-matrix';
import type { Calendar } from './calendar';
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

export class CoMovement {
  private readonly day: number;
  private readonly known = new Map<string, Map<RiskFactor, Float64Array>>();

  constructor({ days }: Calendar) {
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
    const sums = this.products([first, second]);
    return (sums && sums[0][1] / Math.sqrt(sums[0][0] * sums[1][1])) || 0;
  }

  /** Weighted sums of products, over the last windows in which all had prices. */
  private products(factors: RiskFactor[]): number[][] | null {
    const end = Math.min(this.day, ...factors.map(({ lastDay }) => lastDay));
    const start = Math.max(...factors.map(({ origin }) => origin));
    const length = Math.max(
      WINDOW_DAYS,
      ...factors.map(({ periodsPerYear }) => Math.round(730 / periodsPerYear)),
    );
    const count = Math.min(MOST_WINDOWS, Math.floor((end - start - length) / STEP_DAYS) + 1);
    if (count < FEWEST_WINDOWS) return null;
    const moves = factors.map((factor) => this.windowsOf(factor, end, length));
    const sums = factors.map(() => factors.map(() => 0));
    for (let i = 0; i < moves.length; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let at = 0; at < count; at++) sum += moves[i][at] * moves[j][at];
        sums[i][j] = sums[j][i] = sum;
      }
    }
    return sums;
  }

  /** Its moves, the latest first, each times the root of its window's weight. */
  private windowsOf(factor: RiskFactor, end: number, length: number): Float64Array {
    const alike = this.known.get(`${end} ${length}`) ?? new Map<RiskFactor, Float64Array>();
    let moves = alike.get(factor);
    if (moves) return moves;
    const sums = new Float64Array(factor.moves.length + 1);
    for (let at = 0; at < factor.moves.length; at++) sums[at + 1] = sums[at] + factor.moves[at];
    moves = new Float64Array(MOST_WINDOWS);
    for (let back = 0, to = sums.length - 1, from = to; back < MOST_WINDOWS; back++) {
      const day = end - Math.round(back * STEP_DAYS);
      while (to > 0 && factor.days[to - 1] > day) to--;
      while (from > 0 && factor.days[from - 1] > day - length) from--;
      moves[back] = ROOT_WEIGHTS[back] * (sums[to] - sums[from]);
    }
    this.known.set(`${end} ${length}`, alike.set(factor, moves));
    return moves;
  }
}
