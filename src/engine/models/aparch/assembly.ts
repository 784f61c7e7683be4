// Only the middle step is serial in time, so the powers on either side of it have loops of their own.
import { exp, log } from '../../kernel/assembly/exp-log';
import {
  accumulate,
  add,
  div,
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
  AR1,
  BY_RESIDUAL,
  BY_VARIANCE,
  FINAL_STATE,
  GRADIENT,
  MU,
  PRESAMPLE,
  SCRATCH,
  RESIDUALS,
  SLOT_BYTES,
  VARIANCES,
} from '../../kernel/slots';
import { ALPHA, BETA, DELTA, GAMMA, OMEGA } from './slots';

/** The planes of log(|e| − γe), of that base raised to δ, of the volatility raised to δ, and of its log. */
const LOG_BASES = SCRATCH;
const IMPACTS = SCRATCH + 1;
const RAISED = SCRATCH + 2;
const LOG_RAISED = SCRATCH + 3;
/** Gives a residual of zero a logarithm, and a slope of zero. */
const TINY: f64 = 1e-100;

function base(residual: v128, pair: i32): v128 {
  return sub(f64x2.abs(residual), mul(parameter(GAMMA, pair), residual));
}

function raisedPresample(pair: i32): v128 {
  return exp(mul(mul(splat(0.5), parameter(DELTA, pair)), log(read(PRESAMPLE, pair))));
}

/** Each loop is short, so that the processor runs several of its days at once. */
function takeLogs(from: usize, to: usize, bytes: i32): void {
  for (let at = 0; at < bytes; at += 16) v128.store(to + at, inline.always(log(v128.load(from + at))));
}

function raise(logs: usize, to: usize, bytes: i32, first: v128, second: v128): void {
  for (let at = 0; at < bytes; at += SLOT_BYTES) {
    v128.store(to + at, inline.always(exp(mul(first, v128.load(logs + at)))));
    v128.store(to + at, inline.always(exp(mul(second, v128.load(logs + at, 16)))), 16);
  }
}

function findLogBases(bytes: i32): void {
  const residuals = plane(RESIDUALS);
  const bases = plane(IMPACTS);
  for (let at = 0; at < bytes; at += 16)
    v128.store(
      bases + at,
      add(f64x2.abs(inline.always(base(v128.load(residuals + at), at & 16))), splat(TINY)),
    );
  takeLogs(bases, plane(LOG_BASES), bytes);
}

/** With no mean the draws share their residuals, so one logarithm serves two days of all four. The planes have room for an odd day. */
function findSharedLogBases(bytes: i32): void {
  const residuals = plane(RESIDUALS);
  const logs = plane(LOG_BASES);
  for (let at = 0; at < bytes; at += 2 * SLOT_BYTES) {
    const two = v128.load64_lane(residuals + at + SLOT_BYTES, v128.load64_zero(residuals + at), 1);
    v128.store(plane(IMPACTS) + (at >> 2), inline.always(log(add(f64x2.abs(two), splat(TINY)))));
  }
  for (let pair = 0; pair <= 16; pair += 16) {
    const ofFall = log(base(splat(-1), pair));
    const ofRise = log(base(splat(1), pair));
    for (let at = 0; at < bytes; at += SLOT_BYTES) {
      const side = v128.bitselect(ofFall, ofRise, f64x2.lt(v128.load(residuals + at), splat(0)));
      v128.store(logs + pair + at, add(v128.load64_splat(plane(IMPACTS) + (at >> 2)), side));
    }
  }
}

export function aparchFilter(count: i32): void {
  const bytes = count * SLOT_BYTES;
  const means = v128.or(v128.or(read(MU, 0), read(MU, 16)), v128.or(read(AR1, 0), read(AR1, 16)));
  if (v128.any_true(means)) findLogBases(bytes);
  else findSharedLogBases(bytes);
  raise(plane(LOG_BASES), plane(IMPACTS), bytes, parameter(DELTA, 0), parameter(DELTA, 16));
  recur(count, 0);
  recur(count, 16);
  takeLogs(plane(RAISED), plane(LOG_RAISED), bytes);
  raise(
    plane(LOG_RAISED),
    plane(VARIANCES),
    bytes,
    div(splat(2), parameter(DELTA, 0)),
    div(splat(2), parameter(DELTA, 16)),
  );
}

