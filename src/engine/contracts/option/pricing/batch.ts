import { instantiate } from '../../../kernel/module';
import { PAGE_BYTES } from '../../../kernel/types';
import { kernelBase64 } from './binary.generated';
import { CHUNK, GROWTHS, MEMORY_BYTES, NODES, PRICE_MOVES, SUMS, VOLATILITY_MOVES } from './layout';
import { addValuesPlain, withinRange } from './plain';
import { premiumSurfaceOf } from './premium';
import type { Batch, Vanilla } from './types';

/** What `assembly.ts` exports. */
type Passes = Record<'european' | 'american' | 'accumulate', (count: number, ...terms: number[]) => void>;
type Kernel = Passes & { singles: Float32Array; doubles: Float64Array };

/** Some moves as the kernel takes them. All the options on one underlying share them. */
interface Narrowed {
  moves: Float32Array;
  growths?: Float32Array;
  least: number;
  most: number;
}

/** Fewer scenarios, as in a stress test, are valued in double precision. */
const FEWEST_SCENARIOS = 4;
/** Keeps a rounding of the volatility from reaching a node that is not fitted. */
const MARGIN = 1e-5;

let loaded: Kernel | null | undefined;
const narrowed = new WeakMap<Float64Array, Narrowed>();

function load(): Kernel | null {
  const exports = instantiate(kernelBase64) as (Passes & { memory: WebAssembly.Memory }) | null;
  if (!exports) return null;
  exports.memory.grow(Math.ceil(MEMORY_BYTES / PAGE_BYTES));
  const { buffer } = exports.memory;
  return { ...exports, singles: new Float32Array(buffer), doubles: new Float64Array(buffer) };
}

function narrow(moves: Float64Array): Narrowed {
  let found = narrowed.get(moves);
  if (found) return found;
  found = { moves: new Float32Array(moves), least: Infinity, most: -Infinity };
  for (let at = 0; at < moves.length; at++) {
    if (moves[at] < found.least) found.least = moves[at];
    if (moves[at] > found.most) found.most = moves[at];
  }
  narrowed.set(moves, found);
  return found;
}

const chunkOf = <Numbers extends Float32Array | Float64Array>(all: Numbers, first: number): Numbers =>
  all.length <= CHUNK ? all : (all.subarray(first, first + CHUNK) as Numbers);

/** Adds `units × (value − base)` under each scenario to `sums`. The batch's moves must never change afterwards. */
export function addValues(
  option: Vanilla,
  batch: Batch,
  units: number,
  base: number,
  sums: Float64Array,
): void {
  if (loaded === undefined) loaded = load();
  const { spot, damping } = batch;
  const { sign, strike, years, rate, payout } = option;
  if (!loaded || sums.length < FEWEST_SCENARIOS || years <= 0)
    return addValuesPlain(option, batch, units, base, sums);
  const { singles, doubles, european, american, accumulate } = loaded;
  const [prices, volatilities] = [narrow(batch.priceMoves), narrow(batch.volatilityMoves)];
  prices.growths ??= new Float32Array(batch.priceMoves.map(Math.exp));
  const logVolatility = Math.log(batch.volatility);
  // Values are in units of the spot, so that no size of price leaves the range of single precision.
  const moneyness = strike / spot;
  const [held, paid] = [Math.exp(-payout * years), moneyness * Math.exp(-rate * years)];
  const surface = premiumSurfaceOf(option);
  if (surface) {
    const [least, most] = [
      logVolatility + damping * volatilities.least,
      logVolatility + damping * volatilities.most,
    ];
    surface.cover(withinRange(least - MARGIN), withinRange(most + MARGIN));
    singles.set(surface.nodes, NODES / 4);
  }
  for (let first = 0; first < sums.length; first += CHUNK) {
    const count = Math.min(CHUNK, sums.length - first);
    singles.set(chunkOf(prices.moves, first), PRICE_MOVES / 4);
    singles.set(chunkOf(prices.growths, first), GROWTHS / 4);
    singles.set(chunkOf(volatilities.moves, first), VOLATILITY_MOVES / 4);
    doubles.set(chunkOf(sums, first), SUMS / 8);
    european(count, sign, held, paid, Math.log(held / paid), Math.sqrt(years), logVolatility, damping);
    if (surface) american(count, sign, moneyness, -Math.log(moneyness), logVolatility, damping);
    accumulate(count, units * spot, base / spot);
    sums.set(doubles.subarray(SUMS / 8, SUMS / 8 + count), first);
  }
}
