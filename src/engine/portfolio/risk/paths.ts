// Paths of a book's profit over several days. Each simulated day is a past one: it brings the book's shock on that
// day, and the jump in the book's volatility that followed from all its volatilities and correlations moving.
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/statistics';
import type { History } from './history';
import { TailDistribution } from './tail-distribution';

const CELL_BITS = 13;
const LARGEST_PERSISTENCE = 0.995;
const LARGEST_JUMP = Math.log(3);
/** A lag's correlation counts only as far as it stands out from this many standard errors. */
const LAG_ERRORS = 1.5;
const LARGEST_LAG = 0.45;
const LARGEST_LAGGED_SHOCK = 4;

const pathsFor = (horizon: number): number => (horizon <= 10 ? 2 ** 16 : horizon <= 252 ? 2 ** 15 : 2 ** 13);

export class Paths {
  /** The correlation of a day's shock with the day before's. */
  readonly lagCorrelation: number;
  /** For equally likely cells, the worst first: a loss, and the factor by which volatility then moves. */
  private readonly cells = new Float64Array(2 << CELL_BITS);
  /** The share of a surprise in volatility that lasts to the next day. */
  private readonly persistence: number;
  private readonly meanJump: number;

  constructor(history: History) {
    const days = history.tailDays();
    const raw = days.map((t) => -history.linear[t] / history.volatilityOn(t));
    const centre = raw.length > 0 ? mean(raw) : 0;
    const losses = raw.map((loss) => loss - centre);
    this.lagCorrelation = lagCorrelationOf(losses);
    const { persistence, jumps } = jumpsOf(history.variances.ahead, days);
    this.persistence = persistence;
    const order = days.map((_, at) => at).sort((a, b) => losses[b] - losses[a]);
    const worst = new TailDistribution(new Float64Array(losses).sort());
    const best = new TailDistribution(new Float64Array(losses.map((loss) => -loss)).sort());
    const count = 1 << CELL_BITS;
    let [total, squares] = [0, 0];
    for (let cell = 0; cell < count; cell++) {
      const tail = (cell + 0.5) / count;
      const jump = jumps[order[Math.floor(tail * order.length)]] ?? 1;
      this.cells[2 * cell] = tail < 0.5 ? worst.quantile(tail) : -best.quantile(1 - tail);
      this.cells[2 * cell + 1] = jump;
      total += jump / count;
      squares += (jump * jump) / count;
    }
    for (let cell = 0; cell < count; cell++) this.cells[2 * cell + 1] /= Math.sqrt(squares);
    this.meanJump = total / Math.sqrt(squares);
  }

  /**
   * The summed loss of each path, where `variances` are the days' expected ones. The paths are the points of a
   * Kronecker sequence, shifted by the seed, which fill the space more evenly than random ones.
   */
  losses(variances: Float64Array, seed: number): Float64Array {
    const { cells, persistence } = this;
    const horizon = variances.length;
    const totals = new Float64Array(pathsFor(horizon));
    const states = new Float64Array(totals.length).fill(1);
    const random = new Random(seed, 'paths');
    const lagged = 1 + (2 * this.lagCorrelation * (horizon - 1)) / horizon;
    const rest = 1 - persistence;
    // The mean and mean square of the state, by which each day is held to its expected variance.
    let [first, second] = [1, 1];
    strides(horizon).forEach((stride, day) => {
      const volatility = Math.sqrt((lagged * variances[day]) / second);
      let point = (random.uniform() * 2 ** 32) | 0;
      for (let path = 0; path < totals.length; path++, point = (point + stride) | 0) {
        const cell = (point >>> (32 - CELL_BITS)) << 1;
        const state = states[path];
        totals[path] += volatility * state * cells[cell];
        states[path] = (rest + persistence * state) * cells[cell + 1];
      }
      second = rest * rest + 2 * rest * persistence * first + persistence * persistence * second;
      first = (rest + persistence * first) * this.meanJump;
    });
    return totals;
  }
}

/** The fractional parts of the primes' roots, in 32 bits. */
function strides(count: number): number[] {
  const primes: number[] = [];
  for (let whole = 2; primes.length < count; whole++)
    if (primes.every((prime) => whole % prime !== 0)) primes.push(whole);
  return primes.map((prime) => ((Math.sqrt(prime) % 1) * 2 ** 32) | 0);
}

/** The regression of each day's log volatility on the day before's, and what it leaves, as factors. */
function jumpsOf(ahead: Float64Array, days: number[]): { persistence: number; jumps: number[] } {
  const logOf = (t: number, otherwise: number): number =>
    ahead[t] > 0 ? 0.5 * Math.log(ahead[t]) : otherwise;
  const before = days.map((t) => logOf(t, 0));
  const after = days.map((t, at) => logOf(t + 1, before[at]));
  const [meanBefore, meanAfter] = [mean(before), mean(after)];
  let [cross, squares] = [0, 0];
  before.forEach((value, at) => {
    cross += (value - meanBefore) * (after[at] - meanAfter);
    squares += (value - meanBefore) ** 2;
  });
  const persistence = squares > 0 ? Math.max(0, Math.min(LARGEST_PERSISTENCE, cross / squares)) : 0;
  const jumps = before.map((value, at) => after[at] - meanAfter - persistence * (value - meanBefore));
  return {
    persistence,
    jumps: jumps.map((jump) => Math.exp(Math.max(-LARGEST_JUMP, Math.min(LARGEST_JUMP, jump)))),
  };
}

/** Markets that close at different hours, and smoothed prices, carry part of a day's news into the next. */
function lagCorrelationOf(losses: number[]): number {
  let [cross, squares, previous] = [0, 0, 0];
  for (const loss of losses) {
    const shock = Math.max(-LARGEST_LAGGED_SHOCK, Math.min(LARGEST_LAGGED_SHOCK, loss));
    cross += shock * previous;
    squares += shock * shock;
    previous = shock;
  }
  const correlation = cross / squares;
  const kept = 1 - LAG_ERRORS ** 2 / (losses.length * correlation ** 2);
  return kept > 0 ? Math.max(-LARGEST_LAG, Math.min(LARGEST_LAG, kept * correlation)) : 0;
}