function recur(count: i32, pair: i32): void {
  const impacts = plane(IMPACTS) + pair;
  const days = plane(RAISED) + pair;
  let raised = mul(parameter(BETA, pair), raisedPresample(pair));
  const omega = parameter(OMEGA, pair);
  const alpha = parameter(ALPHA, pair);
  const beta = parameter(BETA, pair);
  let total = splat(0);
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) total = add(total, v128.load(impacts + at));
  raised = add(add(omega, raised), div(mul(alpha, total), splat(count)));
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    v128.store(days + at, raised);
    raised = add(add(omega, mul(alpha, v128.load(impacts + at))), mul(beta, raised));
  }
  write(FINAL_STATE, pair, exp(div(mul(splat(2), log(raised)), parameter(DELTA, pair))));
}

export function aparchSlopes(count: i32, withResiduals: bool): void {
  for (let pair = 0; pair <= 16; pair += 16) {
    const slopes = plane(BY_VARIANCE) + pair;
    const beta = parameter(BETA, pair);
    const delta = parameter(DELTA, pair);
    const power = div(splat(2), delta);
    let byNext = splat(0);
    let byOmega = byNext,
      byBeta = byNext,
      byPower = byNext;
    // Each day's slope gives way to the whole derivative with respect to the next day's raised volatility.
    for (let at = (count - 1) * SLOT_BYTES; at >= 0; at -= SLOT_BYTES) {
      const raised = v128.load(plane(RAISED) + pair + at);
      const byLog = mul(v128.load(slopes + at), v128.load(plane(VARIANCES) + pair + at));
      v128.store(slopes + at, byNext);
      byBeta = add(byBeta, mul(byNext, raised));
      byPower = add(byPower, mul(byLog, v128.load(plane(LOG_RAISED) + pair + at)));
      byNext = add(div(mul(byLog, power), raised), mul(beta, byNext));
      byOmega = add(byOmega, byNext);
    }
    const atStart = mul(byNext, raisedPresample(pair));
    const throughStart = mul(splat(0.5), mul(beta, atStart));
    const byDelta = sub(mul(throughStart, log(read(PRESAMPLE, pair))), div(mul(byPower, power), delta));
    write(GRADIENT + PRESAMPLE, pair, div(mul(throughStart, delta), read(PRESAMPLE, pair)));
    writeSlope(OMEGA, pair, byOmega);
    writeSlope(BETA, pair, add(byBeta, atStart));
    throughImpacts(count, pair, div(byNext, splat(count)), byDelta, withResiduals);
  }
}

/** Every impact also enters the first day, with the slope `byMean`. */
function throughImpacts(count: i32, pair: i32, byMean: v128, byDelta: v128, withResiduals: bool): void {
  const alpha = parameter(ALPHA, pair);
  const gamma = parameter(GAMMA, pair);
  const scale = mul(alpha, parameter(DELTA, pair));
  let byAlpha = splat(0);
  let ofFalls = byAlpha,
    ofRises = byAlpha,
    byLogs = byAlpha;
  for (let at = pair; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    const residual = v128.load(plane(RESIDUALS) + at);
    const weighted = mul(add(v128.load(plane(BY_VARIANCE) + at), byMean), v128.load(plane(IMPACTS) + at));
    byAlpha = add(byAlpha, weighted);
    ofFalls = add(ofFalls, v128.and(f64x2.lt(residual, splat(0)), weighted));
    ofRises = add(ofRises, v128.and(f64x2.gt(residual, splat(0)), weighted));
    byLogs = add(byLogs, mul(weighted, v128.load(plane(LOG_BASES) + at)));
    if (withResiduals)
      accumulate(
        plane(BY_RESIDUAL) + at,
        div(mul(mul(scale, weighted), residual), add(mul(residual, residual), splat(TINY))),
      );
  }
  writeSlope(ALPHA, pair, byAlpha);
  writeSlope(
    GAMMA,
    pair,
    mul(scale, sub(div(ofFalls, add(splat(1), gamma)), div(ofRises, sub(splat(1), gamma)))),
  );
  writeSlope(DELTA, pair, add(byDelta, mul(alpha, byLogs)));
}
