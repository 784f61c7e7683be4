// Betas and tracking error, by least squares on today's positions replayed over the last year.
import { listNames } from '../../text';
import { InputError } from '../errors';
import { mean } from '../numerics/statistics';
import { cholesky, dot, solveLower, solveTransposed } from '../numerics/triangular';

const DAYS_IN_WINDOW = 250;
/** A year of weekly or monthly data is too few points, so they reach further back. */
const FEWEST_IN_WINDOW = 60;
const FEWEST_PERIODS = 20;
/** A series of which the others leave less than this share of its variance counts as their copy. */
const COLLINEAR = 1e-8;

export const windowOf = (daysPerYear: number): number =>
  daysPerYear > 52 ? DAYS_IN_WINDOW : Math.max(FEWEST_IN_WINDOW, daysPerYear);

export interface History {
  dates: string[];
  pnl: ArrayLike<number>;
}

/** Both P&Ls between the dates that they share, so that a holiday in one market loses no move of the other. */
export function aligned(first: History, second: History): [number[], number[]] {
  const others = new Set(second.dates);
  const shared = new Set(first.dates.filter((date) => others.has(date)));
  const sums = ({ dates, pnl }: History): number[] => {
    const between: number[] = [];
    let sum = 0;
    for (const [index, date] of dates.entries()) {
      sum += pnl[index];
      if (!shared.has(date)) continue;
      between.push(sum);
      sum = 0;
    }
    // The first sum has no shared start.
    return between.slice(1);
  };
  return [sums(first), sums(second)];
}

function centred(values: number[]): Float64Array {
  const centre = mean(values);
  return Float64Array.from(values, (value) => value - centre);
}

export function standardDeviation(values: number[]): number {
  const deviations = centred(values);
  return Math.sqrt(dot(deviations, deviations) / (values.length - 1));
}

/** With an intercept. A series' share of the variance is β × cov(x, y) / var(y), so the shares add up to R². */
export function regress(
  pnl: number[],
  series: { name: string; moves: number[] }[],
): { slope: number; share: number }[] {
  const size = series.length;
  const names = listNames(series);
  if (pnl.length < FEWEST_PERIODS + size)
    throw new InputError(
      'too-short',
      `The book shares only ${pnl.length} dates with ${names}, which is too few for a beta.`,
    );
  const y = centred(pnl);
  const xs = series.map(({ moves }) => centred(moves));
  const products = xs.flatMap((row) => xs.map((column) => dot(row, column)));
  const lower = cholesky(products, size);
  const isSound = (_: unknown, i: number): boolean =>
    !!lower && lower[i * (size + 1)] ** 2 > COLLINEAR * products[i * (size + 1)];
  if (!lower || !xs.every(isSound))
    throw new InputError(
      'collinear',
      `No beta to ${names} can be found: over the last ${pnl.length} dates a series did not move, or moved just as the others did. Leave it out.`,
    );
  const covariances = Float64Array.from(xs, (x) => dot(x, y));
  const slopes = solveTransposed(lower, solveLower(lower, covariances.slice()));
  const total = dot(y, y);
  return [...slopes].map((slope, i) => ({ slope, share: total > 0 ? (slope * covariances[i]) / total : 0 }));
}
