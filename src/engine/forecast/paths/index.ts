import { RESIDUALS } from '../../innovations/residual-grid';
import { instantiate } from '../../kernel/module';
import { PAGE_BYTES } from '../../kernel/types';
import type { Recursion, Walk, WalkingAverage } from '../../models/recursion';
import { Random } from '../../numerics/random';
import { kernelBase64 } from './binary.generated';
import { type Loops, plainLoops } from './plain';
import * as slots from './slots';

let loaded: Loops | undefined;

function load(): Loops {
  const exports = instantiate(kernelBase64);
  if (!exports) return plainLoops();
  const memory = exports.memory as WebAssembly.Memory;
  memory.grow(Math.ceil((slots.TABLE + slots.LONGEST_TABLE) / PAGE_BYTES));
  return { ...(exports as unknown as Loops), buffer: memory.buffer };
}

const numbersOf = ({ start, keep, always, rise, fall }: WalkingAverage): number[] => [
  start,
  keep,
  always,
  rise,
  fall,
];

/**
 * Simulated returns, a batch of paths at a time, with residuals picked at random from a table of the grid's nodes.
 * All share one memory, so only the newest may be used, and what it gives holds until its next call.
 */
export class Paths {
  private readonly numbers: Float64Array;
  private readonly shift: number;
  private bits: number;
  /** How many the last batch had. */
  private count = 0;

  /** The table's length is a power of two. */
  constructor(
    table: Uint8Array,
    private readonly horizon: number,
    seed: number,
    private readonly loops = (loaded ??= load()),
  ) {
    this.numbers = new Float64Array(loops.buffer, 0, slots.NODES / 8);
    this.numbers.set(RESIDUALS, slots.RESIDUALS);
    new Uint8Array(loops.buffer).set(table, slots.TABLE);
    this.shift = Math.clz32(table.length) + 1;
    this.bits = (1 + Math.floor(new Random(seed, 'paths').uniform() * (2 ** 32 - 1))) | 0;
  }

  /** Runs `wanted` paths, and calls `take` after each batch with the number of those before it. */
  run(recursion: Recursion, wanted: number, take: (before: number) => void): void {
    const { loops, horizon } = this;
    const walk = recursion.planWalk(horizon);
    if (walk) this.describe(walk);
    for (let before = 0; before < wanted; before += this.count) {
      this.count = Math.min(wanted - before, Math.ceil(slots.BATCH_DAYS / horizon));
      const days = this.count * horizon;
      this.bits = loops.pick(this.bits, this.shift, days);
      if (walk) loops.walk(days, horizon);
      else recursion.walk(new Uint8Array(loops.buffer, slots.NODES, days), horizon, this.returns());
      take(before);
    }
  }

  /** One path after another. */
  returns(): Float64Array {
    return this.numbers.subarray(slots.RETURNS, slots.RETURNS + this.count * this.horizon);
  }

  /** Each path's whole return times `sign`, and its weight: `share` times the `ratios` of its nodes. */
  weighted(
    sign: number,
    ratios: Float64Array,
    share: number,
  ): { totals: Float64Array; weights: Float64Array } {
    this.numbers.set(ratios, slots.RATIOS);
    this.loops.weigh(this.count, this.horizon, sign, share);
    return { totals: this.eachPath(slots.TOTALS), weights: this.eachPath(slots.WEIGHTS) };
  }

  /** Of each path's first days. */
  meanSquares(days: number): Float64Array {
    this.loops.square(this.count, this.horizon, days);
    return this.eachPath(slots.TOTALS);
  }

  private eachPath(place: number): Float64Array {
    return this.numbers.subarray(place, place + this.count);
  }

  private describe({ anchor, mu, ar1, gap, fast, slow, squares, lifts }: Walk): void {
    const { numbers } = this;
    numbers.set([anchor, mu, ar1, gap], slots.ANCHOR);
    numbers.set(numbersOf(fast), slots.FAST);
    numbers.set(slow ? numbersOf(slow) : [0, 0, 0, 0, 0], slots.SLOW);
    numbers.set(squares, slots.SQUARES);
    if (lifts) numbers.set(lifts, slots.LIFTS);
    else numbers.fill(1, slots.LIFTS, slots.LIFTS + this.horizon);
  }
}
