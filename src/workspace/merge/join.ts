import { periodOf } from '../../engine/calendar/periods';
import { InputError } from '../../engine/errors';
import { brief, countBefore, isChangeOfUnit, typicalMove, type KeyedSeries } from './keyed-series';
import { datesDue } from './missed';

/** The longest holidays, such as the lunar new year, close a market for about this many weekdays. */
const LONGEST_CLOSURE = 10;
/** Of weeks, months or quarters. */
const MOST_PERIODS_MISSING = 2;
/** A log return beyond the crash of 1987 (−0.23), and short of a 3:2 split (−0.41). */
const LARGEST_MOVE = 0.3;
const LARGEST_MOVE_IN_TYPICAL_MOVES = 8;
/** Returns that are this many times their usual size have changed their unit. */
const CHANGE_OF_UNIT = 30;

/** What is missing between the first `count` days and `next`, if that is more than a closure explains. */
function longGap(days: string[], count: number, next: string): string | null {
  const { length } = datesDue(days, count, next);
  if (length <= MOST_PERIODS_MISSING) return null;
  const period = periodOf(days, count);
  return period !== 'day'
    ? `${length} ${period}s`
    : length > LONGEST_CLOSURE
      ? `${length} trading days`
      : null;
}

/** With no shared day to go by, checks that a file can follow the stored days before it. */
export function checkJoin(stored: KeyedSeries, fresh: KeyedSeries, file: string): void {
  const [firstDay] = fresh.days;
  const count = Math.max(1, countBefore(stored.days, firstDay));
  const refuse = (evidence: string): InputError =>
    new InputError(
      'no-overlap',
      `${file} shares no day with the stored history, and ${evidence}. Give a file that reaches back to ${stored.days[count - 1]} or before.`,
    );
  const gap = longGap(stored.days, count, firstDay);
  if (gap) throw refuse(`the ${gap} before ${firstDay} are missing`);

  const typical = typicalMove(stored);
  const [from, to] = [stored.values[count - 1], fresh.values[0]];
  const jump = `jumps from ${brief(from)} to ${brief(to)}`;
  if (stored.kind === 'price') {
    if (Math.abs(Math.log(to / from)) > Math.max(LARGEST_MOVE, LARGEST_MOVE_IN_TYPICAL_MOVES * typical))
      throw refuse(`the price ${jump}: it may have been rescaled, or be of another instrument`);
  } else if (stored.kind === 'level') {
    if (isChangeOfUnit(stored, from, to))
      throw refuse(`the level ${jump}: it may be in another unit, or of another instrument`);
  } else {
    const size = typicalMove(fresh) / typical;
    if (size > CHANGE_OF_UNIT || (fresh.values.length >= 5 && size < 1 / CHANGE_OF_UNIT)) {
      throw refuse(
        `its returns are ${Number(size.toPrecision(2))} times their usual size: it may be in another unit`,
      );
    }
  }
}
