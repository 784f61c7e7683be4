import { rejects } from '../diagnostics/significance';
import type { Warning } from '../types';
import { BASEL_DAYS } from './assess';
import { HISTORICAL_DAYS } from './baselines';
import type { Backtest, LevelResult } from './types';

export interface Circumstances {
  days: number;
  daysBefore: number;
  unconvergedDays: number;
}

interface Finding {
  grade: Backtest['grade'];
  text: string;
}

export function judge(
  result: LevelResult,
  { days, unconvergedDays }: Circumstances,
): Pick<Backtest, 'verdict' | 'grade'> {
  const { grade, text } = findFault(result) ?? findNoFault(days);
  const record = `${counted(result.exceptions, 'exception')} in ${counted(days, 'day')} against ${result.expected.toFixed(1)} expected`;
  const doubt =
    unconvergedDays > 0 ? `; the fit had not converged on ${counted(unconvergedDays, 'day')}` : '';
  return {
    verdict: `The ${100 * result.level}% VaR ${text}: ${record}, Basel zone ${result.zone}${doubt}.`,
    grade: grade === 'good' && unconvergedDays > 0 ? 'fair' : grade,
  };
}

function findFault(result: LevelResult): Finding | null {
  const tooMany = result.exceptions > result.expected;
  const clustered = rejects(result.independence);
  const andClustered = clustered ? ', and its exceptions came in runs' : '';
  if (result.zone === 'red' || (tooMany && rejects(result.kupiec)))
    return { grade: 'poor', text: `understated the risk${andClustered}` };
  if (result.recent.zone === 'red')
    return {
      grade: 'poor',
      text: `understated the risk in the last ${BASEL_DAYS} days, with ${result.recent.exceptions} exceptions; over the whole period`,
    };
  if (rejects(result.kupiec)) return { grade: 'fair', text: `overstated the risk${andClustered}` };
  if (result.zone === 'yellow')
    return { grade: 'fair', text: `may have understated the risk${andClustered}` };
  if (clustered) return { grade: 'fair', text: 'was exceeded about as often as it should be, but in runs' };
  if (rejects(result.conditionalCoverage))
    return { grade: 'fair', text: 'failed the joint test of how often and how evenly it was exceeded' };
  if (rejects(result.expectedShortfall) && result.expectedShortfall.statistic > 0)
    return {
      grade: 'fair',
      text: 'was exceeded about as often as it should be, but by more than the ES allowed for',
    };
  return null;
}

function findNoFault(days: number): Finding {
  return days < BASEL_DAYS
    ? { grade: 'fair', text: 'showed no fault, over too few days to be sure' }
    : { grade: 'good', text: 'held' };
}

export function backtestWarnings({ days, daysBefore, unconvergedDays }: Circumstances): Warning[] {
  const warnings: Warning[] = [];
  if (unconvergedDays > 0)
    warnings.push({
      code: 'backtest-not-converged',
      message: `The fit had not converged on ${unconvergedDays} of the backtest's ${counted(days, 'day')}. Those forecasts may be wrong, and they count in every statistic.`,
    });
  if (days < BASEL_DAYS)
    warnings.push({
      code: 'backtest-short',
      message: `The backtest covers only ${counted(days, 'day')}. With fewer than ${BASEL_DAYS}, its tests can miss a poor model and their p-values are rough.`,
    });
  if (daysBefore < HISTORICAL_DAYS)
    warnings.push({
      code: 'backtest-short-history',
      message: `Only ${daysBefore} returns come before the backtest, so its first forecasts rest on little data, and historical simulation has fewer than its ${HISTORICAL_DAYS} days at first.`,
    });
  return warnings;
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
