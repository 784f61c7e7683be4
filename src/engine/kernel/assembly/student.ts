import { DAY_BYTES, LAW, MU, SUMS } from '../slots';
import { add, ifNegative, mul, read, returnOn, sub, write } from './lanes';
import { DAYS_PER_PRODUCT, exponentOf, logOf, mantissaOf } from './log-sum';

/**
 * Student t and, with `skewed`, skew-t. With shock e and variance h, a day adds
 * (ν/2) log h − ((ν+1)/2) log n, where n = h + k u², u = spread × e + shift × √h, and k depends on the
 * sign of u. The constants are ν/2, k for u ≥ 0, what k gains for u < 0, the spread and the shift.
 * With a = k u / n, the sums are log h, log n, a, a e, a √h and a |u|.
 */
export function student(days: usize, from: i32, count: i32, pair: i32, slopes: bool, skewed: bool): void {
  const mean = read(MU, pair);
  const halfNu = read(LAW, pair);
  const power = add(halfNu, f64x2.splat(0.5));
  const upper = read(LAW + 1, pair);
  const gain = read(LAW + 2, pair);
  const spread = read(LAW + 3, pair);
  const shift = read(LAW + 4, pair);
  let variances = f64x2.splat(1);
  let kernels = variances;
  let varianceExponent = i64x2.splat(0);
  let kernelExponent = varianceExponent;
  let pulls = f64x2.splat(0);
  let byShock = pulls;
  let byVolatility = pulls;
  let bySize = pulls;
  for (let day = from, at = days + pair + from * DAY_BYTES; day < count; ) {
    for (const end = min(day + DAYS_PER_PRODUCT, count); day < end; day++, at += DAY_BYTES) {
      const variance = v128.load(at);
      const shock = sub(returnOn(day), mean);
      const volatility = skewed ? f64x2.sqrt(variance) : variance;
      const u = skewed ? add(mul(spread, shock), mul(shift, volatility)) : shock;
      const ku = mul(skewed ? add(upper, ifNegative(u, gain)) : upper, u);
      const kernel = add(variance, mul(ku, u));
      variances = mul(variances, variance);
      kernels = mul(kernels, kernel);
      if (!slopes) continue;
      // One division serves for both 1/h and 1/n.
      const inverse = f64x2.div(f64x2.splat(1), mul(variance, kernel));
      const pull = mul(mul(ku, variance), inverse);
      const growth = skewed ? add(variance, mul(ku, mul(shift, volatility))) : variance;
      v128.store(at, mul(sub(mul(halfNu, kernel), mul(power, growth)), inverse), 32);
      pulls = add(pulls, pull);
      byShock = add(byShock, mul(pull, shock));
      if (skewed) {
        byVolatility = add(byVolatility, mul(pull, volatility));
        bySize = add(bySize, mul(pull, f64x2.abs(u)));
      }
    }
    varianceExponent = i64x2.add(varianceExponent, exponentOf(variances));
    kernelExponent = i64x2.add(kernelExponent, exponentOf(kernels));
    variances = inline.always(mantissaOf(variances));
    kernels = inline.always(mantissaOf(kernels));
  }
  write(SUMS + 2, pair, pulls);
  write(SUMS + 3, pair, byShock);
  write(SUMS + 4, pair, byVolatility);
  write(SUMS + 5, pair, bySize);
  write(SUMS, pair, logOf(variances, varianceExponent));
  write(SUMS + 1, pair, logOf(kernels, kernelExponent));
}
