// The exponential and the logarithm of two numbers at once, to within a few units in the last place.
import { add, div, mul, splat, sub } from './lanes';

const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
/** Adding this leaves a number's nearest whole number in its last bits. */
const ROUNDER: f64 = 6755399441055744;
const ROOT_HALF_BITS = reinterpret<i64>(Math.SQRT1_2);

function line(x: v128, constant: f64, slope: f64): v128 {
  return add(splat(constant), mul(splat(slope), x));
}

/** x is taken as within ±700. The series is summed in pairs, which keeps its chain of steps short. */
export function exp(x: v128): v128 {
  x = f64x2.pmin(f64x2.pmax(x, splat(-700)), splat(700));
  const rounded = add(mul(x, splat(Math.LOG2E)), splat(ROUNDER));
  const twos = sub(rounded, splat(ROUNDER));
  const r = sub(sub(x, mul(twos, splat(LN2_HIGH))), mul(twos, splat(LN2_LOW)));
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const low = add(add(splat(1), r), mul(r2, line(r, 1.0 / 2, 1.0 / 6)));
  const middle = add(line(r, 1.0 / 24, 1.0 / 120), mul(r2, line(r, 1.0 / 720, 1.0 / 5040)));
  const high = add(line(r, 1.0 / 40320, 1.0 / 362880), mul(r2, line(r, 1.0 / 3628800, 1.0 / 39916800)));
  const series = add(add(low, mul(r4, middle)), mul(mul(r4, r4), add(high, mul(r4, splat(1.0 / 479001600)))));
  return mul(series, i64x2.add(i64x2.shl(rounded, 52), splat(1)));
}

/** Of a positive x, as twos × log 2 + 2 atanh((m − 1) / (m + 1)) with m between √½ and √2. */
export function log(x: v128): v128 {
  const moved = i64x2.add(x, i64x2.splat(0x3ff0000000000000 - ROOT_HALF_BITS));
  const twos = sub(v128.or(i64x2.shr_u(moved, 52), splat(4503599627370496)), splat(4503599627370496 + 1023));
  const m = i64x2.add(v128.and(moved, i64x2.splat(0xfffffffffffff)), i64x2.splat(ROOT_HALF_BITS));
  const s = div(sub(m, splat(1)), add(m, splat(1)));
  const s2 = mul(s, s);
  const s4 = mul(s2, s2);
  const s8 = mul(s4, s4);
  const low = add(line(s2, 2, 2.0 / 3), mul(s4, line(s2, 2.0 / 5, 2.0 / 7)));
  const high = add(line(s2, 2.0 / 9, 2.0 / 11), mul(s4, line(s2, 2.0 / 13, 2.0 / 15)));
  const series = add(low, mul(s8, add(high, mul(s8, line(s2, 2.0 / 17, 2.0 / 19)))));
  // x − x carries an infinity or a NaN through.
  return add(add(mul(twos, splat(Math.LN2)), sub(x, x)), mul(s, series));
}
