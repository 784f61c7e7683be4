import type { Ensemble } from '../forecast/ensemble';
import { Paths } from '../forecast/paths';
import type { Innovation } from '../innovations/types';
import { STANDARD_HORIZONS } from './limits';
import { tiltedTable } from './shock-table';
import type { LossSign, Tail } from './types';
import { type Buckets, tailOf, toBuckets } from './weighted-tail';

export interface PathPlan {
  horizon: number;
  sign: LossSign;
  effort: Effort;
  seed: number;
  /** The law that shocks are drawn around. Ensembles that share it get the same shocks. */
  guide: Innovation;
}

/** How many paths to run, and how hard they lean towards losses over the whole horizon. */
export interface Effort {
  paths: number;
  tilt: number;
}

const BODY: Effort = { paths: 131_072, tilt: 0.7 };
const TAIL: Effort = { paths: 16_384, tilt: 2 };
const FAR_TAIL: Effort = { paths: 262_144, tilt: 2.4 };

/** A day's update keeps the standard figures of every instrument. Between seeds, these move by about 1%. */
const DAILY_TAIL: Effort = { ...TAIL, paths: 4096 };

export function effortFor(level: number, horizon: number, { layout }: Ensemble): Effort {
  if (level < 0.95) return BODY;
  if (level > 0.99) return FAR_TAIL;
  return layout.variance.isNarrow && horizon <= Math.max(...STANDARD_HORIZONS) ? DAILY_TAIL : TAIL;
}

/** Losses summed over several days, by importance sampling: each path has a weight. */
export class SimulatedLosses {
  private readonly losses: Float64Array;
  private readonly weights: Float64Array;
  private readonly sorted: Buckets;

  constructor(ensemble: Ensemble, { horizon, sign, effort, seed, guide }: PathPlan) {
    const perDraw = Math.ceil(effort.paths / ensemble.count);
    const count = perDraw * ensemble.count;
    const { nodes: table, shares } = tiltedTable(guide, sign, effort.tilt / Math.sqrt(horizon), horizon);
    const paths = new Paths(table, horizon, perDraw, seed);
    const ratios = new Float64Array(shares.length);
    this.losses = new Float64Array(count);
    this.weights = new Float64Array(count);
    for (let index = 0, first = 0; index < ensemble.count; index++) {
      const recursion = ensemble.recursion(index);
      const { probabilities } = recursion;
      for (let node = 0; node < shares.length; node++) ratios[node] = probabilities[node] / shares[node];
      while (first < (index + 1) * perDraw) {
        const length = paths.run(recursion, (index + 1) * perDraw - first);
        this.record(paths, ratios, sign, first, length);
        first += length;
      }
    }
    this.sorted = toBuckets(this.losses, this.weights);
  }

  tail(probability: number): Tail {
    return tailOf(this.sorted, probability);
  }

  /** `ratios` are each node's probability under the draw in hand, over its share of the table. */
  private record(
    { nodes, returns, horizon }: Paths,
    ratios: Float64Array,
    sign: number,
    first: number,
    count: number,
  ): void {
    const { losses, weights } = this;
    for (let path = first, at = 0; path < first + count; path++) {
      let total = 0;
      let weight = 1 / losses.length;
      for (const end = at + horizon; at < end; at++) {
        total += returns[at];
        weight *= ratios[nodes[at]];
      }
      losses[path] = sign * total;
      weights[path] = weight;
    }
  }
}
