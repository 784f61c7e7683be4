import { add, div, mul, plane, splat, sub, write } from '../../kernel/assembly/lanes';
import { BYTES_PER_PRODUCT, exponentOf, logOf, mantissaOf } from '../../kernel/assembly/log-sum';
import { BY_SHOCK, BY_VARIANCE, SHOCKS, SLOT_BYTES, SUMS, VARIANCES } from '../../kernel/slots';

/** With shock e and variance h, sums log h and e²/h. */
export function normalPass(from: i32, count: i32, pair: i32, slopes: bool, withShocks: bool): void {
  const shocks = plane(SHOCKS) + pair;
  const variances = plane(VARIANCES) + pair;
  const byVariances = plane(BY_VARIANCE) + pair;
  const byShocks = plane(BY_SHOCK) + pair;
  let product = splat(1);
  let exponent = i64x2.splat(0);
  let squares = splat(0);
  for (let at = from * SLOT_BYTES; at < count * SLOT_BYTES;) {
    for (const end = min(at + BYTES_PER_PRODUCT, count * SLOT_BYTES); at < end; at += SLOT_BYTES) {
      const variance = v128.load(variances + at);
      const precision = div(splat(1), variance);
      const shock = v128.load(shocks + at);
      const pull = mul(shock, precision);
      product = mul(product, variance);
      squares = add(squares, mul(pull, shock));
      if (slopes) v128.store(byVariances + at, mul(splat(0.5), sub(mul(pull, pull), precision)));
      if (withShocks) v128.store(byShocks + at, f64x2.neg(pull));
    }
    exponent = i64x2.add(exponent, exponentOf(product));
    product = inline.always(mantissaOf(product));
  }
  write(SUMS + 1, pair, squares);
  write(SUMS, pair, logOf(product, exponent));
}
