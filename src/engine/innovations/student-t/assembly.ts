import { add, ifNegative, mul, plane, read, sub, write } from '../../kernel/assembly/lanes';
import { BYTES_PER_PRODUCT, exponentOf, logOf, mantissaOf } from '../../kernel/assembly/log-sum';
import { BY_SHOCK, BY_VARIANCE, LAW, SHOCKS, SLOT_BYTES, SUMS, VARIANCES } from '../../kernel/slots';

// Inlining with constant flags gives each case a loop of its own.
export function studentPass(from: i32, count: i32, pair: i32, slopes: bool, withShocks: bool): void {
  if (slopes) inline.always(student(from, count, pair, true, withShocks, false));
  else inline.always(student(from, count, pair, false, false, false));
}

export function skewPass(from: i32, count: i32, pair: i32, slopes: bool, withShocks: bool): void {
  if (slopes) inline.always(student(from, count, pair, true, withShocks, true));
  else inline.always(student(from, count, pair, false, false, true));
}

/**
 * Student t and, with `skewed`, skew-t. With shock e and variance h, a day adds
 * (ν/2) log h − ((ν+1)/2) log n, where n = h + k u², u = spread × e + shift × √h, and k depends on the
 * sign of u. The constants are ν/2, k for u ≥ 0, what k gains for u < 0, the spread and the shift.
 * With a = k u / n, the sums are log h, log n, a e, a √h and a |u|.
 */
function student(from: i32, count: i32, pair: i32, slopes: bool, withShocks: bool, skewed: bool): void {
  const shocks = plane(SHOCKS) + pair;
  const days = plane(VARIANCES) + pair;
  const byVariances = plane(BY_VARIANCE) + pair;
  const byShocks = plane(BY_SHOCK) + pair;
  const halfNu = read(LAW, pair);
  const power = add(halfNu, f64x2.splat(0.5));
  const upper = read(LAW + 1, pair);
  const gain = read(LAW + 2, pair);
  const spread = read(LAW + 3, pair);
  const shift = read(LAW + 4, pair);
  const push = mul(mul(power, f64x2.splat(-2)), skewed ? spread : f64x2.splat(1));
  let variances = f64x2.splat(1);
  let kernels = variances;
  let varianceExponent = i64x2.splat(0);
  let kernelExponent = varianceExponent;
  let byShock = f64x2.splat(0);
  let byVolatility = byShock;
  let bySize = byShock;
  for (let at = from * SLOT_BYTES; at < count * SLOT_BYTES;) {
    for (const end = min(at + BYTES_PER_PRODUCT, count * SLOT_BYTES); at < end; at += SLOT_BYTES) {
      const variance = v128.load(days + at);
      const shock = v128.load(shocks + at);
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
      v128.store(byVariances + at, mul(sub(mul(halfNu, kernel), mul(power, growth)), inverse));
      if (withShocks) v128.store(byShocks + at, mul(push, pull));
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
  write(SUMS + 2, pair, byShock);
  write(SUMS + 3, pair, byVolatility);
  write(SUMS + 4, pair, bySize);
  write(SUMS, pair, logOf(variances, varianceExponent));
  write(SUMS + 1, pair, logOf(kernels, kernelExponent));
}
