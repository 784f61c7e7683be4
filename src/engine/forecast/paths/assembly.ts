// `plain.ts`, which a short run would spend in the interpreter.
import * as slots from './slots';
import { FAST, NODES, RETURNS, RESIDUALS, SLOW, TO_FAST, TO_SLOW } from './slots';

function get(place: i32): f64 {
  return load<f64>(8 * place);
}

function put(place: i32, value: f64): void {
  store<f64>(8 * place, value);
}

export function pick(bits: i32, shift: i32, days: i32): i32 {
  for (let at = 0; at < days; at++) {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    store<u8>(NODES + at, load<u8>(slots.TABLE + ((bits * 0x2c9277b5) >>> shift)));
  }
  return bits;
}

export function walk(days: i32, horizon: i32): void {
  for (let node = 0; node < slots.NODE_COUNT; node++) {
    const side = get(RESIDUALS + node) < 0 ? slots.FALL : slots.RISE;
    put(TO_FAST + node, get(FAST + slots.ALWAYS) + get(FAST + side) * get(slots.SQUARES + node));
    put(TO_SLOW + node, get(SLOW + slots.ALWAYS) + get(SLOW + side) * get(slots.SQUARES + node));
  }
  const anchor = get(slots.ANCHOR);
  const mu = get(slots.MU);
  const ar1 = get(slots.AR1);
  const keepFast = get(FAST + slots.KEEP);
  const keepSlow = get(SLOW + slots.KEEP);
  for (let at = 0; at < days;) {
    let fast = get(FAST);
    let slow = get(SLOW);
    let gap = get(slots.GAP);
    for (let day = 0; day < horizon; day++, at++) {
      const node: i32 = load<u8>(NODES + at);
      const variance = anchor + fast + slow;
      gap =
        ar1 * gap + sqrt(variance * load<f64>(8 * day, 8 * slots.LIFTS)) * load<f64>(8 * node, 8 * RESIDUALS);
      store<f64>(8 * at, mu + gap, 8 * RETURNS);
      fast = keepFast * fast + load<f64>(8 * node, 8 * TO_FAST) * variance;
      slow = keepSlow * slow + load<f64>(8 * node, 8 * TO_SLOW) * variance;
    }
  }
}

export function weigh(paths: i32, horizon: i32, sign: f64, share: f64): void {
  for (let path = 0, at = 0; path < paths; path++) {
    let total: f64 = 0;
    let weight = share;
    for (const end = at + horizon; at < end; at++) {
      total += load<f64>(8 * at, 8 * RETURNS);
      weight *= load<f64>(8 * <i32>load<u8>(NODES + at), 8 * slots.RATIOS);
    }
    put(slots.TOTALS + path, sign * total);
    put(slots.WEIGHTS + path, weight);
  }
}

export function square(paths: i32, horizon: i32, days: i32): void {
  for (let path = 0; path < paths; path++) {
    let total: f64 = 0;
    for (let at = path * horizon, end = at + days; at < end; at++) {
      const value = load<f64>(8 * at, 8 * RETURNS);
      total += value * value;
    }
    put(slots.TOTALS + path, total / days);
  }
}
