import type { ReturnSeries } from '../../types';
import { findOutliers, type Outlier } from './outliers';

/** A move that may be a fault of the data. */
export interface Move extends Outlier {
  code: 'spike' | 'possible-split' | 'large-move';
  /** Null in an undated series. */
  date: string | null;
  /** The steps that it takes up: more than one for a spike, which comes back. */
  steps: number;
  /** The split that would explain it: 2 for 2:1, 0.1 for 1:10. */
  ratio: number | null;
  /** Its share of the series' sum of squares. */
  weight: number;
  /** The steps since its last. */
  age: number;
}

export const MOVE_CODES: string[] = ['spike', 'possible-split', 'large-move'] satisfies Move['code'][];
/**
 * How many usual moves make a suspect. Under a t distribution with four degrees of freedom, 1 day in 210 is beyond 4,
 * 1 in 470 beyond 5 and 1 in 1,700 beyond 7. So the least must be undone at once, and the next soon or be
 * the latest, of which that cannot be known yet.
 */
export const LEAST_SIGMAS = 4;
/** The days' own moves blur both legs of a spike, so it is their mean that must reach the least. */
export const FIRST_LEG_SIGMAS = 3;
const WIDE_SIGMAS = 5;
const FAR_SIGMAS = 7;
/** A series that jumps this often, as on its earnings, must jump further to be suspected. */
const HABIT = { steps: 400, margin: 1.3 };
const LONGEST_SPIKE = { least: 1, wide: 3, far: 5 };
/** A spike leaves less than this share of itself behind. */
const REMAINDER = 0.3;
/** Or under this share of its legs' mean, if it overshoots or leaves what two ordinary days do 19 times in 20. */
const TWO_DAYS = { sigmas: 2.8, share: 0.5 };
/** A 2:1 split in percent, less the room for that day's own move. */
const SPLIT_SIZE = 100 * Math.log(1.8);
const SMALL_RATIOS = [5 / 4, 4 / 3, 3 / 2, 5 / 3];
const LARGE_RATIOS = [2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100, 200, 1000];

function farLimit(outliers: Outlier[], count: number): number {
  const largest = outliers.map(({ sigmas }) => sigmas).sort((a, b) => b - a);
  return Math.max(FAR_SIGMAS, HABIT.margin * (largest[Math.ceil(count / HABIT.steps) + 1] ?? 0));
}

function isUndoneAtOnce({ size, usual }: Outlier, next: number): boolean {
  const [legs, left] = [Math.abs(size - next) / 2, Math.abs(size + next)];
  const isBack = Math.abs(next) > Math.abs(size) || left < TWO_DAYS.sigmas * usual;
  return isBack && legs >= LEAST_SIGMAS * usual && left < TWO_DAYS.share * legs;
}

/** The steps until the move is undone, or 1 if it stays. */
function stepsToUndo(values: number[], count: number, outlier: Outlier, most: number): number {
  const { index, size, sigmas } = outlier;
  if (index + 1 < count && isUndoneAtOnce(outlier, values[index + 1])) return 2;
  if (sigmas < LEAST_SIGMAS) return 1;
  const end = Math.min(count, index + 1 + most);
  for (let at = index + 1, net = size; at < end; at++) {
    net += values[at];
    const isOneStep = Math.abs(size + values[at]) < REMAINDER * Math.abs(size);
    if (isOneStep && Math.abs(net) < REMAINDER * Math.abs(size)) return at - index + 1;
  }
  return 1;
}

/** Whether some end of the series would make a suspect of it. */
export const maySuspect = (values: number[], outlier: Outlier): boolean =>
  outlier.sigmas >= WIDE_SIGMAS ||
  (outlier.sigmas >= FIRST_LEG_SIGMAS &&
    stepsToUndo(values, values.length, outlier, LONGEST_SPIKE.least) > 1);

function splitRatio({ size, usual }: Outlier): number | null {
  const miss = (ratio: number): number => Math.abs(100 * Math.log(ratio) - Math.abs(size));
  const nearest = (ratios: number[]): number => ratios.reduce((a, b) => (miss(b) < miss(a) ? b : a));
  if (Math.abs(size) < SPLIT_SIZE) {
    const ratio = nearest(SMALL_RATIOS);
    return size < 0 && miss(ratio) < Math.min(3, 3 * usual) ? ratio : null;
  }
  const common = nearest(LARGE_RATIOS);
  const ratio = miss(common) < 12 ? common : Number(Math.exp(Math.abs(size) / 100).toPrecision(3));
  if (!Number.isFinite(ratio)) return null;
  return size < 0 ? ratio : 1 / ratio;
}

/** The suspect moves among the first `count` steps, oldest first. */
export function spotMoves({ values, dates, levelUnit }: ReturnSeries, count = values.length): Move[] {
  const outliers = findOutliers(values, count, FIRST_LEG_SIGMAS);
  if (outliers.length === 0) return [];
  const limit = farLimit(outliers, count);
  let squares = 0;
  for (let index = 0; index < count; index++) squares += values[index] * values[index];
  const moves: Move[] = [];
  let next = 0;
  for (const outlier of outliers) {
    const { index, size, sigmas } = outlier;
    if (index < next) continue;
    const isSplitSized = !levelUnit && sigmas >= LEAST_SIGMAS && Math.abs(size) >= SPLIT_SIZE;
    const reach = sigmas >= limit || isSplitSized ? 'far' : sigmas >= WIDE_SIGMAS ? 'wide' : 'least';
    const steps = stepsToUndo(values, count, outlier, LONGEST_SPIKE[reach]);
    if (steps === 1 && reach !== 'far' && !(reach === 'wide' && index === count - 1)) continue;
    next = index + steps;
    moves.push({
      index,
      size,
      sigmas,
      usual: outlier.usual,
      code: steps > 1 ? 'spike' : isSplitSized ? 'possible-split' : 'large-move',
      date: dates?.[index] ?? null,
      steps,
      ratio: steps > 1 || levelUnit ? null : splitRatio(outlier),
      weight: (Math.min(steps, 2) * size * size) / squares,
      age: count - next,
    });
  }
  return moves;
}

/** For so many steps, any model's volatility still feels a move. */
export const FRESH = 60;
/** After so many steps, a move can reach today's figures only through the parameters. */
export const MEMORY = 250;
/** A tenth of the variance is a twentieth of the volatility. */
export const HEAVY = 0.1;
/** How many times as much an old jump must do. */
export const HISTORY = 2.5;

/** Markets jump, and an old jump that looks like no fault and weighs little is not worth a word. */
export function isWorthTelling({ code, age, weight, sigmas }: Move): boolean {
  if (weight >= HEAVY || code === 'possible-split' || age < FRESH) return true;
  return sigmas >= FAR_SIGMAS && (code === 'spike' || age < MEMORY);
}

/** The first `count` steps as they would be had these moves been faults, and been put right. */
export function withoutMoves(series: ReturnSeries, count: number, moves: Move[]): ReturnSeries {
  const values = series.values.slice(0, count);
  const dates = series.dates?.slice(0, count) ?? null;
  for (const { index, steps, ratio } of moves.toSorted((a, b) => b.index - a.index)) {
    if (ratio !== null) {
      values[index] += 100 * Math.log(ratio);
      continue;
    }
    const net = values.slice(index, index + steps).reduce((sum, value) => sum + value);
    values.splice(index, steps, ...(steps > 1 ? [net] : []));
    dates?.splice(index, Math.max(1, steps - 1));
  }
  return { ...series, values, dates };
}
