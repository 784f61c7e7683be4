import type { Ensemble } from '../forecast/ensemble';
import { Paths } from '../forecast/paths';
import { residualProbabilities, RESIDUALS } from '../innovations/residual-grid';
import type { Innovation } from '../innovations/types';
import { STANDARD_HORIZONS } from './limits';
import type { LossSign, Tail } from './types';
import { type Buckets, tailOf, toBuckets } from './weighted-tail';

/** A table to pick nodes from at random, and each node's share of it. Its length is a power of two. */
interface ResidualTable {
  nodes: Uint8Array;
  shares: Float64Array;
}

/** Leans towards losses, so that more paths reach the tail. Every node gets at least one place. */
export function tiltedTable(
  distribution: Innovation,
  sign: LossSign,
  tilt: number,
  horizon: number,
): ResidualTable {
  const nodes = new Uint8Array(2 ** Math.ceil(Math.log2(400 * Math.max(horizon, 10))));
  const tilted = residualProbabilities(distribution).map((probability, node) => {
    const loss = sign * RESIDUALS[node];
    // Large gains matter too: they raise the variance of the days after.
    return probability * Math.exp(tilt * 2 * Math.asinh(Math.max(loss, -1.5) / 2));
  });
  const places = (nodes.length - RESIDUALS.length) / tilted.reduce((total, weight) => total + weight);
  let reached = 0;
  const shares = tilted.map((weight, node) => {
    const first = Math.round(reached);
    const last = Math.round((reached += 1 + weight * places));
    nodes.fill(node, first, last);
    return (last - first) / nodes.length;
  });
  return { nodes, shares };
}

export interface PathPlan {
  horizon: number;
  sign: LossSign;
  effort: Effort;
  seed: number;
  /** The distribution that residuals are drawn around. Ensembles that share it get the same residuals. */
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
  return layout.variance.isNearlyGaussian && horizon <= Math.max(...STANDARD_HORIZONS) ? DAILY_TAIL : TAIL;
}

/** Losses summed over several days, by importance sampling: each path has a weight. */
export class SimulatedLosses {
  private readonly sorted: Buckets;

  constructor(ensemble: Ensemble, { horizon, sign, effort, seed, guide }: PathPlan) {
    const perDraw = Math.ceil(effort.paths / ensemble.count);
    const count = perDraw * ensemble.count;
    const { nodes: table, shares } = tiltedTable(guide, sign, effort.tilt / Math.sqrt(horizon), horizon);
    const paths = new Paths(table, horizon, seed);
    // Each node's probability under the draw in hand, over its share of the table.
    const ratios = new Float64Array(shares.length);
    const losses = new Float64Array(count);
    const weights = new Float64Array(count);
    for (let index = 0; index < ensemble.count; index++) {
      const recursion = ensemble.standing[index];
      const { probabilities } = recursion;
      for (let node = 0; node < shares.length; node++) ratios[node] = probabilities[node] / shares[node];
      paths.run(recursion, perDraw, (before) => {
        const batch = paths.weighted(sign, ratios, 1 / count);
        losses.set(batch.totals, index * perDraw + before);
        weights.set(batch.weights, index * perDraw + before);
      });
    }
    this.sorted = toBuckets(losses, weights);
  }

  tail(probability: number): Tail {
    return tailOf(this.sorted, probability);
  }
}
