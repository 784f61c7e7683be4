// Arithmetic on two draws at once, or on four in the build for single precision. `pair` is their byte offset within a slot: 0 or 16.
import { GRADIENT, PARAMETERS, PLANES_BYTES, SLOT_BYTES } from '../slots';

export const IS_SINGLE = isDefined(SINGLE_PRECISION);
export const NUMBER_BYTES = IS_SINGLE ? 4 : 8;

let planeBytes: usize = 0;

export function setPlaneBytes(bytes: usize): void {
  planeBytes = bytes;
}

export function plane(index: i32): usize {
  return PLANES_BYTES + index * planeBytes;
}

export function splat(value: f64): v128 {
  return IS_SINGLE ? f32x4.splat(<f32>value) : f64x2.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return IS_SINGLE ? f32x4.add(a, b) : f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return IS_SINGLE ? f32x4.sub(a, b) : f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return IS_SINGLE ? f32x4.mul(a, b) : f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return IS_SINGLE ? f32x4.div(a, b) : f64x2.div(a, b);
}

export function root(a: v128): v128 {
  return IS_SINGLE ? f32x4.sqrt(a) : f64x2.sqrt(a);
}

export function size(a: v128): v128 {
  return IS_SINGLE ? f32x4.abs(a) : f64x2.abs(a);
}

/** For every draw, the number that stands so many places after an address. */
export function shared(address: usize, place: i32 = 0): v128 {
  return IS_SINGLE ? v128.load32_splat(address + 4 * place) : v128.load64_splat(address + 8 * place);
}

/** `value` where `sign` is negative, and zero elsewhere. */
export function ifNegative(sign: v128, value: v128): v128 {
  return v128.and(IS_SINGLE ? f32x4.lt(sign, splat(0)) : f64x2.lt(sign, splat(0)), value);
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
  v128.store(address, add(v128.load(address), value));
}
