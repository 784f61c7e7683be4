import type { Layout } from './layout';

const SHORTEST = 200;
/** The weight that the start may still have in the last variance. */
const FORGOTTEN = 1e-8;

/** How many days of returns the slowest of these draws needs to forget where its variance began. */
export function warmUpDays(layout: Layout, draws: Float64Array): number {
  let slowest = 0;
  for (let row = layout.beta; row < draws.length && layout.q > 0; row += layout.size) {
    let memory = 0;
    for (let lag = 0; lag < layout.q; lag++) memory += draws[row + lag];
    slowest = Math.max(slowest, memory);
  }
  if (slowest >= 1) return Infinity;
  return Math.max(SHORTEST, Math.ceil((layout.q * Math.log(FORGOTTEN)) / Math.log(slowest)));
}
