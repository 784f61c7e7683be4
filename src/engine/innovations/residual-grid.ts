import { mixtureOf } from './mixture';
import type { Innovation } from './types';

const NODES = 129;
const SPACING = 0.1;

/**
 * Standardised residuals take these values: close together near zero and out to ±150. On such a grid, probabilities in
 * proportion to a smooth density match its moments closely, and a distribution needs no sampler.
 */
export const RESIDUALS = Float64Array.from(
  { length: NODES },
  (_, node) => 0.5 * Math.sinh(SPACING * (node - 64)),
);
const WIDTHS = RESIDUALS.map((residual) => Math.hypot(0.5, residual));

export function residualProbabilities(distribution: Innovation): Float64Array {
  const out = new Float64Array(NODES);
  mixtureOf([distribution], [0], [1]).densities(RESIDUALS, out);
  let total = 0;
  for (let node = 0; node < NODES; node++) total += out[node] *= WIDTHS[node];
  for (let node = 0; node < NODES; node++) out[node] /= total;
  return out;
}
