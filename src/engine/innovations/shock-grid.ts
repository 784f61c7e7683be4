import { mixtureOf } from './mixture';
import type { Innovation } from './types';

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

export function shockProbabilities(law: Innovation): Float64Array {
  const out = new Float64Array(NODES);
  mixtureOf([law], [0], [1]).densities(SHOCKS, out);
  let total = 0;
  for (let node = 0; node < NODES; node++) total += out[node] *= WIDTHS[node];
  for (let node = 0; node < NODES; node++) out[node] /= total;
  return out;
}
