// The variance recursion of GARCH(1,1), ARCH(1) and GJR(1,1), forwards and then backwards for the
// gradient. It is serial in time, so two pairs of draws run side by side to hide its latency.
import { ALPHA, BETA, DAY_BYTES, FINAL_STATE, GAMMA, GRADIENT, MU, OMEGA, STATE } from '../slots';
import { add, ifNegative, mul, read, returnOn, sub, write } from './lanes';

function news(shock: v128, pair: i32, general: bool): v128 {
  const alpha = read(ALPHA, pair);
  return general ? add(alpha, ifNegative(shock, read(GAMMA, pair))) : alpha;
}

function step(variance: v128, value: v128, pair: i32, general: bool): v128 {
  const shock = general ? sub(value, read(MU, pair)) : value;
  const impact = mul(inline.always(news(shock, pair, general)), mul(shock, shock));
  return add(add(read(OMEGA, pair), impact), mul(read(BETA, pair), variance));
}

/** `general` is a constant at each call: false leaves out the mean and the asymmetry. */
export function filter(days: usize, count: i32, general: bool): void {
  let first = read(STATE, 0);
  let second = read(STATE, 16);
  for (let day = 0; day < count; day++, days += DAY_BYTES) {
    v128.store(days, first);
    v128.store(days, second, 16);
    const value = returnOn(day);
    first = inline.always(step(first, value, 0, general));
    second = inline.always(step(second, value, 16, general));
  }
  write(FINAL_STATE, 0, first);
  write(FINAL_STATE, 16, second);
}

/** Turns each day's own slope into the whole derivative with respect to that day's variance. */
export function propagate(days: usize, count: i32): void {
  let first = f64x2.splat(0);
  let second = f64x2.splat(0);
  for (let at = days + (count - 1) * DAY_BYTES; at >= days; at -= DAY_BYTES) {
    first = add(v128.load(at, 32), mul(read(BETA, 0), first));
    second = add(v128.load(at, 48), mul(read(BETA, 16), second));
    v128.store(at, first, 32);
    v128.store(at, second, 48);
  }
}

export function gather(days: usize, count: i32, pair: i32, general: bool): void {
  const mean = read(MU, pair);
  let byOmega = f64x2.splat(0);
  let byAlpha = byOmega;
  let byGamma = byOmega;
  let byBeta = byOmega;
  let byShock = byOmega;
  write(GRADIENT + STATE, pair, v128.load(days + pair, 32));
  for (let day = 0, at = days + pair; day < count - 1; day++, at += DAY_BYTES) {
    const next = v128.load(at, DAY_BYTES + 32);
    const shock = general ? sub(returnOn(day), mean) : returnOn(day);
    const weighted = mul(next, shock);
    const impact = mul(weighted, shock);
    byOmega = add(byOmega, next);
    byAlpha = add(byAlpha, impact);
    byBeta = add(byBeta, mul(next, v128.load(at)));
    if (general) {
      byGamma = add(byGamma, ifNegative(shock, impact));
      byShock = add(byShock, mul(weighted, inline.always(news(shock, pair, true))));
    }
  }
  write(GRADIENT + OMEGA, pair, byOmega);
  write(GRADIENT + ALPHA, pair, byAlpha);
  write(GRADIENT + GAMMA, pair, byGamma);
  write(GRADIENT + BETA, pair, byBeta);
  write(GRADIENT + MU, pair, mul(byShock, f64x2.splat(-2)));
}
