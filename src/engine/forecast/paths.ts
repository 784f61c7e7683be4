import type { Recursion } from '../models/recursion';
import { Random } from '../numerics/random';

/** So many days of paths stay in the cache. */
const BATCH_DAYS = 4096;

/** Simulated returns, a batch of paths at a time, with shocks picked at random from a table of the grid's nodes. */
export class Paths {
  /** Of the last batch, one path after another. */
  readonly nodes: Uint8Array;
  readonly returns: Float64Array;
  /** The state of a xorshift generator. A better one would be the larger part of the work. */
  private readonly bits = new Int32Array(1);

  /** The table's length is a power of two. No batch has more than `most` paths. */
  constructor(
    private readonly table: Uint8Array,
    readonly horizon: number,
    most: number,
    seed: number,
  ) {
    this.nodes = new Uint8Array(horizon * Math.min(most, Math.ceil(BATCH_DAYS / horizon)));
    this.returns = new Float64Array(this.nodes.length);
    this.bits[0] = 1 + Math.floor(new Random(seed, 'paths').uniform() * (2 ** 32 - 1));
  }

  /** Runs up to `wanted` paths, and says how many. */
  run(recursion: Recursion, wanted: number): number {
    const { table, horizon } = this;
    const nodes = this.nodes.subarray(0, wanted * horizon);
    const shift = Math.clz32(table.length) + 1;
    let bits = this.bits[0];
    for (let at = 0; at < nodes.length; at++) {
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      nodes[at] = table[Math.imul(bits, 0x2c9277b5) >>> shift];
    }
    this.bits[0] = bits;
    recursion.walk(nodes, horizon, this.returns);
    return nodes.length / horizon;
  }
}
