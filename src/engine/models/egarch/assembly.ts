import { exp, log } from '../../kernel/assembly/exp-log';
import {
  accumulate,
  add,
  div,
  ifNegative,
  mul,
  parameter,
  plane,
  read,
  splat,
  sub,
  write,
  writeSlope,
} from '../../kernel/assembly/lanes';
import {
  BY_RESIDUAL,
  BY_VARIANCE,
  FINAL_STATE,
  GRADIENT,
  PRESAMPLE,
  SCRATCH,
  RESIDUALS,
  SLOT_BYTES,
  VARIANCES,
} from '../../kernel/slots';
import { ALPHA, BETA, CONSTANT, GAMMA, LARGEST_RESIDUAL } from './slots';

/** The planes of each day's log variance, and of 1 over its volatility. */
const LOGS = SCRATCH;
const INVERSES = SCRATCH + 1;

function held(z: v128): v128 {
  return f64x2.pmin(f64x2.pmax(z, splat(-LARGEST_RESIDUAL)), splat(LARGEST_RESIDUAL));
}

function step(logVariance: v128, at: i32, pair: i32): v128 {
  const inverse = inline.always(exp(mul(logVariance, splat(-0.5))));
  const z = inline.always(held(mul(v128.load(plane(RESIDUALS) + at + pair), inverse)));
  v128.store(plane(LOGS) + at + pair, logVariance);
  v128.store(plane(INVERSES) + at + pair, inverse);
  v128.store(plane(VARIANCES) + at + pair, div(splat(1), mul(inverse, inverse)));
  const carried = add(parameter(CONSTANT, pair), mul(parameter(BETA, pair), logVariance));
  return add(add(carried, mul(parameter(GAMMA, pair), z)), mul(parameter(ALPHA, pair), f64x2.abs(z)));
}

export function egarchFilter(count: i32): void {
  let first = log(read(PRESAMPLE, 0));
  let second = log(read(PRESAMPLE, 16));
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    first = inline.always(step(first, at, 0));
    second = inline.always(step(second, at, 16));
  }
  write(FINAL_STATE, 0, exp(first));
  write(FINAL_STATE, 16, exp(second));
}

export function egarchSlopes(count: i32, withResiduals: bool): void {
  for (let pair = 0; pair <= 16; pair += 16) {
    const alpha = parameter(ALPHA, pair);
    const onRise = add(parameter(GAMMA, pair), alpha);
    let byNext = splat(0);
    let byConstant = byNext,
      byAlpha = byNext,
      byGamma = byNext,
      byBeta = byNext;
    for (let at = (count - 1) * SLOT_BYTES + pair; at >= 0; at -= SLOT_BYTES) {
      const inverse = v128.load(plane(INVERSES) + at);
      const free = mul(v128.load(plane(RESIDUALS) + at), inverse);
      const z = inline.always(held(free));
      const newsSlope = v128.and(f64x2.eq(z, free), sub(onRise, ifNegative(z, add(alpha, alpha))));
      byConstant = add(byConstant, byNext);
      byAlpha = add(byAlpha, mul(byNext, f64x2.abs(z)));
      byGamma = add(byGamma, mul(byNext, z));
      byBeta = add(byBeta, mul(byNext, v128.load(plane(LOGS) + at)));
      if (withResiduals) accumulate(plane(BY_RESIDUAL) + at, mul(byNext, mul(newsSlope, inverse)));
      const own = mul(v128.load(plane(BY_VARIANCE) + at), v128.load(plane(VARIANCES) + at));
      byNext = add(own, mul(byNext, sub(parameter(BETA, pair), mul(splat(0.5), mul(z, newsSlope)))));
    }
    write(GRADIENT + PRESAMPLE, pair, div(byNext, read(PRESAMPLE, pair)));
    writeSlope(CONSTANT, pair, byConstant);
    writeSlope(ALPHA, pair, byAlpha);
    writeSlope(GAMMA, pair, byGamma);
    writeSlope(BETA, pair, byBeta);
  }
}
