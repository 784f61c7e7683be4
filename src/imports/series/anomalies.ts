import { brief, listSome, plural } from '../cells/text';
import type { ImportedSeries, ImportWarning } from '../types';

type Series = Omit<ImportedSeries, 'warnings'>;

/** A 2:1 split, less the room for that day's own move. */
const SPLIT_JUMP = Math.log(1.8);
const MOST_JUMPS_REPORTED = 10;
const STALE_RUN = 5;
/** Calendar days. The longest regular closures, such as Japan's Golden Week of 2019, last eleven. */
const LONG_GAP = 11;
const COMMON_RATIOS = [1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100, 200, 1000];

function when({ dates }: Series, index: number): string {
  return dates ? `on ${dates[index]}` : `at value ${index + 1}`;
}

/** The mean size of a day's move, capped so that the jumps being looked for do not hide themselves. */
function typicalMove(values: number[]): { typical: number; largest: number } {
  let [sum, largest] = [0, 0];
  for (let index = 1; index < values.length; index++) {
    const move = Math.abs(values[index] - values[index - 1]) / Math.min(values[index], values[index - 1]);
    sum += Math.min(move, 0.05);
    if (move > largest) largest = move;
  }
  return { typical: sum / (values.length - 1), largest };
}

function splitWarning(series: Series, index: number): ImportWarning | null {
  const { name, dates, values } = series;
  const [before, after] = [values[index - 1], values[index]];
  const jump = Math.max(before / after, after / before);
  const miss = (ratio: number): number => Math.abs(Math.log(ratio / jump));
  const nearest = COMMON_RATIOS.reduce((best, ratio) => (miss(ratio) < miss(best) ? ratio : best));
  const isLarge = Math.log(jump) >= SPLIT_JUMP;
  if (!isLarge && !(nearest === 1.5 && miss(nearest) < 0.03)) return null;
  const factor = miss(nearest) < 0.12 ? nearest : Number(jump.toPrecision(3));
  const split = after < before ? `${factor}:1 split` : `1:${factor} reverse split`;
  return {
    code: isLarge ? 'possible-split' : 'large-move',
    message: `${name} goes from ${brief(before)} to ${brief(after)} ${when(series, index)}, as after an unadjusted ${split}. If it is one, adjust it or use adjusted closes: it would count as a real move, and inflate the volatility.`,
    ...(dates && {
      correction: { kind: 'split', date: dates[index], ratio: after < before ? factor : 1 / factor },
    }),
  };
}

function spikeWarning(series: Series, index: number): ImportWarning {
  const { name, dates, values } = series;
  return {
    code: 'spike',
    message: `${name} jumps from ${brief(values[index - 1])} to ${brief(values[index])} ${when(series, index)}, and back to ${brief(values[index + 1])} the next day. If that is a bad price, exclude the day: it would inflate the volatility.`,
    ...(dates && { correction: { kind: 'exclude', date: dates[index] } }),
  };
}

function jumps(series: Series): ImportWarning[] {
  const { values } = series;
  const { typical, largest } = typicalMove(values);
  // Beyond the crashes and rebounds of real markets: 15% and eight usual moves, or for a calm series thirty.
  const threshold = Math.min(SPLIT_JUMP, Math.max(0.15, 8 * typical), Math.max(0.03, 30 * typical));
  if (!(Math.log1p(largest) >= threshold)) return [];
  const warnings: ImportWarning[] = [];
  for (let index = 1; index < values.length; index++) {
    const move = Math.abs(Math.log(values[index] / values[index - 1]));
    if (move < threshold) continue;
    const isSpike = Math.abs(Math.log(values[index + 1] / values[index - 1])) < 0.3 * move;
    const warning = isSpike ? spikeWarning(series, index++) : splitWarning(series, index);
    if (warning) warnings.push(warning);
  }
  if (warnings.length <= MOST_JUMPS_REPORTED) return warnings;
  const message = `${series.name} has ${plural(warnings.length - MOST_JUMPS_REPORTED, 'further jump')} of this size. Check that the right column is read.`;
  return [...warnings.slice(0, MOST_JUMPS_REPORTED), { code: 'many-jumps', message }];
}

function staleRuns(series: Series): ImportWarning[] {
  const { name, kind, values } = series;
  const runs: { start: number; length: number }[] = [];
  for (let start = 0, index = 1; index <= values.length; index++) {
    if (index < values.length && values[index] === values[start]) continue;
    if (index - start >= STALE_RUN && (kind === 'price' || values[start] === 0))
      runs.push({ start, length: index - start });
    start = index;
  }
  if (runs.length === 0) return [];
  const listed = listSome(runs, ({ start, length }) => `${length} days starting ${when(series, start)}`);
  return [
    {
      code: 'stale-run',
      message: `${name} does not move for ${listed}. Stale prices make the volatility look lower than it is.`,
    },
  ];
}

function gaps({ name, dates }: Series, dayAt: (index: number) => number): ImportWarning[] {
  if (!dates) return [];
  const long: number[] = [];
  let wideSteps = 0;
  for (let index = 1, previous = dayAt(0); index < dates.length; index++) {
    const step = dayAt(index) - previous;
    previous += step;
    if (step > 4) wideSteps++;
    if (step > LONG_GAP) long.push(index);
  }
  if (dates.length > 5 && wideSteps * 2 > dates.length) {
    const message = `${name} has values about every week or month, not every day. Each step counts as one day, so daily and annualised figures will be too high.`;
    return [{ code: 'not-daily', message }];
  }
  if (long.length === 0) return [];
  const listed = listSome(long, (index) => `between ${dates[index - 1]} and ${dates[index]}`);
  return [
    {
      code: 'long-gap',
      message: `${name} has a gap with no values ${listed}. The move across a gap counts as one day's.`,
    },
  ];
}

export const ANOMALY_CODES = [
  'possible-split',
  'large-move',
  'spike',
  'many-jumps',
  'long-gap',
  'not-daily',
  'stale-run',
];

/** What in a series may be a fault of the data. The values are never changed. */
export function findAnomalies(series: Series, dayAt: (index: number) => number): ImportWarning[] {
  return [...(series.kind === 'price' ? jumps(series) : []), ...gaps(series, dayAt), ...staleRuns(series)];
}
