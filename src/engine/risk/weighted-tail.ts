// The tail of many weighted losses, without sorting them.
import { countUpTo } from '../backtest/count-up-to';
import type { Tail } from './types';

/** Losses and their weights by buckets of size, the largest first, in no order within a bucket. */
export interface Buckets {
  losses: Float64Array;
  weights: Float64Array;
  /** Where each bucket ends. */
  ends: Int32Array;
}

const LOSSES_PER_BUCKET = 4;
/** The buckets divide this many times the mean size evenly, and the first and the last take what lies outside. */
const REACH = 4;

export function toBuckets(losses: Float64Array, weights: Float64Array): Buckets {
  const { length } = losses;
  const count = Math.ceil(length / LOSSES_PER_BUCKET);
  const buckets = bucketsOf(losses, count);
  const ends = new Int32Array(count + 1);
  for (let path = 0; path < length; path++) ends[buckets[path] + 1]++;
  for (let bucket = 0; bucket < count; bucket++) ends[bucket + 1] += ends[bucket];
  const sorted = { losses: new Float64Array(length), weights: new Float64Array(length), ends };
  for (let path = 0; path < length; path++) {
    const place = ends[buckets[path]]++;
    sorted.losses[place] = losses[path];
    sorted.weights[place] = weights[path];
  }
  return sorted;
}

function bucketsOf(losses: Float64Array, count: number): Int32Array {
  let size = 0;
  for (let path = 0; path < losses.length; path++) size += Math.abs(losses[path]);
  const scale = (count * losses.length) / (2 * REACH * size);
  const buckets = new Int32Array(losses.length);
  for (let path = 0; path < losses.length; path++) {
    const place = count / 2 - scale * losses[path];
    buckets[path] = place > 0 ? (place < count ? place : count - 1) : 0;
  }
  return buckets;
}

/** Beyond the loss that the worse ones, of this much weight, exceed. */
export function tailOf({ losses, weights, ends }: Buckets, probability: number): Tail {
  let count = 0;
  let left = probability;
  while (count < losses.length - 1 && weights[count] < left) left -= weights[count++];
  // Only the bucket in which the weight runs out needs its order.
  const bucket = countUpTo(ends.subarray(0, -1), count);
  const start = bucket > 0 ? ends[bucket - 1] : 0;
  while (count > start) left += weights[--count];
  const own = Array.from({ length: ends[bucket] - start }, (_, index) => start + index);
  own.sort((a, b) => losses[b] - losses[a]);
  let inside = 0;
  while (inside < own.length - 1 && weights[own[inside]] < left) left -= weights[own[inside++]];
  const threshold = losses[own[inside]];
  return {
    threshold,
    mean(transform) {
      const least = transform(threshold);
      let excess = 0;
      for (let path = 0; path < start; path++) excess += weights[path] * (transform(losses[path]) - least);
      for (const path of own.slice(0, inside)) excess += weights[path] * (transform(losses[path]) - least);
      return least + excess / probability;
    },
  };
}
