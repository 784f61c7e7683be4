import { DAY_BYTES, MU, SUMS } from '../slots';
import { add, mul, read, returnOn, sub, write } from './lanes';
import { DAYS_PER_PRODUCT, exponentOf, logOf, mantissaOf } from './log-sum';

/** With shock e and variance h, sums log h, e²/h and e/h, and stores each day's slope in h. */
export function normal(days: usize, from: i32, count: i32, pair: i32, slopes: bool): void {
  const mean = read(MU, pair);
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  let product = one;
  let exponent = i64x2.splat(0);
  let squares = f64x2.splat(0);
  let pulls = squares;
  for (let day = from, at = days + pair + from * DAY_BYTES; day < count; ) {
    for (const end = min(day + DAYS_PER_PRODUCT, count); day < end; day++, at += DAY_BYTES) {
      const variance = v128.load(at);
      const precision = f64x2.div(one, variance);
      const shock = sub(returnOn(day), mean);
      const pull = mul(shock, precision);
      product = mul(product, variance);
      squares = add(squares, mul(pull, shock));
      if (slopes) {
        pulls = add(pulls, pull);
        v128.store(at, mul(half, sub(mul(pull, pull), precision)), 32);
      }
    }
    exponent = i64x2.add(exponent, exponentOf(product));
    product = inline.always(mantissaOf(product));
  }
  write(SUMS, pair, logOf(product, exponent));
  write(SUMS + 1, pair, squares);
  write(SUMS + 2, pair, pulls);
}
