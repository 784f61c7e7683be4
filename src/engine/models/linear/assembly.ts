// The linear recursion forwards, and then backwards for the gradient: first the order 1,1, then 3,3, of
// which lower orders have zeros for their missing lags.
import {
  accumulate,
  add,
  ifNegative,
  mul,
  parameter,
  plane,
  read,
  splat,
  write,
  writeSlope,
} from '../../kernel/assembly/lanes';
import {
  BY_RESIDUAL,
  BY_VARIANCE,
  FINAL_STATE,
  GRADIENT,
  PRESAMPLE,
  RESIDUALS,
  SLOT_BYTES,
  VARIANCES,
} from '../../kernel/slots';
import { ALPHA, BETA, GAMMA, OMEGA } from './slots';

function persistence(pair: i32): v128 {
  return add(add(parameter(ALPHA, pair), parameter(BETA, pair)), mul(splat(0.5), parameter(GAMMA, pair)));
}

function news(residual: v128, pair: i32): v128 {
  return add(parameter(ALPHA, pair), ifNegative(residual, parameter(GAMMA, pair)));
}

function step(variance: v128, residual: v128, pair: i32): v128 {
  const impact = mul(inline.always(news(residual, pair)), mul(residual, residual));
  return add(add(parameter(OMEGA, pair), impact), mul(parameter(BETA, pair), variance));
}

/** The recursion is serial in time, so both pairs of draws run side by side to hide its latency. */
export function firstOrderFilter(count: i32): void {
  const residuals = plane(RESIDUALS);
  const variances = plane(VARIANCES);
  let first = add(parameter(OMEGA, 0), mul(persistence(0), read(PRESAMPLE, 0)));
  let second = add(parameter(OMEGA, 16), mul(persistence(16), read(PRESAMPLE, 16)));
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    v128.store(variances + at, first);
    v128.store(variances + at, second, 16);
    first = inline.always(step(first, v128.load(residuals + at), 0));
    second = inline.always(step(second, v128.load(residuals + at, 16), 16));
  }
  write(FINAL_STATE, 0, first);
  write(FINAL_STATE, 16, second);
}

export function firstOrderSlopes(count: i32, withResiduals: bool): void {
  const slopes = plane(BY_VARIANCE);
  let first = splat(0);
  let second = first;
  // Each day's own slope becomes the whole derivative with respect to that day's variance.
  for (let at = (count - 1) * SLOT_BYTES; at >= 0; at -= SLOT_BYTES) {
    first = add(v128.load(slopes + at), mul(parameter(BETA, 0), first));
    second = add(v128.load(slopes + at, 16), mul(parameter(BETA, 16), second));
    v128.store(slopes + at, first);
    v128.store(slopes + at, second, 16);
  }
  gather(count, 0, withResiduals);
  gather(count, 16, withResiduals);
}

function gather(count: i32, pair: i32, withResiduals: bool): void {
  const residuals = plane(RESIDUALS) + pair;
  const variances = plane(VARIANCES) + pair;
  const slopes = plane(BY_VARIANCE) + pair;
  const byResiduals = plane(BY_RESIDUAL) + pair;
  let byOmega = v128.load(slopes);
  let byAlpha = mul(byOmega, read(PRESAMPLE, pair));
  let byGamma = mul(byAlpha, splat(0.5));
  let byBeta = byAlpha;
  write(GRADIENT + PRESAMPLE, pair, mul(byOmega, inline.always(persistence(pair))));
  for (let at = 0; at < (count - 1) * SLOT_BYTES; at += SLOT_BYTES) {
    const next = v128.load(slopes + at, SLOT_BYTES);
    const residual = v128.load(residuals + at);
    const weighted = mul(next, residual);
    const impact = mul(weighted, residual);
    byOmega = add(byOmega, next);
    byAlpha = add(byAlpha, impact);
    byGamma = add(byGamma, ifNegative(residual, impact));
    byBeta = add(byBeta, mul(next, v128.load(variances + at)));
    if (withResiduals)
      accumulate(byResiduals + at, mul(add(weighted, weighted), inline.always(news(residual, pair))));
  }
  writeSlope(OMEGA, pair, byOmega);
  writeSlope(ALPHA, pair, byAlpha);
  writeSlope(GAMMA, pair, byGamma);
  writeSlope(BETA, pair, byBeta);
}

