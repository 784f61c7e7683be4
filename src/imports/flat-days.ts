import { dayOf, weekday } from '../engine/calendar/days';
import type { ReturnSeries } from '../engine/types';

/** The steps from `first` to `last`, of which `count` are meant. */
export interface Stretch {
  first: number;
  last: number;
  count: number;
}

/** The steps of a series that are zero because nothing traded. */
export interface FlatDays {
  isFlat: Uint8Array;
  /** Days of the week on which the market rests and the file repeats the last price. Sunday is 0. */
  restDays: (Stretch & { weekday: number })[];
  suspensions: Stretch[];
}

const [SUNDAY, MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 2, 3, 4, 5, 6];
const SHORTEST_RUN = 3;
/** A run is a suspension if a series with its usual share of zeros starts one less often than this. */
const CHANCE_OF_RUN = 1e-5;
const CHANCE_OF_WEEKENDS = 1e-3;
/** The steps from which the usual share of zeros is taken. */
const MEMORY = 250;
const SHORTEST_MEMORY = 60;
const HALF_YEAR_WEEKS = 26;
/** With fewer steps left, the series is flat as a whole, and a fit refuses it as such. */
const FEWEST_LEFT = 50;

/** Never quite 0 or 1, however few were seen. */
const share = (zeros: number, count: number): number => (zeros + 0.5) / (count + 1);

function zeroRuns(values: number[], steps: number[]): number[][] {
  const runs: number[][] = [];
  for (let start = 0, at = 0; at <= steps.length; at++) {
    if (at < steps.length && values[steps[at]] === 0) continue;
    if (at - start >= SHORTEST_RUN) runs.push(steps.slice(start, at));
    start = at + 1;
  }
  return runs;
}

/** Week after week with no move on one day, while the middle of the week moves. A market may change its weekend. */
function findRestDays(values: number[], dates: string[], isFlat: Uint8Array): FlatDays['restDays'] {
  const byWeekday: number[][] = [[], [], [], [], [], [], []];
  dates.forEach((date, step) => byWeekday[weekday(dayOf(date))].push(step));
  if (byWeekday[SATURDAY].length + byWeekday[SUNDAY].length === 0) return [];
  const midweek = [...byWeekday[TUESDAY], ...byWeekday[WEDNESDAY]];
  const midweekZeros = (first: number, last: number): number => {
    const steps = midweek.filter((step) => step >= first && step <= last);
    return share(steps.filter((step) => values[step] === 0).length, steps.length);
  };
  // Monday is flat where the weekend was filled backwards, with Monday's price.
  return [THURSDAY, FRIDAY, SATURDAY, SUNDAY, MONDAY].flatMap((day) =>
    zeroRuns(values, byWeekday[day]).flatMap((run) => {
      const [first, last, count] = [run[0], run[run.length - 1], run.length];
      const isRest =
        midweek.length > 0 &&
        (count >= HALF_YEAR_WEEKS || midweekZeros(first, last) < 0.5) &&
        midweekZeros(first - MEMORY, last) ** count < CHANCE_OF_WEEKENDS;
      if (!isRest) return [];
      for (const step of run) isFlat[step] = 1;
      return [{ weekday: day, first, last, count }];
    }),
  );
}

/**
 * Runs of zeros that the series' own habits do not explain: a yield quoted to a basis point, or a penny
 * stock, often stands still while it trades. A run is judged by the days before it, so later days change no verdict.
 */
function findSuspensions(values: number[], isFlat: Uint8Array): Stretch[] {
  const open: number[] = [];
  for (let step = 0; step < values.length; step++) if (!isFlat[step]) open.push(step);
  return zeroRuns(values, open).flatMap((run) => {
    const [first, last, count] = [run[0], run[run.length - 1], run.length];
    let [zeros, seen] = [0, 0];
    const see = (step: number): void => {
      if (isFlat[step]) return;
      seen++;
      if (values[step] === 0) zeros++;
    };
    for (let step = first - 1; step >= 0 && seen < MEMORY; step--) see(step);
    for (let step = last + 1; step < values.length && seen < SHORTEST_MEMORY; step++) see(step);
    if (share(zeros, seen) ** count >= CHANCE_OF_RUN) return [];
    for (const step of run) isFlat[step] = 1;
    return [{ first, last, count }];
  });
}

/** Whether zeros follow each other by a day or by a week. Most series are spared the search. */
function hasRepeatedZeros(values: number[]): boolean {
  for (let step = values.indexOf(0); step >= 0; step = values.indexOf(0, step + 1)) {
    for (const lag of [1, 6, 7]) if (values[step + lag] === 0 && values[step + 2 * lag] === 0) return true;
  }
  return false;
}

/** Null for a series that has none. */
export function findFlatDays({ values, dates }: ReturnSeries): FlatDays | null {
  if (!hasRepeatedZeros(values)) return null;
  const isFlat = new Uint8Array(values.length);
  const restDays = dates ? findRestDays(values, dates, isFlat) : [];
  const suspensions = findSuspensions(values, isFlat);
  const count = [...restDays, ...suspensions].reduce((sum, run) => sum + run.count, 0);
  return count > 0 && values.length - count >= FEWEST_LEFT ? { isFlat, restDays, suspensions } : null;
}
