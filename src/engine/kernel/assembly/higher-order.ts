// The variance recursion of GARCH(3,3). Lower orders have zeros for their missing lags.
import { ALPHA, BETA, DAY_BYTES, FINAL_STATE, GRADIENT, MU, OMEGA, STATE } from '../slots';
import { add, mul, read, returnOn, sub, write } from './lanes';

function lagTerm(lag: i32, pair: i32, square: v128, variance: v128, carried: v128): v128 {
  return add(add(carried, mul(read(ALPHA + lag, pair), square)), mul(read(BETA + lag, pair), variance));
}

export function filter(days: usize, count: i32, pair: i32): void {
  const mean = read(MU, pair);
  const omega = read(OMEGA, pair);
  let variance = read(STATE, pair);
  let toNext = read(STATE + 1, pair);
  let toLater = read(STATE + 2, pair);
  for (let day = 0, at = days + pair; day < count; day++, at += DAY_BYTES) {
    v128.store(at, variance);
    const shock = sub(returnOn(day), mean);
    const square = mul(shock, shock);
    const next = inline.always(lagTerm(0, pair, square, variance, add(omega, toNext)));
    toNext = inline.always(lagTerm(1, pair, square, variance, toLater));
    toLater = add(mul(read(ALPHA + 2, pair), square), mul(read(BETA + 2, pair), variance));
    variance = next;
  }
  write(FINAL_STATE, pair, variance);
  write(FINAL_STATE + 1, pair, toNext);
  write(FINAL_STATE + 2, pair, toLater);
}

function weigh(slot: i32, pair: i32, one: v128, two: v128, three: v128, start: v128): v128 {
  const older = add(mul(read(slot + 2, pair), three), mul(read(slot + 1, pair), two));
  return add(add(start, older), mul(read(slot, pair), one));
}

/** `one`, `two` and `three` are the derivatives with respect to the variances of the next three days. */
export function differentiate(days: usize, count: i32, pair: i32): void {
  const mean = read(MU, pair);
  const zero = f64x2.splat(0);
  let one = zero;
  let two = zero;
  let three = zero;
  let byOmega = zero;
  let byShock = zero;
  let byAlpha1 = zero;
  let byAlpha2 = zero;
  let byAlpha3 = zero;
  let byBeta1 = zero;
  let byBeta2 = zero;
  let byBeta3 = zero;
  for (let day = count - 1, at = days + pair + day * DAY_BYTES; day >= 0; day--, at -= DAY_BYTES) {
    const shock = sub(returnOn(day), mean);
    const square = mul(shock, shock);
    const variance = v128.load(at);
    byOmega = add(byOmega, one);
    byShock = add(byShock, mul(shock, inline.always(weigh(ALPHA, pair, one, two, three, zero))));
    byAlpha1 = add(byAlpha1, mul(one, square));
    byAlpha2 = add(byAlpha2, mul(two, square));
    byAlpha3 = add(byAlpha3, mul(three, square));
    byBeta1 = add(byBeta1, mul(one, variance));
    byBeta2 = add(byBeta2, mul(two, variance));
    byBeta3 = add(byBeta3, mul(three, variance));
    const today = inline.always(weigh(BETA, pair, one, two, three, v128.load(at, 32)));
    three = two;
    two = one;
    one = today;
  }
  write(GRADIENT + MU, pair, mul(byShock, f64x2.splat(-2)));
  write(GRADIENT + OMEGA, pair, byOmega);
  writeLags(GRADIENT + ALPHA, pair, byAlpha1, byAlpha2, byAlpha3);
  writeLags(GRADIENT + BETA, pair, byBeta1, byBeta2, byBeta3);
  writeLags(GRADIENT + STATE, pair, one, two, three);
}

function writeLags(slot: i32, pair: i32, first: v128, second: v128, third: v128): void {
  write(slot, pair, first);
  write(slot + 1, pair, second);
  write(slot + 2, pair, third);
}
