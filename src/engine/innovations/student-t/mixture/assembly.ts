// Densities and distribution functions of many Student t and skew-t distributions, two at a time.
import { exp, log } from '../../../kernel/assembly/exp-log';
import { add, div, mul, splat, sub } from '../../../kernel/assembly/lanes';
import {
  K_ABOVE,
  K_BELOW,
  LOG_PEAK,
  LOG_PEAK_OF_T,
  NU,
  OFFSET,
  PLANE_LENGTH,
  POINTS,
  RESULTS,
  SLOPE,
  WEIGHT_BELOW,
} from './planes';

const MOST_TERMS = 2000;

function address(plane: i32, index: i32): usize {
  return 8 * (plane * PLANE_LENGTH + index);
}

function pair(plane: i32, index: i32): v128 {
  return v128.load(address(plane, index));
}

function twice(plane: i32, index: i32): v128 {
  return v128.load64_splat(address(plane, index));
}

function powerOf(nu: v128): v128 {
  return mul(splat(-0.5), add(nu, splat(1)));
}

/** Leaves the sum of the distributions' densities at each point. */
export function sumDensities(distributions: i32, points: i32): void {
  for (let at = 0; at < points; at += 2) {
    const x = pair(POINTS, at);
    let total = splat(0);
    for (let distribution = 0; distribution < distributions; distribution++) {
      const u = add(mul(twice(SLOPE, distribution), x), twice(OFFSET, distribution));
      const k = v128.bitselect(
        twice(K_BELOW, distribution),
        twice(K_ABOVE, distribution),
        f64x2.lt(u, splat(0)),
      );
      const logKernel = inline.always(log(add(splat(1), mul(k, mul(u, u)))));
      total = add(
        total,
        inline.always(
          exp(add(twice(LOG_PEAK, distribution), mul(powerOf(twice(NU, distribution)), logKernel))),
        ),
      );
    }
    v128.store(address(RESULTS, at), total);
  }
}

/** Leaves each distribution's probability of a value up to the first point, as `StudentT.cdf` and `SkewT.cdf` find it. */
export function findProbabilities(distributions: i32): void {
  const point = twice(POINTS, 0);
  const one = splat(1);
  const half = splat(0.5);
  for (let distribution = 0; distribution < distributions; distribution += 2) {
    const nu = pair(NU, distribution);
    const u = add(mul(pair(SLOPE, distribution), point), pair(OFFSET, distribution));
    const isBelow = f64x2.lt(u, splat(0));
    const q = mul(
      v128.bitselect(pair(K_BELOW, distribution), pair(K_ABOVE, distribution), isBelow),
      mul(u, u),
    );
    const density = exp(add(pair(LOG_PEAK_OF_T, distribution), mul(powerOf(nu), log(add(one, q)))));
    const factor = mul(f64x2.sqrt(mul(q, sub(nu, splat(2)))), density);
    const x = div(one, add(one, q));
    const isFar = f64x2.lt(x, div(add(nu, splat(2)), add(nu, splat(5))));
    const fraction = betaFraction(
      v128.bitselect(mul(half, nu), half, isFar),
      v128.bitselect(half, mul(half, nu), isFar),
      v128.bitselect(x, sub(one, x), isFar),
    );
    const tail = v128.bitselect(mul(div(factor, nu), fraction), sub(half, mul(factor, fraction)), isFar);
    const weight = pair(WEIGHT_BELOW, distribution);
    const above = sub(one, mul(sub(splat(2), weight), tail));
    v128.store(address(RESULTS, distribution), v128.bitselect(mul(weight, tail), above, isBelow));
  }
}

/** As in `numerics/beta-fraction.ts`, until both have settled. */
function betaFraction(a: v128, b: v128, x: v128): v128 {
  const one = splat(1);
  let value = one;
  let numerator = splat(0);
  let denominator = one;
  for (let term = 0; term < MOST_TERMS; term++) {
    const m = splat(term);
    const low = add(a, add(m, m));
    const middle = add(low, one);
    const high = add(middle, one);
    const shared = div(x, mul(mul(low, middle), high));
    const odd = f64x2.neg(mul(mul(mul(add(a, m), add(add(a, b), m)), high), shared));
    const even = mul(mul(mul(add(m, one), sub(sub(b, m), one)), low), shared);
    numerator = add(value, mul(odd, numerator));
    denominator = add(one, mul(odd, denominator));
    const scale = div(one, add(denominator, even));
    const next = mul(add(numerator, mul(even, value)), scale);
    if (!v128.any_true(f64x2.ge(f64x2.abs(sub(next, value)), mul(splat(1e-14), next)))) return next;
    value = next;
    numerator = mul(numerator, scale);
    denominator = mul(denominator, scale);
  }
  return value;
}
