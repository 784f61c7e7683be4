import type { Ensemble } from '../forecast/ensemble';
import { shockProbabilities, SHOCKS } from '../innovations/shock-grid';
import type { Innovation } from '../innovations/types';
import type { Recursion } from '../models/recursion';
import { nextBits, Random } from '../numerics/random';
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
  private readonly table: Uint8Array;
  /** Each node's probability under the draw in hand, over its share of the table. */
  private readonly ratios = new Float64Array(SHOCKS.length);
  private readonly bits = new Int32Array(1);

  constructor(
    ensemble: Ensemble,
    private readonly plan: PathPlan,
  ) {
    const { horizon, sign, effort } = plan;
    const perDraw = Math.ceil(effort.paths / ensemble.count);
    const { nodes, shares } = tiltedTable(plan.guide, sign, effort.tilt / Math.sqrt(horizon), horizon);
    this.table = nodes;
    this.losses = new Float64Array(perDraw * ensemble.count);
    this.weights = new Float64Array(perDraw * ensemble.count);
    this.bits[0] = new Random(plan.seed, 'paths').bits();
    for (let index = 0; index < ensemble.count; index++) {
      const recursion = ensemble.recursion(index);
      shockProbabilities(recursion.law, this.ratios);
      for (let node = 0; node < shares.length; node++) this.ratios[node] /= shares[node];
      this.run(
        recursion,
        ensemble.states.subarray(index * ensemble.layout.stateSize),
        index * perDraw,
        perDraw,
      );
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

  private run(recursion: Recursion, state: Float64Array, first: number, count: number): void {
    const { table, ratios, losses, weights } = this;
    const { horizon, sign } = this.plan;
    const shift = Math.clz32(table.length) + 1;
    let bits = this.bits[0];
    for (let path = first; path < first + count; path++) {
      recursion.restore(state, 0);
      let total = 0;
      let weight = 1 / losses.length;
      for (let day = 0; day < horizon; day++) {
        bits = nextBits(bits);
        const node = table[Math.imul(bits, 0x2c9277b5) >>> shift];
        weight *= ratios[node];
        total += recursion.advance(SHOCKS[node]);
      }
      losses[path] = sign * total;
      weights[path] = weight;
    }
    this.bits[0] = bits;
  }

  /** Quickselect by weight: moves the worst paths of this much weight to the front, and counts them. */
  private select(probability: number): number {
    const { losses, weights } = this;
    let low = 0;
    let high = losses.length - 1;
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
    return low;
  }
}

function swap(values: Float64Array, first: number, second: number): void {
  const value = values[first];
  values[first] = values[second];
  values[second] = value;
}
