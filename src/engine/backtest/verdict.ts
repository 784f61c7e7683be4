import { plural } from '../../text';
import { periodName } from '../calendar/periods';
import { rejects } from '../diagnostics/significance';
import { note, warning } from '../findings/words';
import type { Warning } from '../types';
import { BASEL_DAYS } from './assess';
import { HISTORICAL_DAYS } from './baselines';
import type { Backtest, LevelResult, Side } from './types';

export interface Circumstances {
  days: number;
  daysBefore: number;
  unconvergedDays: number;
  daysPerYear?: number;
  side?: Side;
  isLevel?: boolean;
}

interface Finding {
  grade: Backtest['grade'];
  text: string;
}

export function judge(
  result: LevelResult,
  { days, unconvergedDays, daysPerYear = 252, side, isLevel }: Circumstances,
): Pick<Backtest, 'verdict' | 'grade'> {
  const { level, exceptions, expected, recent } = result;
  const periods = (count: number): string => plural(count, periodName(daysPerYear));
  const { grade, text } = findFault(result, periods(recent.days)) ?? findNoFault(days, daysPerYear);
  const subject = `The ${100 * level}% VaR${heldIn(side, isLevel)}`;
  const record = `${plural(exceptions, 'exception')} in ${periods(days)} against ${expected.toFixed(1)} expected`;
  const lately = recent.days < days ? `, with ${recent.exceptions} in the last ${periods(recent.days)}` : '';
  const caveat = unconvergedDays > 0 ? `; the fit had not converged on ${periods(unconvergedDays)}` : '';
  return {
    verdict: `${subject} ${text}: ${record}. Basel zone ${recent.zone}${lately}${caveat}.`,
    grade: grade === 'good' && unconvergedDays > 0 ? 'fair' : grade,
  };
}

/** Who is long a yield is short the bond, so a level goes by what hurts. */
function heldIn(side: Side = 'long', isLevel = false): string {
  if (isLevel) return side === 'long' ? ' for falls' : ' for rises';
  return side === 'short' ? ' of a short position' : '';
}

function findFault(result: LevelResult, lastYear: string): Finding | null {
  const tooMany = result.exceptions > result.expected;
  const clustered = rejects(result.independence);
  const andClustered = clustered ? ', and its exceptions came in runs' : '';
  if (result.zone === 'red' || (tooMany && rejects(result.kupiec)))
    return { grade: 'poor', text: `understated the risk${andClustered}` };
  if (result.recent.zone === 'red')
    return {
      grade: 'poor',
      text: `understated the risk in the last ${lastYear}`,
    };
  if (result.recent.zone === 'yellow' && result.zone === 'green')
    return { grade: 'fair', text: `may have understated the risk in the last ${lastYear}` };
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

function findNoFault(days: number, daysPerYear: number): Finding {
  return days < BASEL_DAYS
    ? { grade: 'fair', text: `showed no fault, over too few ${periodName(daysPerYear)}s to be sure` }
    : { grade: 'good', text: 'held' };
}

export function backtestWarnings(circumstances: Circumstances): Warning[] {
  const { days, daysBefore, unconvergedDays, daysPerYear = 252 } = circumstances;
  const periods = (count: number): string => plural(count, periodName(daysPerYear));
  return [
    unconvergedDays > 0 &&
      warning(
        'backtest-not-converged',
        `The fit had not converged on ${unconvergedDays} of the backtest's ${periods(days)}. Those forecasts may be wrong, and they count in every statistic.`,
        { figures: { days, unconvergedDays } },
      ),
    days < BASEL_DAYS &&
      warning(
        'backtest-short',
        `The backtest covers only ${periods(days)}. With fewer than ${BASEL_DAYS}, its tests can miss a poor model and their p-values are rough.`,
        { figures: { days } },
      ),
    daysBefore < HISTORICAL_DAYS &&
      note(
        'backtest-short-history',
        `Only ${daysBefore} returns come before the backtest, so its first forecasts rest on little data, and historical simulation has fewer than its ${periods(HISTORICAL_DAYS)} at first.`,
        { figures: { daysBefore } },
      ),
  ].filter((found) => found !== false);
}
