// How often auto's 90% credible intervals hold the true volatility, in simulated worlds. An argument sets the seeds.
import { fitPosterior, summarise } from '../src/engine';
import type { Band } from '../src/engine/forecast/types';
import { mean } from '../src/engine/numerics/statistics';
import type { ReturnSeries } from '../src/engine/types';
import {
  HELD_OUT_WORLDS,
  RANGE_WORLD,
  simulateWorld,
  type World,
  WORLDS,
} from '../tests/engine/support/worlds';
import { printTable } from './table';

const SEEDS = Number(process.argv[2] ?? 100);
const QUARTER = 66;

const holds = ({ q05, q95 }: Band, truth: number): number => Number(q05 <= truth && truth <= q95);

/** Whether each interval holds the truth, and the next day's half-width and error. */
function score(series: ReturnSeries, day: number, quarter: number): number[] {
  const { days, terms } = summarise(fitPosterior(series, { variance: 'auto' }), series, QUARTER).forecast;
  const next = days[0].volatility;
  return [
    holds(next, day),
    holds(terms[terms.length - 1].volatility, quarter),
    (next.q95 - next.q05) / (2 * next.mean),
    Math.abs(next.mean / day - 1),
  ];
}

function cellsOf(scores: number[][]): string[] {
  const [day, quarter, width, error] = scores[0].map((_, at) => 100 * mean(scores.map((row) => row[at])));
  return [`${day.toFixed(0)}, ${quarter.toFixed(0)}`, `±${width.toFixed(1)}, ${error.toFixed(1)}`];
}

function rowOf([name, world]: [string, World]): string[] {
  const [closes, ranges]: number[][][] = [[], []];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { series, day, quarter } = simulateWorld(world, seed);
    const truth = quarter();
    if (world !== RANGE_WORLD) closes.push(score({ ...series, inputs: undefined }, day, truth));
    ranges.push(score(series, day, truth));
  }
  return [name, ...(closes.length > 0 ? cellsOf(closes) : ['', '']), ...cellsOf(ranges)];
}

const GROUPS = {
  'Worlds on which the constants were chosen': { ...WORLDS, 'Driven by the range': RANGE_WORLD },
  'Held-out worlds': HELD_OUT_WORLDS,
};

for (const [title, worlds] of Object.entries(GROUPS))
  printTable(
    `${title}: coverage of the next day and quarter, and the next day's half-width and mean error, in percent over ${SEEDS} seeds`,
    ['World', 'Coverage', 'Half-width, error', 'Coverage with ranges', 'Half-width, error'],
    Object.entries(worlds).map(rowOf),
  );
