// A sum of logarithms with no logarithm in the loop: keep a running product, and every few days move
// its exponent into an integer.
import { SLOT_BYTES } from '../slots';
import { add, div, IS_SINGLE, splat, sub } from './lanes';

/** Eight factors between 1e-38 and 1e38 cannot leave the range of a double, nor three from 1e-12 to 1e12 that of a single. */
export const BYTES_PER_PRODUCT = (IS_SINGLE ? 3 : 8) * SLOT_BYTES;

export function plusExponent(total: v128, product: v128): v128 {
  return IS_SINGLE
    ? i32x4.add(total, i32x4.sub(i32x4.shr_u(product, 23), i32x4.splat(127)))
    : i64x2.add(total, i64x2.sub(i64x2.shr_u(product, 52), i64x2.splat(1023)));
}

/** In [1, 2), or NaN for a product that overflowed, or in single precision underflowed. */
export function mantissaOf(product: v128): v128 {
  const fraction = v128.and(product, IS_SINGLE ? i32x4.splat(0x7fffff) : i64x2.splat(0xfffffffffffff));
  const mantissa = add(v128.or(fraction, splat(1)), sub(product, product));
  return IS_SINGLE ? v128.or(mantissa, f32x4.lt(product, splat(1e-37))) : mantissa;
}

export function logOf(mantissa: v128, exponent: v128): v128 {
  if (IS_SINGLE)
    return f32x4(
      <f32>logOne(f32x4.extract_lane(mantissa, 0), i32x4.extract_lane(exponent, 0)),
      <f32>logOne(f32x4.extract_lane(mantissa, 1), i32x4.extract_lane(exponent, 1)),
      <f32>logOne(f32x4.extract_lane(mantissa, 2), i32x4.extract_lane(exponent, 2)),
      <f32>logOne(f32x4.extract_lane(mantissa, 3), i32x4.extract_lane(exponent, 3)),
    );
  return f64x2(
    logOne(f64x2.extract_lane(mantissa, 0), i64x2.extract_lane(exponent, 0)),
    logOne(f64x2.extract_lane(mantissa, 1), i64x2.extract_lane(exponent, 1)),
  );
}

/** Of one product over another. The difference of their logarithms would lose its digits in single precision. */
export function logOfRatio(mantissa: v128, exponent: v128, other: v128, otherExponent: v128): v128 {
  const ratio = div(mantissa, other);
  const twos = IS_SINGLE ? i32x4.sub(exponent, otherExponent) : i64x2.sub(exponent, otherExponent);
  return logOf(mantissaOf(ratio), plusExponent(twos, ratio));
}

/** log m = 2 atanh((m − 1) / (m + 1)), centred on √2 so that ten terms of the series are exact. */
function logOne(mantissa: f64, exponent: i64): f64 {
  const ratio = (mantissa - Math.SQRT2) / (mantissa + Math.SQRT2);
  let series: f64 = 0;
  for (let power: f64 = 19; power > 0; power -= 2) series = series * ratio * ratio + 1 / power;
  return 2 * ratio * series + (f64(exponent) + 0.5) * Math.LN2;
}
