import { sum } from '../../engine/numerics/sum';
import {
  brief,
  describeDays,
  otherInstrument,
  roundingError,
  type Finding,
  type Overlap,
  type KeyedSeries,
} from './keyed-series';

/** A run of shared days over which the file's prices are one multiple of the stored ones, rounding apart. */
interface Stretch {
  start: number;
  length: number;
  /** The range of multiples that fits every day of it. */
  low: number;
  high: number;
}

/** Two instruments do not move together to the last digit for so many days. */
const CONVINCING_DAYS = 5;
/** On the evidence of one price, a change beyond this must look like a split. */
export const LARGEST_DIVIDEND = 0.1;
const SPLIT_RATIOS = [1.25, 4 / 3, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100];

/** Tells adjusted closes that were rescaled, with or without corrections, from another instrument's prices. */
export function findRescaling(overlap: Overlap, old: KeyedSeries, fresh: KeyedSeries, file: string): Finding {
  if (overlap.days.length === 1) return fromOneDay(overlap, fresh, file);
  const stretches = findStretches(overlap, roundingError(old.values, fresh.values));
  const ratioOf = ({ start, length }: Stretch): number =>
    sum(overlap.fresh.slice(start, start + length)) / sum(overlap.old.slice(start, start + length));
  const main = stretches.reduce((longest, each) => (each.length > longest.length ? each : longest));
  checkSameInstrument(stretches, main, overlap.days.length, file);

  const first = anchor(stretches, overlap, old, ratioOf);
  // Where nothing but rounding sets it apart from 1, the older days are left exactly as they are.
  const scale = Math.abs(ratioOf(first) - 1) < (first.high - first.low) / 4 ? 1 : ratioOf(first);
  const notes = scale === 1 ? [] : [rescaledNote(scale)];
  // After a correction of a day or two, the next stretch only goes back to the multiple before it.
  const changes = stretches.filter((each, i) => each !== first && (i === 0 || !meet(each, first)));
  if (changes.length > 0) {
    const change = (n: number): string => {
      const { start, length } = changes[n];
      const onward = length > 1 ? ` and the ${length - 1} days after` : '';
      return ` from ${brief(overlap.old[start] * scale)} to ${brief(overlap.fresh[start])}${onward}`;
    };
    notes.push(
      `Corrected in the file: ${describeDays(
        changes.map(({ start }) => overlap.days[start]),
        change,
      )}.`,
    );
  }
  const corrected = stretches.find((each) => each !== first);
  return { scale, differs: true, correctedFrom: corrected ? overlap.days[corrected.start] : null, notes };
}

const meet = (a: Pick<Stretch, 'low' | 'high'>, b: Pick<Stretch, 'low' | 'high'>): boolean =>
  a.low <= b.high && b.low <= a.high;
const rescaledNote = (scale: number): string =>
  `Past prices were rescaled by ${Number(scale.toPrecision(6))}, as after a dividend or a split.`;

function findStretches({ old, fresh }: Overlap, error: (value: number) => number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let i = 0; i < old.length; i++) {
    const ratio = fresh[i] / old[i];
    const margin = ratio * (error(fresh[i]) / fresh[i] + error(old[i]) / old[i]);
    const day = { start: i, length: 1, low: ratio - margin, high: ratio + margin };
    const last = stretches.at(-1);
    if (last && meet(last, day)) {
      last.length++;
      last.low = Math.max(last.low, day.low);
      last.high = Math.min(last.high, day.high);
    } else stretches.push(day);
  }
  return stretches;
}

function checkSameInstrument(stretches: Stretch[], main: Stretch, shared: number, file: string): void {
  const explained = (stretch: Stretch): boolean =>
    stretch.length >= CONVINCING_DAYS ||
    meet(stretch, { low: 1, high: 1 }) ||
    (main.length > 1 && meet(stretch, main));
  const unexplained = sum(stretches.filter((each) => !explained(each)).map(({ length }) => length));
  // One wrong day is allowed in any file of two, and otherwise under a third of the days.
  if (unexplained > 1 && unexplained >= shared / 3) {
    throw otherInstrument(
      file,
      `${unexplained} of the ${shared} prices that it shares with the stored history differ, and by no common factor`,
    );
  }
}

/**
 * The stretch whose multiple the older days take. A first day that stands alone was either corrected or
 * is the last before a dividend or a split: the reading that leaves the smaller move into it wins.
 */
function anchor(
  stretches: Stretch[],
  overlap: Overlap,
  old: KeyedSeries,
  ratioOf: (stretch: Stretch) => number,
): Stretch {
  const [first] = stretches;
  const next = stretches.find((each) => each.length > 1) ?? stretches[stretches.length - 1];
  if (first.length > 1) return first;
  const dayBefore = old.values[old.days.indexOf(overlap.days[0]) - 1];
  if (dayBefore === undefined) return next;
  const move = (stretch: Stretch): number =>
    Math.abs(Math.log(overlap.fresh[0] / (dayBefore * ratioOf(stretch))));
  const isSplit = Math.abs(Math.log(ratioOf(first) / ratioOf(next))) > LARGEST_DIVIDEND;
  return isSplit && move(first) < move(next) ? first : next;
}

function fromOneDay({ days, old, fresh }: Overlap, series: KeyedSeries, file: string): Finding {
  const ratio = fresh[0] / old[0];
  const change = `${describeDays(days)} from ${brief(old[0])} to ${brief(fresh[0])}`;
  const small = Math.abs(Math.log(ratio)) <= LARGEST_DIVIDEND;
  const isSplit = SPLIT_RATIOS.some((split) => Math.abs(Math.abs(Math.log(ratio)) - Math.log(split)) < 0.002);
  if (!small && !isSplit)
    throw otherInstrument(file, `the one price that it shares with the stored history went on ${change}`);
  if (small && series.days.length === 1) {
    return { scale: 1, differs: true, correctedFrom: days[0], notes: [`Corrected in the file: ${change}.`] };
  }
  const doubt = `Only one shared price shows it (${change}); if that was a correction, give a longer file once.`;
  return { scale: ratio, differs: true, correctedFrom: null, notes: [rescaledNote(ratio), doubt] };
}
