import { InputError } from '../../engine/errors';
import { hasWeekends, localDate, tradingDaysBetween } from '../calendar';
import { brief, typicalMove, type Track } from './track';

/** The longest holidays, such as the lunar new year, close a market for about this many weekdays. */
const LONGEST_CLOSURE = 10;
const ORDINARY_CLOSURE = 2;
/** A log return beyond the crash of 1987 (−0.23), and short of a 3:2 split (−0.41). */
const LARGEST_MOVE = 0.3;
const LARGEST_MOVE_IN_TYPICAL_MOVES = 8;
/** Returns that are this many times their usual size have changed their unit. */
const CHANGE_OF_UNIT = 30;

/** With no shared day to go by, checks that a file can follow the stored history. Gives notes for the log. */
export function checkJoin(old: Track, fresh: Track, file: string): string[] {
  const [lastDay, firstDay] = [old.days[old.days.length - 1], fresh.days[0]];
  const refuse = (evidence: string): InputError =>
    new InputError(
      'no-overlap',
      `${file} shares no day with the stored history, and ${evidence}. Give a file that reaches back to ${lastDay} or before.`,
    );
  const missing = tradingDaysBetween(lastDay, firstDay, hasWeekends(old.days));
  if (missing > LONGEST_CLOSURE) throw refuse(`the ${missing} trading days before ${firstDay} are missing`);

  const typical = typicalMove(old);
  if (old.kind === 'price') {
    const [from, to] = [old.values[old.values.length - 1], fresh.values[0]];
    if (Math.abs(Math.log(to / from)) > Math.max(LARGEST_MOVE, LARGEST_MOVE_IN_TYPICAL_MOVES * typical)) {
      throw refuse(
        `the price jumps from ${brief(from)} to ${brief(to)}: it may have been rescaled, or be of another instrument`,
      );
    }
  } else {
    const size = typicalMove(fresh) / typical;
    if (size > CHANGE_OF_UNIT || (fresh.values.length >= 5 && size < 1 / CHANGE_OF_UNIT)) {
      throw refuse(
        `its returns are ${Number(size.toPrecision(2))} times their usual size: it may be in another unit`,
      );
    }
  }
  return missing > ORDINARY_CLOSURE ? [`The ${missing} trading days before ${firstDay} are in no file.`] : [];
}

/** A mistyped year would get a ledger row for good, and every true day after it would count as older. */
export function checkLastDate(old: Track, { days }: Track, file: string): void {
  const [storedEnd, last] = [old.days[old.days.length - 1], days[days.length - 1]];
  const before = days.at(-2) ?? storedEnd;
  if (
    last > storedEnd &&
    last > localDate(new Date()) &&
    tradingDaysBetween(before, last, false) > LONGEST_CLOSURE
  ) {
    throw new InputError(
      'future-date',
      `${file} jumps from ${before} to ${last}, which is in the future. Correct that date, then update again.`,
    );
  }
}
