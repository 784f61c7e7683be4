import { dayOf, isoDate } from '../../engine/calendar/days';

/** With fewer dates, nothing says what a usual step is. */
const FEWEST_DATES = 12;
const LONGEST_RUN = 5;
/** Calendar days, and usual steps, that part a stray date from the rest. */
const [LONG_GAP, LONG_GAP_IN_STEPS] = [120, 8];
/** After a shorter silence, a few prices may be the end of a suspension. */
const YEARS_OF_SILENCE = 3;
const LONGEST_HOLIDAY = 12;

function usualStep(count: number, dayAt: (index: number) => number): number {
  const steps: number[] = [];
  for (let at = count >> 1; at < count && steps.length < 21; at++)
    steps.push(Math.abs(dayAt(at) - dayAt(at - 1)));
  return Math.max(1, steps.sort((a, b) => a - b)[steps.length >> 1]);
}

/** Whether the day, given another year, would lie beside its neighbour. */
function fitsInAnotherYear(day: number, neighbour: number, step: number): boolean {
  const year = Number(isoDate(neighbour).slice(0, 4));
  return [year - 1, year, year + 1].some((other) => {
    const moved = dayOf(`${other}${isoDate(day).slice(4)}`);
    return moved !== day && Math.abs(moved - neighbour) <= Math.max(LONGEST_HOLIDAY, 1.5 * step);
  });
}

/** The few dates at either end of a sorted series that a long gap parts from the rest. */
export function findLoneEnds(count: number, dayAt: (index: number) => number): number[] {
  if (count < FEWEST_DATES) return [];
  const isParted = (at: number): boolean => dayAt(at) - dayAt(at - 1) > LONG_GAP;
  const lone: number[] = [];
  for (const isLast of [false, true]) {
    const indexOf = (depth: number): number => (isLast ? count - 1 - depth : depth);
    for (let length = LONGEST_RUN; length > 0; length--) {
      if (!isParted(isLast ? count - length : length)) continue;
      const [outer, inner] = [dayAt(indexOf(length - 1)), dayAt(indexOf(length))];
      const [gap, step] = [Math.abs(outer - inner), usualStep(count, dayAt)];
      const isMistyped =
        length === 1 || gap > 365 * YEARS_OF_SILENCE || fitsInAnotherYear(outer, inner, step);
      if (gap <= LONG_GAP_IN_STEPS * step || !isMistyped) continue;
      for (let depth = 0; depth < length; depth++) lone.push(indexOf(depth));
      break;
    }
  }
  return lone;
}

/**
 * In the order of the file, the few dates in a row that leap out of their sequence and would keep to it
 * in another year. Sorted, they would pass for prices of that year.
 */
export function findLeaps(count: number, dayAt: (index: number) => number): number[] {
  if (count < FEWEST_DATES) return [];
  const starts = [0];
  for (let at = 1; at < count; at++) if (Math.abs(dayAt(at) - dayAt(at - 1)) > 300) starts.push(at);
  // The rows of a shuffled or a yearly file all leap.
  if (starts.length === 1 || starts.length > Math.max(3, count / 20)) return [];
  const step = usualStep(count, dayAt);
  return starts.flatMap((start, run) => {
    const end = starts[run + 1] ?? count;
    const isMistyped =
      end - start <= LONGEST_RUN &&
      (start === 0 || fitsInAnotherYear(dayAt(start), dayAt(start - 1), step)) &&
      (end === count || fitsInAnotherYear(dayAt(end - 1), dayAt(end), step)) &&
      // A sound first or last row beside a mistyped one leaps too, but keeps to the rows beyond it.
      !(start === 0 && starts[2] && Math.abs(dayAt(starts[2]) - dayAt(end - 1)) < LONG_GAP) &&
      !(end === count && run > 1 && Math.abs(dayAt(starts[run - 1] - 1) - dayAt(start)) < LONG_GAP);
    return isMistyped ? Array.from({ length: end - start }, (_, offset) => start + offset) : [];
  });
}
