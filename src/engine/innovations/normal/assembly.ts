import { add, div, mul, plane, splat, sub, write } from '../../kernel/assembly/lanes';
import { BYTES_PER_PRODUCT, logOf, mantissaOf, plusExponent } from '../../kernel/assembly/log-sum';
import { BY_RESIDUAL, BY_VARIANCE, RESIDUALS, SLOT_BYTES, SUMS, VARIANCES } from '../../kernel/slots';

/** With residual e and variance h, sums log h and e²/h. */
export function normalPass(from: i32, count: i32, pair: i32, slopes: bool, withResiduals: bool): void {
  const residuals = plane(RESIDUALS) + pair;
  const variances = plane(VARIANCES) + pair;
  const byVariances = plane(BY_VARIANCE) + pair;
  const byResiduals = plane(BY_RESIDUAL) + pair;
  let product = splat(1);
  let exponent = i64x2.splat(0);
  let squares = splat(0);
  for (let at = from * SLOT_BYTES; at < count * SLOT_BYTES;) {
    for (const end = min(at + BYTES_PER_PRODUCT, count * SLOT_BYTES); at < end; at += SLOT_BYTES) {
      const variance = v128.load(variances + at);
      const precision = div(splat(1), variance);
      const residual = v128.load(residuals + at);
      const pull = mul(residual, precision);
      product = mul(product, variance);
      squares = add(squares, mul(pull, residual));
      if (slopes) v128.store(byVariances + at, mul(splat(0.5), sub(mul(pull, pull), precision)));
      if (withResiduals) v128.store(byResiduals + at, f64x2.neg(pull));
    }
    exponent = plusExponent(exponent, product);
    product = inline.always(mantissaOf(product));
  }
  write(SUMS + 1, pair, squares);
  write(SUMS, pair, logOf(product, exponent));
}
