import { instantiate } from '../../../kernel/module';
import { kernelBase64 } from './binary.generated';
import { CHUNK, MEMORY_BYTES, NODES, PRICE_MOVES, VALUES, VOLATILITY_MOVES } from './layout';
import { addValuesPlain, withinRange } from './plain';
import { premiumSurfaceOf } from './premium';
import type { Batch, Vanilla } from './types';

type Pass = (count: number, ...terms: number[]) => void;

/** What `assembly.ts` exports, and its memory as numbers. */
interface Kernel {
  growSpots: Pass;
  european: Pass;
  american: Pass;
  heap: Float64Array;
}

/** Fewer scenarios do not pay for the copying. */
const FEWEST_SCENARIOS = 4;
const PAGE_BYTES = 65_536;

let loaded: Kernel | null | undefined;

function load(): Kernel | null {
  const exports = instantiate(kernelBase64) as (Omit<Kernel, 'heap'> & { memory: WebAssembly.Memory }) | null;
  exports?.memory.grow(Math.ceil(MEMORY_BYTES / PAGE_BYTES));
  return exports && { ...exports, heap: new Float64Array(exports.memory.buffer) };
}

/** Adds `units × (value − base)` under each scenario to `sums`. */
export function addValues(
  option: Vanilla,
  batch: Batch,
  units: number,
  base: number,
  sums: Float64Array,
): void {
  if (loaded === undefined) loaded = load();
  const { priceMoves, volatilityMoves, spot, damping } = batch;
  const { sign, strike, years, rate, payout } = option;
  if (!loaded || priceMoves.length < FEWEST_SCENARIOS || years <= 0)
    return addValuesPlain(option, batch, units, base, sums);
  const { heap, growSpots, european, american } = loaded;
  const logVolatility = Math.log(batch.volatility);
  const [held, paid] = [spot * Math.exp(-payout * years), strike * Math.exp(-rate * years)];
  const surface = premiumSurfaceOf(option);
  if (surface) {
    const [least, most] = rangeOf(volatilityMoves);
    surface.cover(withinRange(logVolatility + damping * least), withinRange(logVolatility + damping * most));
    heap.set(surface.nodes, NODES / 8);
  }
  for (let first = 0; first < priceMoves.length; first += CHUNK) {
    const count = Math.min(CHUNK, priceMoves.length - first);
    heap.set(priceMoves.subarray(first, first + count), PRICE_MOVES / 8);
    heap.set(volatilityMoves.subarray(first, first + count), VOLATILITY_MOVES / 8);
    growSpots(count);
    european(count, sign, held, paid, Math.log(held / paid), Math.sqrt(years), logVolatility, damping);
    if (surface) american(count, sign, spot, strike, Math.log(spot / strike), logVolatility, damping);
    for (let s = 0; s < count; s++) sums[first + s] += units * (heap[VALUES / 8 + s] - base);
  }
}

function rangeOf(values: Float64Array): [number, number] {
  let [least, most] = [values[0], values[0]];
  for (let at = 1; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  return [least, most];
}
