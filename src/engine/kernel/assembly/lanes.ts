// Arithmetic on two draws at once. `pair` is the byte offset of the two within a slot: 0 or 16.
import { DATA_BYTES, SLOT_BYTES } from '../slots';

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** `value` where `sign` is negative, and zero elsewhere. */
export function ifNegative(sign: v128, value: v128): v128 {
  return v128.and(f64x2.lt(sign, f64x2.splat(0)), value);
}

export function read(slot: i32, pair: i32): v128 {
  return v128.load(slot * SLOT_BYTES + pair);
}

export function write(slot: i32, pair: i32, value: v128): void {
  v128.store(slot * SLOT_BYTES + pair, value);
}

export function returnOn(day: i32): v128 {
  return v128.load64_splat(day << 3, DATA_BYTES);
}
