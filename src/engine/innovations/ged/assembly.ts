import { exp, log } from '../../kernel/assembly/exp-log';
import { add, div, mul, plane, read, splat, sub, write } from '../../kernel/assembly/lanes';
import { BYTES_PER_PRODUCT, logOf, mantissaOf, plusExponent } from '../../kernel/assembly/log-sum';
import {
  BY_RESIDUAL,
  BY_VARIANCE,
  DISTRIBUTION,
  RESIDUALS,
  SLOT_BYTES,
  SUMS,
  VARIANCES,
} from '../../kernel/slots';

/** The constants are ν/2 and 1/λ². With l = log(e² / (λ² h)) and u = exp(l ν/2), the sums are log h, u and u l. */
export function gedPass(from: i32, count: i32, pair: i32, slopes: bool, withResiduals: bool): void {
  const residuals = plane(RESIDUALS) + pair;
  const variances = plane(VARIANCES) + pair;
  const byVariances = plane(BY_VARIANCE) + pair;
  const byResiduals = plane(BY_RESIDUAL) + pair;
  let product = splat(1);
  let exponent = i64x2.splat(0);
  let sizes = splat(0);
  let weighted = sizes;
  for (let at = from * SLOT_BYTES; at < count * SLOT_BYTES;) {
    for (const end = min(at + BYTES_PER_PRODUCT, count * SLOT_BYTES); at < end; at += SLOT_BYTES) {
      const variance = v128.load(variances + at);
      const precision = div(splat(1), variance);
      const residual = v128.load(residuals + at);
      // The smallest addition gives a residual of zero a logarithm.
      const square = add(mul(residual, residual), splat(1e-200));
      const logSquare = inline.always(log(mul(mul(square, precision), read(DISTRIBUTION + 1, pair))));
      const size = inline.always(exp(mul(logSquare, read(DISTRIBUTION, pair))));
      product = mul(product, variance);
      sizes = add(sizes, size);
      if (!slopes) continue;
      const pull = mul(size, read(DISTRIBUTION, pair));
      weighted = add(weighted, mul(size, logSquare));
      v128.store(byVariances + at, mul(mul(splat(0.5), sub(pull, splat(1))), precision));
      if (withResiduals) v128.store(byResiduals + at, f64x2.neg(div(mul(pull, residual), square)));
    }
    exponent = plusExponent(exponent, product);
    product = inline.always(mantissaOf(product));
  }
  write(SUMS + 1, pair, sizes);
  write(SUMS + 2, pair, weighted);
  write(SUMS, pair, logOf(product, exponent));
}