function lagTerm(lag: i32, pair: i32, square: v128, variance: v128, carried: v128): v128 {
  return add(
    add(carried, mul(parameter(ALPHA + lag, pair), square)),
    mul(parameter(BETA + lag, pair), variance),
  );
}

export function higherOrderFilter(count: i32): void {
  for (let pair = 0; pair <= 16; pair += 16) {
    const residuals = plane(RESIDUALS) + pair;
    const variances = plane(VARIANCES) + pair;
    const omega = parameter(OMEGA, pair);
    const presample = read(PRESAMPLE, pair);
    let toLater = lagTerm(2, pair, presample, presample, splat(0));
    let toNext = lagTerm(1, pair, presample, presample, toLater);
    let variance = lagTerm(0, pair, presample, presample, add(omega, toNext));
    for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
      v128.store(variances + at, variance);
      const residual = v128.load(residuals + at);
      const square = mul(residual, residual);
      const next = inline.always(lagTerm(0, pair, square, variance, add(omega, toNext)));
      toNext = inline.always(lagTerm(1, pair, square, variance, toLater));
      toLater = inline.always(lagTerm(2, pair, square, variance, splat(0)));
      variance = next;
    }
    write(FINAL_STATE, pair, variance);
    write(FINAL_STATE + 1, pair, toNext);
    write(FINAL_STATE + 2, pair, toLater);
  }
}

function weigh(first: i32, pair: i32, one: v128, two: v128, three: v128, start: v128): v128 {
  const older = add(mul(parameter(first + 2, pair), three), mul(parameter(first + 1, pair), two));
  return add(add(start, older), mul(parameter(first, pair), one));
}

/** `one`, `two` and `three` are the derivatives with respect to the variances of the next three days. */
export function higherOrderSlopes(count: i32, withResiduals: bool): void {
  for (let pair = 0; pair <= 16; pair += 16) {
    const residuals = plane(RESIDUALS) + pair;
    const variances = plane(VARIANCES) + pair;
    const slopes = plane(BY_VARIANCE) + pair;
    const byResiduals = plane(BY_RESIDUAL) + pair;
    const zero = splat(0);
    let one = zero,
      two = zero,
      three = zero,
      byOmega = zero;
    let byAlpha1 = zero,
      byAlpha2 = zero,
      byAlpha3 = zero;
    let byBeta1 = zero,
      byBeta2 = zero,
      byBeta3 = zero;
    for (let at = (count - 1) * SLOT_BYTES; at >= 0; at -= SLOT_BYTES) {
      const residual = v128.load(residuals + at);
      const square = mul(residual, residual);
      const variance = v128.load(variances + at);
      if (withResiduals)
        accumulate(
          byResiduals + at,
          mul(add(residual, residual), inline.always(weigh(ALPHA, pair, one, two, three, zero))),
        );
      byAlpha1 = add(byAlpha1, mul(one, square));
      byAlpha2 = add(byAlpha2, mul(two, square));
      byAlpha3 = add(byAlpha3, mul(three, square));
      byBeta1 = add(byBeta1, mul(one, variance));
      byBeta2 = add(byBeta2, mul(two, variance));
      byBeta3 = add(byBeta3, mul(three, variance));
      const today = inline.always(weigh(BETA, pair, one, two, three, v128.load(slopes + at)));
      byOmega = add(byOmega, today);
      three = two;
      two = one;
      one = today;
    }
    // A lag of k reaches back to the presample from each of the first k days.
    two = add(two, one);
    three = add(three, two);
    const presample = read(PRESAMPLE, pair);
    write(
      GRADIENT + PRESAMPLE,
      pair,
      weigh(ALPHA, pair, one, two, three, weigh(BETA, pair, one, two, three, zero)),
    );
    writeSlope(OMEGA, pair, byOmega);
    writeLag(0, pair, byAlpha1, byBeta1, mul(one, presample));
    writeLag(1, pair, byAlpha2, byBeta2, mul(two, presample));
    writeLag(2, pair, byAlpha3, byBeta3, mul(three, presample));
  }
}

function writeLag(lag: i32, pair: i32, byAlpha: v128, byBeta: v128, atStart: v128): void {
  writeSlope(ALPHA + lag, pair, add(byAlpha, atStart));
  writeSlope(BETA + lag, pair, add(byBeta, atStart));
}
