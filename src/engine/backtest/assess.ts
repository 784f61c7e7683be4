import { periodName } from '../calendar/periods';
import type { RollingDay } from '../sequential/types';
import {
  baselZone,
  conditionalCoverageTest,
  countExceptions,
  independenceTest,
  kupiecTest,
  shortfallTest,
} from './coverage';
import { exceedsVar } from './exceptions';
import type { Assessment, LevelResult } from './types';

/** A day's forecast by any method. One that has no density has no log score. */
export type ScoredDay = Omit<RollingDay, 'converged' | 'logScore'> & { logScore: number | null };

export const BASEL_DAYS = 250;

/** The returns are the holder's profits: a short position's are mirrored first. */
export function assess(days: Omit<ScoredDay, 'date'>[], daysPerYear = 252): Assessment {
  const recentDays = periodName(daysPerYear) === 'day' ? BASEL_DAYS : daysPerYear;
  return {
    levels: days[0].risk.map((_, position) => assessLevel(days, position, recentDays)),
    scores: {
      qlike: meanScore(days.map((day) => Math.log(day.variance) + day.return ** 2 / day.variance)),
      logScore: meanScore(days.map((day) => day.logScore)),
    },
  };
}

function assessLevel(days: Omit<ScoredDay, 'date'>[], position: number, recentDays: number): LevelResult {
  const { level } = days[0].risk[position];
  const tailProbability = 1 - level;
  const exceeded = days.map((day) => exceedsVar(day.return, day.risk[position].var));
  const [whole, recent] = [exceeded, exceeded.slice(-recentDays)].map((record) => ({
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
    independence: { ...independence, testable: whole.exceptions > 0 && whole.exceptions < whole.days },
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
