import type { Ensemble } from '../forecast/ensemble';
import { Paths } from '../forecast/paths';
import type { Innovation } from '../innovations/types';
import { tiltedTable } from './shock-table';
import type { LossSign, Tail } from './types';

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

export function effortFor(level: number): Effort {
  return level < 0.95 ? BODY : level <= 0.99 ? TAIL : FAR_TAIL;
}

/** Losses summed over several days, by importance sampling: each path has a weight. */
export class SimulatedLosses {
  private readonly losses: Float64Array;
  private readonly weights: Float64Array;
  /** The worst paths of this much weight are known to be among this many at the front. */
  private front: { probability: number; count: number };

  constructor(ensemble: Ensemble, { horizon, sign, effort, seed, guide }: PathPlan) {
    const perDraw = Math.ceil(effort.paths / ensemble.count);
    const count = perDraw * ensemble.count;
    const { nodes: table, shares } = tiltedTable(guide, sign, effort.tilt / Math.sqrt(horizon), horizon);
    const paths = new Paths(table, horizon, perDraw, seed);
    const ratios = new Float64Array(shares.length);
    this.losses = new Float64Array(count);
    this.weights = new Float64Array(count);
    this.front = { probability: Infinity, count };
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
  }

  tail(probability: number): Tail {
    const { losses, weights } = this;
    const count = this.select(probability);
    const threshold = losses[count];
    const worst = losses.slice(0, count);
    const shares = weights.slice(0, count);
    return {
      threshold,
      mean(transform) {
        const least = transform(threshold);
        let excess = 0;
        for (let path = 0; path < count; path++) excess += shares[path] * (transform(worst[path]) - least);
        return least + excess / probability;
      },
    };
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

  /** Quickselect by weight: moves the worst paths of this much weight to the front, and counts them. */
  private select(probability: number): number {
    const { losses, weights } = this;
    let low = 0;
    let high = (probability <= this.front.probability ? this.front.count : losses.length) - 1;
    let wanted = probability;
    while (low < high) {
      const pivot = losses[(low + high) >> 1];
      let left = low - 1;
      let right = high + 1;
      for (;;) {
        while (losses[++left] > pivot);
        while (losses[--right] < pivot);
        if (left >= right) break;
        swap(losses, left, right);
        swap(weights, left, right);
      }
      let larger = 0;
      for (let path = low; path <= right; path++) larger += weights[path];
      if (larger >= wanted) high = right;
      else [low, wanted] = [right + 1, wanted - larger];
    }
    this.front = { probability, count: low + 1 };
    return low;
  }
}

function swap(values: Float64Array, first: number, second: number): void {
  const value = values[first];
  values[first] = values[second];
  values[second] = value;
}
