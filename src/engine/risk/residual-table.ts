import { residualProbabilities, RESIDUALS } from '../innovations/residual-grid';
import type { Innovation } from '../innovations/types';
import type { LossSign } from './types';

/** A table to pick nodes from at random, and each node's share of it. Its length is a power of two. */
export interface ResidualTable {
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
