import { dayOf, weekday } from '../../engine/calendar/days';
import { periodOf } from '../../engine/calendar/periods';
import { note, warning } from '../../engine/findings/words';
import type { ReturnSeries, Warning } from '../../engine/types';
import { listSome, plural } from '../../text';
import { findFlatDays, type FlatDays, type Stretch } from '../flat-days';

const WEEKDAYS = 'Sundays Mondays Tuesdays Wednesdays Thursdays Fridays Saturdays'.split(' ');
const LEAVE_OUT = 'Fit it again to leave them out.';
/** Counted as returns of zero, fewer old flat days than this share hardly move a fit. */
const HARMLESS_SHARE = 0.01;
const RECENT_STEPS = 60;

const total = (runs: Stretch[]): number => runs.reduce((sum, { count }) => sum + count, 0);

function weekendFinding(
  { name }: ReturnSeries,
  restDays: FlatDays['restDays'],
  areCounted: boolean,
): Warning {
  const days = [...new Set(restDays.map(({ weekday }) => WEEKDAYS[weekday]))].join(' and ');
  const count = total(restDays);
  const fact = `${name} repeats the value before it on ${days}`;
  const facts = { figures: { count } };
  return areCounted
    ? warning(
        'filled-weekends',
        `${fact}, and this fit counts those ${plural(count, 'day')} as trading, which distorts its volatility and VaR. ${LEAVE_OUT}`,
        facts,
      )
    : note(
        'filled-weekends',
        `${fact}. Those ${plural(count, 'day')} are left out, as days with no trading.`,
        facts,
      );
}

function suspensionFindings(
  steps: ReturnSeries,
  { suspensions, isFlat }: FlatDays,
  areCounted: boolean,
): Warning[] {
  const { name, dates, values } = steps;
  const period = periodOf(dates);
  const when = (step: number): string => dates?.[step] ?? `value ${step + 1}`;
  const describe = ({ first, count }: Stretch): string =>
    `${plural(count, period)} starting ${dates ? 'on' : 'at'} ${when(first)}`;
  const factsOf = (runs: Stretch[]): Pick<Warning, 'dates' | 'figures'> => ({
    ...(dates && { dates: runs.slice(0, 3).map(({ first }) => dates[first]) }),
    figures: { count: total(runs) },
  });
  const newestFirst = suspensions.toReversed();
  const [latest] = newestFirst;
  const lastTraded = isFlat.lastIndexOf(0);
  if (latest.first > lastTraded) {
    const effect = areCounted
      ? `This fit counts them as calm trading, so its risk is far too low. ${LEAVE_OUT}`
      : `The figures are those of ${when(lastTraded)}, its last move. When trading resumes, it may move by more.`;
    const text = `${name} has not moved for ${describe(latest)}, as in a suspension. ${effect}`;
    return [warning('stale-run', text, factsOf([latest]))];
  }
  const fact = `${name} does not move for ${listSome(newestFirst, describe)}.`;
  const facts = factsOf(newestFirst);
  if (!areCounted)
    return [note('stale-run', `${fact} They are left out: no trading is no evidence of calm.`, facts)];
  const matters =
    total(suspensions) > HARMLESS_SHARE * values.length || latest.last > values.length - RECENT_STEPS;
  return [
    (matters ? warning : note)(
      'stale-run',
      `${fact} This fit counts them as calm trading. ${LEAVE_OUT}`,
      facts,
    ),
  ];
}

const [SUNDAY, WEDNESDAY] = [0, 3];
const WEEKS = { fewest: 8, most: 52 };

/** The share of these weekdays, in the last year, that moved just as the day before did. */
function shareOfEchoes({ values }: ReturnSeries, dates: string[], day: number): number {
  let [echoes, count] = [0, 0];
  for (let step = values.length - 1; step > Math.max(0, values.length - 7 * WEEKS.most); step--) {
    if (weekday(dayOf(dates[step])) !== day) continue;
    count++;
    if (Math.abs(values[step] / values[step - 1] - 1) < 0.1) echoes++;
  }
  return count < WEEKS.fewest ? 0 : echoes / count;
}

/** Days of rest that were filled along a straight line do move, so they cannot just be left out. */
export function interpolatedWeekends(steps: ReturnSeries): Warning[] {
  const { name, dates } = steps;
  if (!dates?.slice(-7).some((date) => weekday(dayOf(date)) === SUNDAY)) return [];
  if (shareOfEchoes(steps, dates, SUNDAY) < 0.5 || shareOfEchoes(steps, dates, WEDNESDAY) > 0.25) return [];
  const text = `${name} moves along a straight line over its weekends, as if they were interpolated. They count as calm trading, so its VaR is too low. Export it with trading days alone.`;
  return [warning('filled-weekends', text)];
}

/** Says which days had no trading. `areCounted` is for a fit that takes them as returns of zero. */
export function flatDayFindings(steps: ReturnSeries, areCounted: boolean): Warning[] {
  const flat = findFlatDays(steps);
  if (!flat) return [];
  return [
    ...(flat.suspensions.length > 0 ? suspensionFindings(steps, flat, areCounted) : []),
    ...(flat.restDays.length > 0 ? [weekendFinding(steps, flat.restDays, areCounted)] : []),
  ];
}
