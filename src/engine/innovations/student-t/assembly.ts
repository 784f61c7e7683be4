import {
  add,
  div,
  ifNegative,
  mul,
  plane,
  read,
  root,
  size,
  splat,
  sub,
  write,
} from '../../kernel/assembly/lanes';
import {
  BYTES_PER_PRODUCT,
  logOf,
  logOfRatio,
  mantissaOf,
  plusExponent,
} from '../../kernel/assembly/log-sum';
import {
  BY_RESIDUAL,
  BY_VARIANCE,
  DISTRIBUTION,
  RESIDUALS,
  SLOT_BYTES,
  SUMS,
  VARIANCES,
} from '../../kernel/slots';

// Inlining with constant flags gives each case a loop of its own.
export function studentPass(from: i32, count: i32, pair: i32, slopes: bool, withResiduals: bool): void {
  if (slopes) inline.always(student(from, count, pair, true, withResiduals, false));
  else inline.always(student(from, count, pair, false, false, false));
}

export function skewPass(from: i32, count: i32, pair: i32, slopes: bool, withResiduals: bool): void {
  if (slopes) inline.always(student(from, count, pair, true, withResiduals, true));
  else inline.always(student(from, count, pair, false, false, true));
}

/**
 * Student t and, with `skewed`, skew-t. With residual e and variance h, a day adds
 * (ν/2) log h − ((ν+1)/2) log n, where n = h + k u², u = spread × e + shift × √h, and k depends on the
 * sign of u. The constants are ν/2, k for u ≥ 0, what k gains for u < 0, the spread and the shift.
 * With a = k u / n, the sums are log h, log (n/h), a e, a √h and a |u|.
 */
function student(from: i32, count: i32, pair: i32, slopes: bool, withResiduals: bool, skewed: bool): void {
  const residuals = plane(RESIDUALS) + pair;
  const days = plane(VARIANCES) + pair;
  const byVariances = plane(BY_VARIANCE) + pair;
  const byResiduals = plane(BY_RESIDUAL) + pair;
  const halfNu = read(DISTRIBUTION, pair);
  const power = add(halfNu, splat(0.5));
  const upper = read(DISTRIBUTION + 1, pair);
  const gain = read(DISTRIBUTION + 2, pair);
  const spread = read(DISTRIBUTION + 3, pair);
  const shift = read(DISTRIBUTION + 4, pair);
  const push = mul(mul(power, splat(-2)), skewed ? spread : splat(1));
  let variances = splat(1);
  let kernels = variances;
  let varianceExponent = i64x2.splat(0);
  let kernelExponent = varianceExponent;
  let byResidual = splat(0);
  let byVolatility = byResidual;
  let bySize = byResidual;
  for (let at = from * SLOT_BYTES; at < count * SLOT_BYTES;) {
    for (const end = min(at + BYTES_PER_PRODUCT, count * SLOT_BYTES); at < end; at += SLOT_BYTES) {
      const variance = v128.load(days + at);
      const residual = v128.load(residuals + at);
      const volatility = skewed ? root(variance) : variance;
      const u = skewed ? add(mul(spread, residual), mul(shift, volatility)) : residual;
      const ku = mul(skewed ? add(upper, ifNegative(u, gain)) : upper, u);
      const kernel = add(variance, mul(ku, u));
      variances = mul(variances, variance);
      kernels = mul(kernels, kernel);
      if (!slopes) continue;
      // One division serves for both 1/h and 1/n.
      const inverse = div(splat(1), mul(variance, kernel));
      const pull = mul(mul(ku, variance), inverse);
      const growth = skewed ? add(variance, mul(ku, mul(shift, volatility))) : variance;
      v128.store(byVariances + at, mul(sub(mul(halfNu, kernel), mul(power, growth)), inverse));
      if (withResiduals) v128.store(byResiduals + at, mul(push, pull));
      byResidual = add(byResidual, mul(pull, residual));
      if (skewed) {
        byVolatility = add(byVolatility, mul(pull, volatility));
        bySize = add(bySize, mul(pull, size(u)));
      }
    }
    varianceExponent = plusExponent(varianceExponent, variances);
    kernelExponent = plusExponent(kernelExponent, kernels);
    variances = inline.always(mantissaOf(variances));
    kernels = inline.always(mantissaOf(kernels));
  }
  write(SUMS + 2, pair, byResidual);
  write(SUMS + 3, pair, byVolatility);
  write(SUMS + 4, pair, bySize);
  write(SUMS, pair, logOf(variances, varianceExponent));
  write(SUMS + 1, pair, logOfRatio(kernels, kernelExponent, variances, varianceExponent));
}
