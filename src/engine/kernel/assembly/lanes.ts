// Arithmetic on two draws at once. `pair` is the byte offset of the two within a slot: 0 or 16.
import { GRADIENT, PARAMETERS, PLANES_BYTES, SLOT_BYTES } from '../slots';

let planeBytes: usize = 0;

export function setPlaneBytes(bytes: usize): void {
  planeBytes = bytes;
}

export function plane(index: i32): usize {
  return PLANES_BYTES + index * planeBytes;
}

export function splat(value: f64): v128 {
  return f64x2.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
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

export function parameter(index: i32, pair: i32): v128 {
  return v128.load((PARAMETERS + index) * SLOT_BYTES + pair);
}

export function writeSlope(index: i32, pair: i32, value: v128): void {
  v128.store((GRADIENT + PARAMETERS + index) * SLOT_BYTES + pair, value);
}

export function accumulate(address: usize, value: v128): void {
  v128.store(address, f64x2.add(v128.load(address), value));
}
