// A sum of logarithms with no logarithm in the loop: keep a running product, and every few days move
// its exponent into an integer.
import { SLOT_BYTES } from '../slots';

/** Eight factors between 1e-38 and 1e38 cannot leave the range of a double. */
export const BYTES_PER_PRODUCT = 8 * SLOT_BYTES;

export function exponentOf(product: v128): v128 {
  return i64x2.sub(i64x2.shr_u(product, 52), i64x2.splat(1023));
}

/** In [1, 2), or NaN for a product that overflowed. */
export function mantissaOf(product: v128): v128 {
  const mantissa = v128.or(v128.and(product, i64x2.splat(0xfffffffffffff)), f64x2.splat(1));
  return f64x2.add(mantissa, f64x2.sub(product, product));
}

export function logOf(mantissa: v128, exponent: v128): v128 {
  return f64x2(
    logOne(f64x2.extract_lane(mantissa, 0), i64x2.extract_lane(exponent, 0)),
    logOne(f64x2.extract_lane(mantissa, 1), i64x2.extract_lane(exponent, 1)),
  );
}

/** log m = 2 atanh((m − 1) / (m + 1)), centred on √2 so that ten terms of the series are exact. */
function logOne(mantissa: f64, exponent: i64): f64 {
  const ratio = (mantissa - Math.SQRT2) / (mantissa + Math.SQRT2);
  let series: f64 = 0;
  for (let power: f64 = 19; power > 0; power -= 2) series = series * ratio * ratio + 1 / power;
  return 2 * ratio * series + (f64(exponent) + 0.5) * Math.LN2;
}
