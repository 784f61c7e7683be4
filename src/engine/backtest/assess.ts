import type { RollingDay } from '../sequential/types';
import {
  baselZone,
  conditionalCoverageTest,
  countExceptions,
  independenceTest,
  kupiecTest,
  shortfallTest,
} from './coverage';
import type { Assessment, LevelResult } from './types';

/** A day's forecast by any method. One that has no density has no log score. */
export type ScoredDay = Omit<RollingDay, 'converged' | 'logScore'> & { logScore: number | null };

export const BASEL_DAYS = 250;

export function assess(days: ScoredDay[]): Assessment {
  return {
    levels: days[0].risk.map((_, position) => assessLevel(days, position)),
    scores: {
      qlike: meanScore(days.map((day) => Math.log(day.variance) + day.return ** 2 / day.variance)),
      logScore: meanScore(days.map((day) => day.logScore)),
    },
  };
}

function assessLevel(days: ScoredDay[], position: number): LevelResult {
  const { level } = days[0].risk[position];
  const tailProbability = 1 - level;
  const exceeded = days.map((day) => -day.return > day.risk[position].var);
  const [whole, recent] = [exceeded, exceeded.slice(-BASEL_DAYS)].map((record) => ({
    days: record.length,
    exceptions: countExceptions(record),
  }));
  const kupiec = kupiecTest({ ...whole, tailProbability });
  const independence = independenceTest(exceeded);
  return {
    level,
    exceptions: whole.exceptions,
    // 1 − 0.99 is not exactly 0.01, and 2.5 should not be written as 2.500000000000002.
    expected: Number((whole.days * tailProbability).toPrecision(12)),
    kupiec,
    independence,
    conditionalCoverage: conditionalCoverageTest(kupiec, independence),
    expectedShortfall: shortfallTest(
      days.map((day) => day.probability),
      tailProbability,
    ),
    zone: baselZone({ ...whole, tailProbability }),
    recent: { ...recent, zone: baselZone({ ...recent, tailProbability }) },
  };
}

/** A forecast of no variance at all, as after a year of unchanged prices, has no finite score. */
function meanScore(scores: (number | null)[]): number | null {
  const total = scores.reduce((sum: number, score) => sum + (score ?? NaN), 0);
  return Number.isFinite(total) ? total / scores.length : null;
}
