// Markets with known parameters, made without the engine.
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { fitPosterior } from '../../src/engine';
import type { Book, Instrument, Position } from '../../src/engine/portfolio/types';
import type { FitOptions, LevelUnit } from '../../src/engine/types';
import { weekdays } from '../workspace/prices';

export function normals(seed: number) {
  const generator = mersenne(seed);
  return () =>
    Math.sqrt(-2 * Math.log(1 - uniformFloat64(generator))) *
    Math.cos(2 * Math.PI * uniformFloat64(generator));
}

function lowerFactor(matrix: number[][]) {
  const lower = matrix.map((row) => row.map(() => 0));
  matrix.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      const rest = lower[j].slice(0, j).reduce((sum, value, k) => sum - value * lower[i][k], row[j]);
      lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  });
  return lower;
}

interface Process {
  count: number;
  correlation: number;
  /** DCC's weights, and the margins' GARCH weights. Series i has a long-run volatility of 1 + i / 2 percent. */
  a?: number;
  b?: number;
  alpha?: number;
  beta?: number;
}

/** A normal DCC-GARCH process, a day at a time. */
export class Simulation {
  variances: number[];
  private q: number[][];

  constructor(private readonly process: Process) {
    this.variances = Array.from({ length: process.count }, (_, i) => (1 + i / 2) ** 2);
    this.q = this.variances.map((_, i) => this.variances.map((_, j) => (i === j ? 1 : process.correlation)));
  }

  get correlations() {
    return this.q.map((row, i) => row.map((value, j) => value / Math.sqrt(this.q[i][i] * this.q[j][j])));
  }

  copy() {
    return Object.assign(new Simulation(this.process), { variances: this.variances, q: this.q });
  }

  /** The day's log returns, in percent. */
  step(normal: () => number) {
    const { correlation, a = 0, b = 0, alpha = 0, beta = 0 } = this.process;
    const apart = this.variances.map(normal);
    const z = lowerFactor(this.correlations).map((row) =>
      row.reduce((sum, value, k) => sum + value * apart[k], 0),
    );
    const returns = z.map((shock, i) => shock * Math.sqrt(this.variances[i]));
    this.q = this.q.map((row, i) =>
      row.map((value, j) => (1 - a - b) * (i === j ? 1 : correlation) + a * z[i] * z[j] + b * value),
    );
    this.variances = this.variances.map(
      (value, i) => (1 - alpha - beta) * (1 + i / 2) ** 2 + alpha * returns[i] ** 2 + beta * value,
    );
    return returns;
  }

  /** A list of returns for each series. */
  run(days: number, seed = 1) {
    const normal = normals(seed);
    const rows = Array.from({ length: days }, () => this.step(normal));
    return this.variances.map((_, i) => rows.map((row) => row[i]));
  }
}

/** Series that share a market factor and one of ten sectors, with clustered volatility. It is quick for thousands. */
export function factorReturns(count: number, days: number, seed = 1) {
  const normal = normals(seed);
  const [market, ...sectors] = Array.from({ length: 11 }, () => Array.from({ length: days }, normal));
  return Array.from({ length: count }, (_, i) => {
    let variance = 1;
    return market.map((common, t) => {
      const value =
        Math.sqrt(variance) * (0.6 * common + 0.4 * sectors[i % 10][t] + Math.sqrt(0.48) * normal());
      variance = 0.03 + 0.08 * value * value + 0.89 * variance;
      return value;
    });
  });
}

export function pricesOf(returns: number[], first = 100) {
  let price = first;
  return [first, ...returns.map((value) => (price *= Math.exp(value / 100)))];
}

interface Settings {
  /** Of the prices, so one more than the returns. */
  dates?: string[];
  last?: number | null;
  levelUnit?: LevelUnit;
  /** Null leaves it without a fit. */
  options?: FitOptions | null;
}

export function instrument(name: string, values: number[], settings: Settings = {}): Instrument {
  const {
    dates = weekdays(values.length + 1),
    last = 100,
    levelUnit,
    options = { dist: 'normal' },
  } = settings;
  const series = { name, dates: dates.slice(1), values, levelUnit };
  return { series, posterior: options && fitPosterior(series, options), last, firstDate: dates[0] };
}

const NAMES = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'];
export const instruments = (returns: number[][]) => returns.map((values, i) => instrument(NAMES[i], values));

export function bookOf(positions: Record<string, number> | Position[], rest: Partial<Book> = {}): Book {
  const rows = Array.isArray(positions)
    ? positions
    : Object.entries(positions).map(([instrument, value]) => ({ instrument, value }));
  return { name: 'Desk', positions: rows, ...rest };
}

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
