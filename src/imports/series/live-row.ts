import { isoDate } from '../../engine/calendar/days';

const STEPS_COMPARED = 4;
/** Calendar days. A holiday shortens the step between two weeks to five at the least. */
const LONGEST_STEP_INSIDE_A_WEEK = 4;

/** Whether weekly or monthly rows end in a quote of the moment, which lies in the period of the row before it. */
export function endsInLiveRow(count: number, dayAt: (index: number) => number): boolean {
  if (count < STEPS_COMPARED + 2) return false;
  const [previous, last] = [dayAt(count - 2), dayAt(count - 1)];
  const steps = Array.from(
    { length: STEPS_COMPARED },
    (_, back) => dayAt(count - 2 - back) - dayAt(count - 3 - back),
  );
  const areBetween = (least: number, most: number): boolean =>
    steps.every((step) => step >= least && step <= most);
  if (areBetween(5, 9)) return last - previous <= LONGEST_STEP_INSIDE_A_WEEK;
  const isMonthly = areBetween(26, 35) && steps.some((step) => step % 7 !== 0);
  return isMonthly && isoDate(last).slice(0, 7) === isoDate(previous).slice(0, 7);
}
