// The specification and test oracle of `assembly.ts`, which runs in its place where WebAssembly is missing.
import { meanSquare } from '../../numerics/statistics';
import * as slots from './slots';

/** The loops over a batch of paths, which lie one after another in a memory that `slots.ts` maps. */
export interface Loops {
  buffer: ArrayBuffer;
  /** Fills NODES from TABLE by a xorshift generator, and gives its state. A better one would be the larger part of the work. */
  pick(bits: number, shift: number, days: number): number;
  /** Fills RETURNS from NODES, by the `Walk` in the memory. */
  walk(days: number, horizon: number): void;
  /** Leaves each path's return times `sign` in TOTALS, and in WEIGHTS `share` times its nodes' RATIOS. */
  weigh(paths: number, horizon: number, sign: number, share: number): void;
  /** Leaves the mean square of each path's first days in TOTALS. */
  square(paths: number, horizon: number, days: number): void;
}

export function plainLoops(): Loops {
  const buffer = new ArrayBuffer(slots.TABLE + slots.LONGEST_TABLE);
  const numbers = new Float64Array(buffer, 0, slots.NODES / 8);
  const bytes = new Uint8Array(buffer);
  const returnsOf = (path: number, horizon: number, days = horizon): Float64Array =>
    numbers.subarray(slots.RETURNS + path * horizon, slots.RETURNS + path * horizon + days);
  const moved = (average: number, value: number, node: number, variance: number): number => {
    const weight = numbers[average + (numbers[slots.RESIDUALS + node] < 0 ? slots.FALL : slots.RISE)];
    return (
      numbers[average + slots.KEEP] * value +
      (numbers[average + slots.ALWAYS] + weight * numbers[slots.SQUARES + node]) * variance
    );
  };
  return {
    buffer,
    pick(bits, shift, days) {
      for (let at = 0; at < days; at++) {
        bits ^= bits << 13;
        bits ^= bits >>> 17;
        bits ^= bits << 5;
        bytes[slots.NODES + at] = bytes[slots.TABLE + (Math.imul(bits, 0x2c9277b5) >>> shift)];
      }
      return bits;
    },
    walk(days, horizon) {
      for (let at = 0; at < days;) {
        let [fast, slow, gap] = [numbers[slots.FAST], numbers[slots.SLOW], numbers[slots.GAP]];
        for (let day = 0; day < horizon; day++, at++) {
          const node = bytes[slots.NODES + at];
          const variance = numbers[slots.ANCHOR] + fast + slow;
          const residual = Math.sqrt(variance * numbers[slots.LIFTS + day]) * numbers[slots.RESIDUALS + node];
          gap = numbers[slots.AR1] * gap + residual;
          numbers[slots.RETURNS + at] = numbers[slots.MU] + gap;
          fast = moved(slots.FAST, fast, node, variance);
          slow = moved(slots.SLOW, slow, node, variance);
        }
      }
    },
    weigh(paths, horizon, sign, share) {
      for (let path = 0; path < paths; path++) {
        const nodes = bytes.subarray(slots.NODES + path * horizon, slots.NODES + (path + 1) * horizon);
        numbers[slots.TOTALS + path] =
          sign * returnsOf(path, horizon).reduce((total, value) => total + value, 0);
        numbers[slots.WEIGHTS + path] = nodes.reduce(
          (weight, node) => weight * numbers[slots.RATIOS + node],
          share,
        );
      }
    },
    square(paths, horizon, days) {
      for (let path = 0; path < paths; path++)
        numbers[slots.TOTALS + path] = meanSquare(returnsOf(path, horizon, days));
    },
  };
}
