import type { Innovation } from '../innovations/types';
import type { LossSign } from './types';

const NODES = 129;
const SPACING = 0.1;

/**
 * Shocks take these values: close together near zero and out to ±150. On such a grid, probabilities in
 * proportion to a smooth density match its moments closely, and a law needs no sampler.
 */
export const SHOCKS = Float64Array.from(
  { length: NODES },
  (_, node) => 0.5 * Math.sinh(SPACING * (node - 64)),
);
const WIDTHS = SHOCKS.map((shock) => Math.hypot(0.5, shock));

export function shockProbabilities(law: Innovation, out = new Float64Array(NODES)): Float64Array {
  let total = 0;
  for (let node = 0; node < NODES; node++)
    total += out[node] = WIDTHS[node] * Math.exp(law.logDensity(SHOCKS[node]));
  for (let node = 0; node < NODES; node++) out[node] /= total;
  return out;
}

/** A table to pick nodes from at random, and each node's share of it. Its length is a power of two. */
export interface ShockTable {
  nodes: Uint8Array;
  shares: Float64Array;
}

/** Leans towards losses, so that more paths reach the tail. Every node gets at least one place. */
export function tiltedTable(law: Innovation, sign: LossSign, tilt: number, horizon: number): ShockTable {
  const nodes = new Uint8Array(2 ** Math.ceil(Math.log2(400 * Math.max(horizon, 10))));
  const tilted = shockProbabilities(law).map((probability, node) => {
    const loss = sign * SHOCKS[node];
    // Large gains matter too: they raise the variance of the days after.
    return probability * Math.exp(tilt * 2 * Math.asinh(Math.max(loss, -1.5) / 2));
  });
  const places = (nodes.length - NODES) / tilted.reduce((total, weight) => total + weight);
  let reached = 0;
  const shares = tilted.map((weight, node) => {
    const first = Math.round(reached);
    const last = Math.round((reached += 1 + weight * places));
    nodes.fill(node, first, last);
    return (last - first) / nodes.length;
  });
  return { nodes, shares };
}
