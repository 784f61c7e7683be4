import { exp, log } from '../../kernel/assembly/exp-log';
import { add, div, mul, plane, read, splat, sub, write } from '../../kernel/assembly/lanes';
import { BYTES_PER_PRODUCT, exponentOf, logOf, mantissaOf } from '../../kernel/assembly/log-sum';
import { BY_SHOCK, BY_VARIANCE, LAW, SHOCKS, SLOT_BYTES, SUMS, VARIANCES } from '../../kernel/slots';

/** The constants are ν/2 and 1/λ². With l = log(e² / (λ² h)) and u = exp(l ν/2), the sums are log h, u and u l. */
export function gedPass(from: i32, count: i32, pair: i32, slopes: bool, withShocks: bool): void {
  const shocks = plane(SHOCKS) + pair;
  const variances = plane(VARIANCES) + pair;
  const byVariances = plane(BY_VARIANCE) + pair;
  const byShocks = plane(BY_SHOCK) + pair;
  let product = splat(1);
  let exponent = i64x2.splat(0);
  let sizes = splat(0);
  let weighted = sizes;
  for (let at = from * SLOT_BYTES; at < count * SLOT_BYTES;) {
    for (const end = min(at + BYTES_PER_PRODUCT, count * SLOT_BYTES); at < end; at += SLOT_BYTES) {
      const variance = v128.load(variances + at);
      const precision = div(splat(1), variance);
      const shock = v128.load(shocks + at);
      // The smallest addition gives a shock of zero a logarithm.
      const square = add(mul(shock, shock), splat(1e-200));
      const logSquare = inline.always(log(mul(mul(square, precision), read(LAW + 1, pair))));
      const size = inline.always(exp(mul(logSquare, read(LAW, pair))));
      product = mul(product, variance);
      sizes = add(sizes, size);
      if (!slopes) continue;
      const pull = mul(size, read(LAW, pair));
      weighted = add(weighted, mul(size, logSquare));
      v128.store(byVariances + at, mul(mul(splat(0.5), sub(pull, splat(1))), precision));
      if (withShocks) v128.store(byShocks + at, f64x2.neg(div(mul(pull, shock), square)));
    }
    exponent = i64x2.add(exponent, exponentOf(product));
    product = inline.always(mantissaOf(product));
  }
  write(SUMS + 1, pair, sizes);
  write(SUMS + 2, pair, weighted);
  write(SUMS, pair, logOf(product, exponent));
}
